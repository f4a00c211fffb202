import type { Frames, Seconds } from '../../../src/instrument/units';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { Feed } from '../pages/feed';
import { Amplifier } from './amplifier';
import { Envelope } from './envelope';
import { Filter } from './filter';
import { TARGET, evaluateModulations, type Settings } from './modulation';
import { Modulators } from './modulators';
import { Note } from './note';
import { VoicePart } from './part';
import { Pitch } from './pitch';
import { Playhead } from './playhead';

/** A drum pad's note may end in the frame that it starts in, and must still be heard. */
const SHORTEST_NOTE: Seconds = 0.005;
/** A trimmed end is faded over no more than this, and the filters get as long to ring out of a true one. */
const END_FADE: Frames = 2 * SPAN_FRAMES;
const STALE = -1;

/** One zone sounding for one note: all of its control, and none of its audio, which `Route` renders. */
export class Voice extends VoicePart {
  readonly note = new Note();
  readonly envelope = new Envelope();
  readonly modulators = new Modulators();
  readonly pitch = new Pitch();
  readonly amplifier = new Amplifier();
  readonly filter = new Filter();
  readonly playhead = new Playhead();
  readonly feed = new Feed();
  /** Only a voice that has been started is ever read. */
  zone!: LiveZone;
  /** Whether a note-off is still to come. One-shots and release triggers wait for none. */
  isHeld = false;
  /** Being faded out, so it no longer counts towards the polyphony. */
  isDying = false;
  /** Choked into its own release. */
  isChoked = false;
  /** Nothing of it has been rendered yet. */
  isFresh = false;
  isReleased = false;
  /** It is released, and has yet to choose where it leaves its loop. */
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
  }

  get channelCount(): number {
    return this.zone.source.channelCount;
  }

  get isOver(): boolean {
    return this.envelope.isOver || this.amplifier.hasFadedOut;
  }

  start(note: Note, zone: LiveZone): void {
    const { loopMode, trigger } = zone.model;
    this.note.begin(note);
    this.zone = zone;
    this.isHeld = loopMode !== 'one-shot' && trigger !== 'release' && trigger !== 'release-key';
    this.isFresh = true;
    this.isDying = this.isChoked = this.isReleased = this.isReleaseDue = this.isLeavingDue = false;
    this.framesUntilReleasable = (SHORTEST_NOTE * this.settings.clock.sampleRate) | 0;
    this.seenRevision = STALE;
    this.modulators.clear();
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

  /** Takes back the choice of an exit, to make it again for the next span. */
  stayInLoop(): void {
    this.playhead.exit = Infinity;
    this.playhead.findEnd(this.zone);
    this.isLeavingDue = true;
  }

  slide(key: number): void {
    this.pitch.slide(this.note, key, this.settings);
    this.seenRevision = STALE;
  }

  /** Follows an edit. With another source the position jumps, so the caller must crossfade. */
  rebind(zone: LiveZone): void {
    const before = this.zone.source;
    this.zone = zone;
    this.seenRevision = STALE;
    if (this.isFresh) return;
    if (zone.source === before) return this.playhead.findEnd(zone);
    this.isLeavingDue = false;
    this.playhead.moveTo(zone, before, this.isReleased, this.pitch.ladder.level);
    if (zone.source.sampleRate === before.sampleRate) return;
    this.configure();
    this.pitch.restartLadder(this.note);
  }

  /** Takes in what has happened since the last span, and returns how long the next one may be. */
  catchUp(): Frames {
    const { amplifier, playhead } = this;
    if (this.seenRevision !== this.note.channel.revision) this.configure();
    if (this.isFresh) this.begin();
    if (this.isReleaseDue && this.framesUntilReleasable <= 0) this.beginRelease();
    if (this.isLeavingDue) this.leaveLoop();
    if (this.feed.isHeldUp) return SPAN_FRAMES;
    if (playhead.end - playhead.whole < END_FADE * this.pitch.ratioTo) this.approachEnd();
    const { framesToCorner } = this.envelope;
    return amplifier.fadeFrames > 0 ? Math.min(amplifier.fadeFrames, framesToCorner) : framesToCorner;
  }

  /** Works out the span's ramps. Returns false while the envelope's delay, or a page, holds the sample back. */
  beginSpan(frames: Frames): boolean {
    if (!this.feed.advance(frames)) return false;
    const { envelope, modulators } = this;
    const { clock } = this.settings;
    const { isWaiting } = envelope;
    if (this.framesUntilReleasable > 0) this.framesUntilReleasable -= frames;
    envelope.advance(frames);
    if (modulators.isActive) modulators.advance(frames, clock.levelSmoothing);
    this.amplifier.advance(frames, envelope, this.feed, modulators, clock.levelSmoothing);
    if (isWaiting) return false;
    this.pitch.advance(frames, this.note, modulators, clock);
    if (this.filter.isOn) this.filter.advance(frames, modulators, clock);
    return true;
  }

  endSpan(frames: Frames): void {
    this.playhead.advance(frames, this.pitch);
    this.pitch.ladder.endSpan(frames);
  }

  private configure(): void {
    const { zone, note, settings } = this;
    const { controls } = settings;
    this.seenRevision = note.channel.revision;
    note.followChannel();
    evaluateModulations(zone, note, settings.modulation);
    const own = controls.values[CONTROL.overrideEnvelopes] ? null : zone.model.ampEnvelope;
    this.envelope.configure(own ?? controls.ampEnvelope, TARGET.ampDelaySeconds, settings);
    this.modulators.configure(zone.model, settings);
    this.pitch.configure(zone, note, settings);
    this.amplifier.configure(zone, note, settings);
    this.filter.configure(zone, note, settings);
  }

  /** Left until now, so that messages in the same frame as the note count from its first sample. */
  private begin(): void {
    const { zone, settings } = this;
    this.isFresh = false;
    this.envelope.start();
    this.modulators.start();
    this.pitch.start(this.note, settings);
    this.amplifier.start();
    this.filter.start();
    this.playhead.start(zone, Math.round(settings.modulation[TARGET.startFrames]) | 0);
  }

  private beginRelease(): void {
    this.isReleaseDue = false;
    this.isReleased = this.isLeavingDue = true;
    this.envelope.release();
    this.modulators.release();
  }

  private leaveLoop(): void {
    this.isLeavingDue = false;
    this.playhead.leaveLoop(this.zone, this.pitch.ladder.level);
  }

  private approachEnd(): void {
    const { playhead, zone } = this;
    const framesLeft = (playhead.end - playhead.whole) / this.pitch.ratioTo;
    const isTrimmed = zone.end < zone.source.unrolling.frames;
    if (isTrimmed && framesLeft >= 1) this.amplifier.fadeOut(framesLeft | 0);
    else if (framesLeft < 1) this.amplifier.fadeOut(END_FADE);
  }
}
