import type { Frames, Seconds } from '../../../src/instrument/units';
import { isRelease } from '../../../src/instrument/zone';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { Envelope } from '../modulation/envelope';
import { applyKnobs, KNOBS_AMP } from '../modulation/knobs';
import { Modulators } from '../modulation/modulators';
import type { Room } from '../modulation/room';
import { evaluateRoutes } from '../modulation/routes';
import { ZONE } from '../modulation/slots';
import { Feed } from '../pages/feed';
import { Amplifier } from './amplifier';
import { Edges } from './edges';
import { Filters } from './filters';
import { Note } from './note';
import { VoicePart } from './part';
import { Pitch } from './pitch';
import { Playhead } from './playhead';
import { Sends } from './sends';
import type { Settings } from './settings';

/** A drum pad's note may end in the frame that it starts in, and must still be heard. */
const SHORTEST_NOTE: Seconds = 0.005;
/** In a zone without fades, a trimmed end is faded over no more than this, and the filters get as long to ring out of a true one. */
const END_FADE: Frames = 2 * SPAN_FRAMES;
/** A note that is choked more slowly still counts towards the polyphony. */
const LONGEST_DYING: Seconds = 0.05;
const STALE = -1;

/** One zone sounding for one note: all of its control, and none of its audio, which `Route` renders. */
export class Voice extends VoicePart {
  readonly note = new Note();
  readonly envelope: Envelope;
  readonly modulators: Modulators;
  readonly pitch = new Pitch();
  readonly amplifier = new Amplifier();
  readonly filters: Filters;
  readonly sends = new Sends();
  readonly playhead = new Playhead();
  readonly edges = new Edges();
  readonly feed = new Feed();
  /** Only a voice that has been started is ever read. */
  zone = null as unknown as LiveZone;
  /** Whether a note-off is still to come. One-shots and release triggers wait for none. */
  isHeld = false;
  /** The press that started it has not ended. */
  isKeyDown = false;
  /** Being faded out, so it no longer counts towards the polyphony. */
  isDying = false;
  /** Choked by another note. */
  isChoked = false;
  /** Nothing of it has been rendered yet. */
  isFresh = false;
  isReleased = false;
  /** It has yet to choose where it leaves its loop. */
  isLeavingDue = false;
  private isReleaseDue = false;
  private framesUntilReleasable: Frames = 0;
  private seenRevision = STALE;

  constructor(
    private readonly settings: Settings,
    /** The memory of its decimators and filters. */
    public state: Words,
  ) {
    super();
    const { clock } = settings;
    this.envelope = new Envelope(clock.sampleRate);
    this.modulators = new Modulators(settings);
    this.filters = new Filters(clock);
  }

  get channelCount(): number {
    return this.zone.source.channelCount;
  }

  get isOver(): boolean {
    return (this.envelope.isOver && this.amplifier.isSilent) || this.amplifier.hasFadedOut;
  }

  makeRoom(room: Room): void {
    this.modulators.makeRoom(room);
    this.filters.makeRoom(room.sections);
  }

  start(note: Note, zone: LiveZone): void {
    const { loopMode, trigger } = zone.model;
    this.note.begin(note);
    this.zone = zone;
    this.isHeld = loopMode !== 'one-shot' && !isRelease(zone.model);
    this.isKeyDown = trigger !== 'controller' && !isRelease(zone.model);
    this.isFresh = true;
    this.isDying = this.isChoked = this.isReleased = this.isReleaseDue = this.isLeavingDue = false;
    this.framesUntilReleasable = (SHORTEST_NOTE * this.settings.clock.sampleRate) | 0;
    this.seenRevision = STALE;
    this.filters.clear();
    this.amplifier.clear();
    this.feed.start();
  }

  release(): void {
    this.isHeld = false;
    this.isReleaseDue = !this.isReleased;
    // A note that is over before its pages have come still gets its length.
    if (this.feed.isHeldUp)
      this.framesUntilReleasable = Math.max(this.framesUntilReleasable, this.feed.waitedFrames);
  }

  stop(frames: Frames): void {
    this.isHeld = false;
    this.isDying = true;
    this.amplifier.fadeOut(this.feed.isStarting ? 0 : frames);
  }

  choke(): void {
    const { model } = this.zone;
    const { sampleRate } = this.settings.clock;
    this.isChoked = true;
    if (model.chokeSeconds === null) return this.release();
    if (this.feed.isStarting) return this.stop(0);
    this.isHeld = false;
    this.isDying ||= model.chokeSeconds <= LONGEST_DYING;
    this.amplifier.choke(
      Math.max(SPAN_FRAMES, Math.min(2 ** 29, model.chokeSeconds * sampleRate)) | 0,
      model,
    );
  }

  /** Takes back the choice of an exit, to make it again for the next span. */
  stayInLoop(): void {
    this.playhead.exit = Infinity;
    this.playhead.findEnd(this.zone);
    this.isLeavingDue = true;
  }

  slide(to: Note): void {
    this.pitch.slide(this.note, to, this.settings);
    this.isKeyDown = true;
    this.seenRevision = STALE;
  }

  bend(steps: number): void {
    this.note.bendSteps = steps;
    this.seenRevision = STALE;
  }

