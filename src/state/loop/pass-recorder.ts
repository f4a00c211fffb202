import type { ControllerSetting } from '../../instrument/instrument';
import { channelOf, endsAllNotes, isNoteOff, isNoteOn, kindOf, STATUS } from '../../midi/messages';
import { isAtRest, lasting, overrules, restOf } from './expression';
import type { LoopNote, Pass } from './loop';

/** A first pass takes notes from this far before its downbeat: the last offbeat, played a little early. */
const PICKUP_BEATS = 0.6;
/** A note this near to one time round after another is that note, come round again. */
const SAME_PLACE_BEATS = 0.125;

export interface Opening {
  lengthBeats: number;
  /** A first pass ends at the loop's end. Overdubs go on until they are closed. */
  isFirst: boolean;
  /** The state of the player's port, and the instrument's own. */
  setup: number[][];
  controllers: ControllerSetting[];
}

/** Sorts what is played in one run of the looper into passes, which it goes on changing in place. */
export class PassRecorder {
  /** From here on it takes no new note. For a first pass that is known once it has a note. */
  endBeat = -Infinity;
  private opening: Opening = { lengthBeats: 1, isFirst: false, setup: [], controllers: [] };
  private state: number[][] = [];
  private pass: Pass | null = null;
  /** Those whose wheels and pedals are still followed. */
  private unfinished: Pass[] = [];
  private readonly held = new Map<number, { note: LoopNote; pass: Pass }>();

  constructor(
    readonly run: number,
    private readonly onPass: (pass: Pass) => void,
  ) {}

  open(opening: Opening): void {
    this.opening = opening;
    this.state = opening.setup;
    this.endBeat = Infinity;
    this.pass = null;
  }

  /** Keys, wheels and pedals that are held are followed until they are let go. */
  close(): void {
    this.endBeat = -Infinity;
  }

  /** The next note starts another. */
  forget(pass: Pass): void {
    if (this.pass === pass) this.pass = null;
  }

  /** As the looper stops. */
  liftAll(beat: number): void {
    for (const slot of this.held.keys()) this.lift(slot, beat);
  }

  /** Returns true if a pass has changed. */
  hear(beat: number, midi: number[]): boolean {
    const slot = 128 * channelOf(midi) + midi[1];
    if (isNoteOff(midi)) return this.lift(slot, beat);
    if (isNoteOn(midi)) return [this.lift(slot, beat), this.strike(slot, beat, midi)].includes(true);
    if (!endsAllNotes(midi)) return this.move(beat, midi);
    const slots = [...this.held.keys()].filter((other) => other >> 7 === channelOf(midi));
    return slots.map((other) => this.lift(other, beat)).includes(true);
  }

  private strike(slot: number, beat: number, midi: number[]): boolean {
    const { lengthBeats, isFirst, controllers } = this.opening;
    if (beat < -PICKUP_BEATS || beat >= this.endBeat) return false;
    const note = {
      beat,
      beats: lengthBeats,
      channel: channelOf(midi),
      key: midi[1],
      velocity: midi[2],
      isHeld: true,
    };
    const isRound = (earlier: LoopNote): boolean => beat > earlier.beat + lengthBeats - SAME_PLACE_BEATS;
    const isRepeat = (earlier: LoopNote): boolean =>
      earlier.key === note.key && Math.abs(beat - lengthBeats - earlier.beat) < SAME_PLACE_BEATS;
    if (isFirst && this.pass?.notes.some(isRepeat)) return false;
    if (this.pass && (isFirst || !isRound(this.pass.notes[0]))) this.pass.notes.push(note);
    else {
      const setup = lasting(this.state).filter((message) => !isAtRest(message, controllers));
      this.pass = {
        run: this.run,
        lengthBeats,
        setup: [...setup, ...this.keySwitches],
        notes: [note],
        moves: [],
      };
      this.unfinished.push(this.pass);
      if (isFirst) this.endBeat = lengthBeats * (Math.floor((beat + PICKUP_BEATS) / lengthBeats) + 1);
      this.onPass(this.pass);
    }
    this.held.set(slot, { note, pass: this.pass });
    return true;
  }

  private get keySwitches(): number[][] {
    return this.opening.setup.filter((midi) => isNoteOn(midi));
  }

  private lift(slot: number, beat: number): boolean {
    const note = this.held.get(slot)?.note;
    if (!note) return false;
    note.beats = Math.max(0, Math.min(note.beats, beat - note.beat));
    note.isHeld = false;
    return this.held.delete(slot);
  }

  private move(beat: number, midi: number[]): boolean {
    const { controllers } = this.opening;
    this.unfinished = this.unfinished.filter(({ notes, lengthBeats }) => beat < notes[0].beat + lengthBeats);
    const following = this.unfinished.filter((pass) => {
      if (pass === this.pass && beat < this.endBeat) return true;
      // Another program is for what comes after.
      if (kindOf(midi) === STATUS.program) return false;
      if (pass.notes.some(({ isHeld }) => isHeld)) return true;
      const last =
        pass.moves.findLast((move) => overrules(midi, move.midi))?.midi ??
        pass.setup.find((other) => overrules(midi, other));
      return last !== undefined && !isAtRest(last, controllers);
    });
    const rest = restOf(midi, controllers);
    for (const { setup, moves } of following) {
      if (rest && !setup.some((other) => overrules(midi, other))) setup.push(rest);
      moves.push({ beat, midi });
    }
    this.state = lasting([...this.state, midi]);
    return following.length > 0;
  }
}
