import type { Frames, MidiNote } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { ANY_ID } from '../own-notes';
import { CENTRE, KEY_COUNT } from './numbers';

/** `pedalled` is up, and its release zones may be still to come. `switching` is a key switch that is down. */
export const KEY = { up: 0, down: 1, pedalled: 2, switching: 3 } as const;
export const NO_KEY = -1;

/** One press of a key: what its release zones need to know of it. */
class Press {
  key = 0;
  id = 0;
  velocity = 0;
  shift = 0;
  bendSteps = 0;
  onsetFrame: Frames = ZERO;
}

/** One channel's keyboard. A key that several notes hold stays down until the last has ended. */
export class Keys {
  readonly states = new Uint8Array(KEY_COUNT);
  /** The last of each key. After those come the ones that still last under a later press, oldest first. */
  readonly presses: Press[];
  /** As of each key's last press: the step to it from the key before. */
  readonly steps = new Int8Array(KEY_COUNT);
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
  private pressCount = 0;
  private coveredEnd = KEY_COUNT;

  constructor(mostCovered: number) {
    this.presses = Array.from({ length: KEY_COUNT + mostCovered }, () => new Press());
  }

  reset(): void {
    this.forgetCovered();
    this.states.fill(KEY.up);
    this.caught.fill(0);
    this.lastSounded = this.namedKey = NO_KEY;
    this.downCount = 0;
  }

  set(key: number, state: number): void {
    this.downCount += (state === KEY.down ? 1 : 0) - (this.states[key] === KEY.down ? 1 : 0);
    this.states[key] = state;
  }

  /** It replaces a press with the same id, and covers any other. */
  press(key: number, id: number): Press {
    const { presses } = this;
    if (this.states[key] === KEY.down && presses[key].id !== id) {
      const earlier = this.findCovered(key, id);
      if (earlier >= 0 || this.coveredEnd === presses.length) this.drop(Math.max(KEY_COUNT, earlier));
      this.swap(key, this.coveredEnd++);
    }
    this.set(key, KEY.down);
    this.order[key] = ++this.pressCount;
    const press = presses[key];
    press.key = key;
    press.id = id;
    press.bendSteps = 0;
    return press;
  }

  /** The place in `presses` of the newest such press, or −1. */
  findCovered(key: number, id: number): number {
    for (let at = this.coveredEnd - 1; at >= KEY_COUNT; at--) {
      const press = this.presses[at];
      if (press.key === key && (id === ANY_ID || press.id === id)) return at;
    }
    return -1;
  }

  /** The press at this place holds its key again. */
  uncover(key: number, at: number): void {
    this.swap(key, at);
    this.drop(at);
    this.set(key, KEY.down);
  }

  forgetCovered(): void {
    this.coveredEnd = KEY_COUNT;
  }

  swap(one: number, other: number): void {
    const { presses } = this;
    const press = presses[one];
    presses[one] = presses[other];
    presses[other] = press;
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

  private drop(at: number): void {
    for (let next = at + 1; next < this.coveredEnd; next++) this.swap(next - 1, next);
    this.coveredEnd--;
  }
}
