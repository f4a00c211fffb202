import * as midi from './messages';

const PEDALS: number[] = [midi.CONTROLLER.sustain, midi.CONTROLLER.sostenuto];

/** Remembers what one source holds down, so that it can all be let go when the source is lost. */
export class HeldState {
  /** The message that undoes each thing held, under its status byte and key or controller. */
  private readonly undoing = new Map<number, number[]>();

  follow(bytes: midi.MidiBytes): void {
    const [kind, channel] = [midi.kindOf(bytes), midi.channelOf(bytes)];
    if (kind === midi.STATUS.noteOn || kind === midi.STATUS.noteOff) {
      this.set(midi.isNoteOn(bytes), [midi.STATUS.noteOff | channel, bytes[1], 64]);
    } else if (kind === midi.STATUS.controller && PEDALS.includes(bytes[1])) {
      this.set(bytes[2] > 0, [bytes[0], bytes[1], 0]);
    } else if (kind === midi.STATUS.bend) {
      this.set(midi.bendAmount(bytes) !== 0, midi.bendMessage(channel, 0));
    } else if (kind === midi.STATUS.pressure) this.set(bytes[1] > 0, [bytes[0], 0]);
  }

  /** The messages that lift every key and pedal and centre the bend. */
  release(): number[][] {
    const messages = [...this.undoing.values()];
    this.undoing.clear();
    return messages;
  }

  private set(isHeld: boolean, undo: number[]): void {
    const id = undo[0] * 128 + undo[1];
    if (isHeld) this.undoing.set(id, undo);
    else this.undoing.delete(id);
  }
}
