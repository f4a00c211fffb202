import { INPUT, INPUT_COUNT } from '../../../src/instrument/modulation';
import type { MidiNote } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { Channel } from '../midi/channel';
import { Device } from '../midi/device';
import { CC, KEY_COUNT } from '../midi/numbers';
import { VoicePart } from './part';

const NO_CHANNEL = new Channel(0, new Device());
const CONTROLLER_COUNT = 128;

/** What was played, and how it is being played now. Each voice of a note has a copy. */
export class Note extends VoicePart {
  channel = NO_CHANNEL;
  /** The key that was pressed, the same after any key shift, and the one whose zones it plays. */
  key = 0;
  shiftedKey = 0;
  zoneKey = 0;
  /** As a key of the usual tuning. NaN if its tuning leaves the key silent. */
  pitch: MidiNote = ZERO;
  velocity = 0;
  /** Rises with each note, and is the same for its layers. */
  serial = 0;
  /** Of the press that it sounds for, with the bend that is that note's alone: see `own-notes.ts`. */
  id = 0;
  bendSteps = 0;
  /** How many keys above its own the note still is, on its glide. */
  glideKeys = ZERO;
  /** The channel's portamento sets the pace of that, and not the knob. */
  isPortamento = false;

  /** The expression that MPE gives each note. */
  bend = ZERO;
  channelPressure = 0;
  timbre = ZERO;
  /** By `INPUT`. The channel has the controllers. */
  readonly inputs = new Float64Array(INPUT_COUNT - CONTROLLER_COUNT);
  private seenRetunings = 0;

  /** From 0 to 127: the harder of the channel's and the key's. */
  get pressure(): number {
    return Math.max(this.channelPressure, this.channel.keyPressures[this.key]);
  }

  begin(played: Note): void {
    this.channel = played.channel;
    this.velocity = played.velocity;
    this.serial = played.serial;
    this.glideKeys = played.glideKeys;
    for (let i = 0; i < this.inputs.length; i++) this.inputs[i] = played.inputs[i];
    this.moveTo(played);
    this.readExpression();
  }

  moveTo(other: Note): void {
    this.id = other.id;
    this.bendSteps = other.bendSteps;
    this.key = other.key;
    this.shiftedKey = other.shiftedKey;
    this.zoneKey = other.zoneKey;
    this.pitch = other.pitch;
    this.isPortamento = other.isPortamento;
    this.seenRetunings = other.seenRetunings;
  }

  read(source: number): number {
    if (source >= CONTROLLER_COUNT) return this.inputs[source - CONTROLLER_COUNT];
    return source === CC.timbre ? this.timbre : this.channel.controllers[source];
  }

  write(source: number, value: number): void {
    this.inputs[source - CONTROLLER_COUNT] = value;
  }

  /** Looks up the pitch of its shifted key. A drum kit follows no scale. */
  tune(): void {
    const { shiftedKey, channel } = this;
    const { device, scaleCents, playsKit } = channel.part;
    this.seenRetunings = device.retunings;
    this.pitch = shiftedKey >= 0 && shiftedKey < KEY_COUNT ? shiftedKey : NaN;
    if (playsKit || this.pitch !== shiftedKey) return;
    const place = device.tunings.placeOf(channel.part.parameters.tuningNumber);
    const sent = place < 0 ? NaN : device.tunings.pitches[place + shiftedKey];
    this.pitch =
      (Number.isNaN(sent) ? device.keyPitches[shiftedKey] : sent) + scaleCents[shiftedKey % 12] / 100;
  }

  /** Once its key is up, an MPE note ignores its channel, which the next note may have taken. */
  followChannel(): void {
    const { channel, pitch } = this;
    if (this.seenRetunings !== channel.device.retunings) this.tune();
    if (Number.isNaN(this.pitch)) this.pitch = pitch;
    if (!channel.master || channel.keys.isDown(this.key)) this.readExpression();
  }

  readExpression(): void {
    const { channel } = this;
    this.bend = channel.bend;
    this.channelPressure = channel.pressure;
    this.timbre = channel.controllers[CC.timbre];
    this.write(INPUT.velocity, this.velocity);
    this.write(INPUT.key, this.zoneKey);
    this.write(INPUT.channelPressure, channel.pressure);
    this.write(INPUT.keyPressure, channel.keyPressures[this.key]);
    this.write(INPUT.keysDown, channel.keys.downCount);
    this.inputs[INPUT.bend - CONTROLLER_COUNT] = Math.min(127, 64 + 64 * channel.bend);
  }
}
