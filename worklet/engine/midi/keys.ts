import type { MidiNote } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { CENTRE, KEY_COUNT } from './numbers';

/** `pedalled` is up, and its release zones may be still to come. `switching` is a key switch that is down. */
export const KEY = { up: 0, down: 1, pedalled: 2, switching: 3 } as const;
export const NO_KEY = -1;

/** One channel's keyboard. */
export class Keys {
  readonly states = new Uint8Array(KEY_COUNT);
  readonly velocities = new Uint8Array(KEY_COUNT);
  /** As of each key's last press: its key shift, and the step to it from the key before. */
  readonly shifts = new Int16Array(KEY_COUNT);
  readonly steps = new Int8Array(KEY_COUNT);
  readonly onsetFrames = new Float64Array(KEY_COUNT);
  /** The keys that were down when the sostenuto pedal was pressed. */
  readonly caught = new Uint8Array(KEY_COUNT);
  /** The key that sounded last: where a glide starts, and the one that sounds in a mono mode. */
  lastSounded = NO_KEY;
  lastPitch: MidiNote = ZERO;
  /** The key that controller 84 has named for the next note to glide from. */
  namedKey = NO_KEY;
  releaseVelocity = CENTRE;
  downCount = 0;
  private readonly order = new Float64Array(KEY_COUNT);
  private presses = 0;

  reset(): void {
    this.states.fill(KEY.up);
    this.caught.fill(0);
    this.lastSounded = this.namedKey = NO_KEY;
    this.downCount = 0;
  }

  set(key: number, state: number): void {
    this.downCount += (state === KEY.down ? 1 : 0) - (this.states[key] === KEY.down ? 1 : 0);
    this.states[key] = state;
  }

  press(key: number, velocity: number): void {
    this.set(key, KEY.down);
    this.velocities[key] = velocity;
    this.order[key] = ++this.presses;
  }

  isDown(key: number): boolean {
    return this.states[key] === KEY.down || this.states[key] === KEY.switching;
  }

  /** The last pressed of the keys that are down, `except` aside. */
  newestDown(except: number): number {
    let newest = NO_KEY;
    for (let key = 0; key < KEY_COUNT; key++) {
      if (key === except || this.states[key] !== KEY.down) continue;
      if (newest === NO_KEY || this.order[key] > this.order[newest]) newest = key;
    }
    return newest;
  }

  catchKeysDown(): void {
    for (let key = 0; key < KEY_COUNT; key++) this.caught[key] = this.states[key] === KEY.down ? 1 : 0;
  }
}
