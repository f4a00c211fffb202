import { parseNoteName } from '../../instrument/note-name';
import { clamp, type MidiNote, type Seconds } from '../../instrument/units';
import { complaint, refuse } from '../../instrument/wrong-argument';

/** What Tone's context has, and no other. */
export interface ToneClock {
  isOffline?: boolean;
  currentTime?: Seconds;
  transport?: { toSeconds(time: string): Seconds };
}

const KEYS = `a note name such as "C4" or a whole number from 0 to 127`;
const VELOCITIES = 'a number from 1 to 127';

/** Numbers also come as text: from a form, or as the keys of an object. */
const numberIn = (value: unknown): number =>
  typeof value === 'number' || (typeof value === 'string' && /^[-.\d]/.test(value)) ? Number(value) : NaN;

const refuseValue = (name: string, expected: string, value: unknown): never =>
  refuse(name, expected, value, ['number', 'string'].includes(typeof value) ? RangeError : TypeError);

export function readNumber(name: string, value: unknown, least: number, most: number): number {
  const number = numberIn(value);
  return number >= least && number <= most
    ? number
    : refuseValue(name, `a number from ${least} to ${most}`, value);
}

export function readKey(value: unknown, name = 'key'): MidiNote {
  const key = (typeof value === 'string' ? parseNoteName(value) : null) ?? numberIn(value);
  return key === (key & 127) ? key : refuseValue(name, KEYS, value);
}

/** Reads the arguments that depend on a sampler's context, or that may earn it a warning. */
export class Arguments {
  private readonly warned = new Set<string>();

  constructor(private readonly clock: ToneClock) {}

  /** Once for each kind of mistake, which a sequence would make with every note. */
  warn(name: string, expected: string, value: unknown, advice = ''): void {
    if (!this.warned.has(name + advice)) console.warn(`Multum: ${complaint(name, expected, value)}${advice}`);
    this.warned.add(name + advice);
  }

  /** Tone runs an offline context's clock ahead of the rendering, so there "at once" is a time too. */
  when(value: unknown): Seconds | undefined {
    if (value !== undefined && value !== null) return this.seconds('when', value, -Infinity);
    return this.clock.isOffline ? this.clock.currentTime : undefined;
  }

  seconds(name: string, value: unknown, least: Seconds): Seconds {
    const seconds =
      (typeof value === 'string' ? this.clock.transport?.toSeconds(value) : null) ?? numberIn(value);
    return seconds >= least
      ? seconds
      : refuseValue(name, `a number of seconds${least ? '' : ' from 0 up'}`, value);
  }

  velocity(value: unknown): number {
    const velocity = numberIn(value);
    if (!(velocity > 0 && velocity <= 127)) refuseValue('velocity', VELOCITIES, value);
    if (velocity < 1) this.warn('velocity', VELOCITIES, value, '. Multiply a fraction by 127.');
    return Math.max(1, Math.round(velocity));
  }

  /** The calls that stand for MIDI messages hold a number to its range, and programs rely on that. */
  clamped(name: string, value: unknown, least: number, most: number): number {
    const [number, expected] = [numberIn(value), `a number from ${least} to ${most}`];
    if (Number.isNaN(number)) refuseValue(name, expected, value);
    if (number < least || number > most) this.warn(name, expected, value);
    return clamp(number, least, most);
  }

  midiKey(value: unknown): MidiNote {
    return Number.isNaN(numberIn(value)) ? readKey(value) : Math.round(this.clamped('key', value, 0, 127));
  }

  /** As in MIDI, 0 lifts the key. */
  midiVelocity(value: unknown): number {
    const velocity = this.clamped('velocity', value, 0, 127);
    return velocity && this.velocity(velocity);
  }
}
