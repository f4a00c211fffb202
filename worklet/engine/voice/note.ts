import type { Seconds } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { Channel } from '../midi/channel';
import { CC } from '../midi/numbers';
import { VoicePart } from './part';

const NO_CHANNEL = new Channel(0);

/** What was played, and how it is being played now. Each voice of a note has a copy. */
export class Note extends VoicePart {
  channel = NO_CHANNEL;
  key = 0;
  velocity = 0;
  /** From 0 to 127, drawn for each note. */
  random = 0;
  /** Rises with each note, and is the same for its layers. */
  serial = 0;
  /** For a release trigger: how long the key was down. */
  heldSeconds: Seconds = ZERO;
  /** How many keys above its own the note still is, on its glide. */
  glideKeys = ZERO;

  /** The expression that MPE gives each note. */
  bend = ZERO;
  channelPressure = 0;
  timbre = ZERO;

  begin(played: Note): void {
    this.channel = played.channel;
    this.key = played.key;
    this.velocity = played.velocity;
    this.random = played.random;
    this.serial = played.serial;
    this.heldSeconds = played.heldSeconds;
    this.glideKeys = played.glideKeys;
    this.readExpression();
  }

  /** From 0 to 127: the harder of the channel's and the key's. */
  get pressure(): number {
    return Math.max(this.channelPressure, this.channel.keyPressures[this.key]);
  }

  /** Once its key is up, an MPE note ignores its channel, which the next note may have taken. */
  followChannel(): void {
    if (!this.channel.master || this.channel.keys.isDown(this.key)) this.readExpression();
  }

  private readExpression(): void {
    this.bend = this.channel.bend;
    this.channelPressure = this.channel.pressure;
    this.timbre = this.channel.controllers[CC.timbre];
  }
}