  /** Follows an edit. With another source the position jumps, so the caller must crossfade. */
  rebind(zone: LiveZone): void {
    const before = this.zone.source;
    this.zone = zone;
    this.seenRevision = STALE;
    if (this.isFresh) return;
    const { playhead, edges } = this;
    edges.isActive ||= zone.hasFades;
    if (zone.source === before) return playhead.findEnd(zone);
    this.isLeavingDue = false;
    const passed = playhead.whole - edges.from;
    playhead.moveTo(zone, before, this.isReleased, this.pitch.ladder.level);
    edges.from = playhead.whole - passed;
    if (zone.source.sampleRate === before.sampleRate) return;
    this.configure();
    this.pitch.restartLadder(this.note, this.modulators);
  }

  /** Takes in what has happened since the last span, and returns how long the next one may be. */
  catchUp(): Frames {
    const { amplifier, playhead, edges } = this;
    if (this.seenRevision !== this.note.channel.revision) this.configure();
    if (this.isReleaseDue && this.framesUntilReleasable <= 0) this.beginRelease();
    if (this.isLeavingDue) this.leaveLoop();
    if (this.feed.isHeldUp) return SPAN_FRAMES;
    // An envelope may end above silence.
    if (this.envelope.isOver) amplifier.fadeOut(END_FADE);
    let { framesToCorner } = this.envelope;
    if (edges.isActive) {
      if (edges.hasEnded(playhead)) amplifier.fadeOut(0);
      framesToCorner = Math.min(framesToCorner, edges.framesToCorner(this.zone, playhead, this.pitch));
    } else if (playhead.end - playhead.whole < END_FADE * this.pitch.ratioTo) this.approachEnd();
    return amplifier.fadeFrames > 0 ? Math.min(amplifier.fadeFrames, framesToCorner) : framesToCorner;
  }

  /** Works out the span's ramps. Returns false while the envelope's delay, or a page, holds the sample back. */
  beginSpan(frames: Frames): boolean {
    if (!this.feed.advance(frames)) return false;
    const { envelope, modulators, edges } = this;
    const { clock } = this.settings;
    const { isWaiting } = envelope;
    if (this.framesUntilReleasable > 0) this.framesUntilReleasable -= frames;
    envelope.advance(frames, modulators.slots.steady);
    if (modulators.isActive) modulators.advance(frames, envelope);
    if (edges.isActive && !isWaiting) edges.advance(frames, this.zone, this.playhead, this.pitch);
    this.amplifier.advance(frames, envelope, this.feed, edges, modulators, clock.levelSmoothing);
    if (isWaiting) return false;
    this.pitch.advance(frames, this.note, modulators, clock);
    if (this.sends.isActive) this.sends.advance(frames, clock.levelSmoothing);
    if (this.filters.isActive) this.filters.advance(frames, this.zone.wiring, modulators.slots);
    return true;
  }

  endSpan(frames: Frames): void {
    this.playhead.advance(frames, this.pitch);
    this.pitch.ladder.endSpan(frames);
  }

  /** A fresh voice begins here, so that messages in the same frame as the note count from its first sample. */
  private configure(): void {
    const { zone, note, settings, modulators } = this;
    const { wiring } = zone;
    const { values } = settings.controls;
    const { steady } = modulators.slots;
    this.seenRevision = note.channel.revision;
    note.followChannel();
    evaluateRoutes(zone, note, steady);
    applyKnobs(zone, note, values, steady);
    const amp = values[CONTROL.overrideEnvelopes] ? KNOBS_AMP : (wiring.amp ?? KNOBS_AMP);
    const usesKnobs = values[CONTROL.filterType] !== 0;
    if (this.isFresh) {
      this.envelope.start(amp, steady);
      modulators.start(wiring, usesKnobs, note);
    } else {
      this.envelope.follow(amp, steady);
      modulators.follow(wiring, usesKnobs, note);
    }
    this.pitch.configure(zone, note, steady, settings);
    this.amplifier.configure(zone, note, steady, settings);
    this.filters.configure(wiring, modulators.slots);
    this.sends.configure(note, steady, values, this.isFresh);
    if (this.isFresh) this.begin();
  }

  private begin(): void {
    const { zone, modulators } = this;
    this.isFresh = false;
    this.isLeavingDue = zone.model.loopRepeats !== null;
    this.pitch.start(this.note, modulators, this.settings);
    this.amplifier.start();
    this.playhead.start(zone, Math.round(modulators.slots.steady[ZONE.startFrames]) | 0);
    this.edges.start(zone, this.playhead, this.pitch);
  }

  private beginRelease(): void {
    this.isReleaseDue = false;
    this.isReleased = this.isLeavingDue = true;
    this.envelope.release(this.modulators.slots.steady);
    this.modulators.release();
  }

  private leaveLoop(): void {
    this.isLeavingDue = false;
    this.playhead.leaveLoop(this.zone, this.pitch.ladder.level, this.isReleased);
  }

  private approachEnd(): void {
    const { playhead, zone } = this;
    const framesLeft = (playhead.end - playhead.whole) / this.pitch.ratioTo;
    const isTrimmed = zone.end < zone.source.unrolling.frames;
    if (isTrimmed && framesLeft >= 1) this.amplifier.fadeOut(framesLeft | 0);
    else if (framesLeft < 1) this.amplifier.fadeOut(END_FADE);
  }
}
