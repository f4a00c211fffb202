import { CONTROL } from '../../worklet/engine/controls';
import { codesOfMessage, firstDataOf, secondDataOf, statusOf } from '../../worklet/engine/events';
import { ChannelSettings } from '../../worklet/engine/midi/channel-settings';
import { CC, CHANNEL_COUNT, isParameterEntry, STATUS } from '../../worklet/engine/midi/numbers';
import { enterParameter, overruleParameters } from '../../worklet/engine/midi/registered-parameters';
import { describeSettings } from '../../worklet/engine/midi/snapshot';
import { isExclusive, isReset } from '../instrument/exclusive';
import type { Instrument } from '../instrument/instrument';
import { NEUTRAL_PARAMETERS, type Controls } from '../instrument/parameters';
import type { PresetChoices } from '../instrument/presets';
import { topicOfExclusive } from './chase';

/** A tuning that is sent again and again in new forms must not fill the memory. */
const MOST_EXCLUSIVES = 1000;

const isController = (code: number): boolean => (statusOf(code) & 0xf0) === STATUS.controller;

const newChannels = (): ChannelSettings[] =>
  Array.from({ length: CHANNEL_COUNT }, (_, index) => new ChannelSettings(index));

/** As the engine tells an edit from another instrument. */
function shareZones(one: Instrument, other: Instrument): boolean {
  if (one.zones[0]?.id === other.zones[0]?.id) return true;
  const ids = new Set(one.zones.map(({ id }) => id));
  return other.zones.some(({ id }) => ids.has(id));
}

/** What the player's controllers have set in the engine. An engine that is lost cannot be asked. */
export class LiveChannels {
  private channels = newChannels();
  /** Those since the last reset that still count, by topic, oldest first. */
  private readonly lastExclusives = new Map<string, number[]>();
  /** The last message of each controller and wheel, oldest first, since a reset or a master overrules others. */
  private readonly positions = new Map<number, number>();
  private knobs = { mpe: NEUTRAL_PARAMETERS.mpe, bendRangeSemitones: NEUTRAL_PARAMETERS.bendRangeSemitones };

  get exclusives(): number[][] {
    return [...this.lastExclusives.values()];
  }

  follow(bytes: ArrayLike<number>): void {
    if (isExclusive(bytes)) return this.followExclusive(Array.from(bytes));
    const [code] = codesOfMessage(bytes);
    const [status, first] = [statusOf(code), firstDataOf(code)];
    if (isController(code) && isParameterEntry(first))
      return void enterParameter(this.channels, this.channels[status & 0x0f], first, secondDataOf(code));
    const lasts = isController(code)
      ? first < CC.allSoundOff || first === CC.reset || first >= CC.mono
      : status >= STATUS.bend;
    if (!lasts) return;
    const topic = 128 * status + (isController(code) ? first : 0);
    this.positions.delete(topic);
    this.positions.set(topic, code);
  }

  followControls({
    mpe = this.knobs.mpe,
    bendRangeSemitones = this.knobs.bendRangeSemitones,
  }: Partial<Controls>): void {
    if (bendRangeSemitones !== this.knobs.bendRangeSemitones)
      overruleParameters(this.channels, CONTROL.bendRangeSemitones, mpe);
    if (mpe !== this.knobs.mpe) overruleParameters(this.channels, CONTROL.mpe, mpe);
    this.knobs = { mpe, bendRangeSemitones };
  }

  /** An instrument overrules the controllers that it starts at a value of its own. */
  followInstrument(instrument: Instrument, before: Instrument): void {
    const [now, earlier] = [instrument, before].map(
      ({ controllers }) => new Map(controllers.map(({ controller, value }) => [controller, value])),
    );
    const isEdit = shareZones(instrument, before);
    this.forget(
      [...now.keys(), ...earlier.keys()].filter((key) => !isEdit || now.get(key) !== earlier.get(key)),
    );
  }

  forget(controllers: number[]): void {
    for (const [topic, code] of this.positions) {
      if (isController(code) && controllers.includes(firstDataOf(code))) this.positions.delete(topic);
    }
  }

  /** The messages that bring a new engine up to date, once it has the controls and the instrument. */
  describe(presets: PresetChoices): number[] {
    const codes = this.exclusives.flatMap((bytes) => codesOfMessage(bytes));
    describeSettings(this.channels, presets, { handle: (code) => codes.push(code) });
    return [...codes, ...this.positions.values()];
  }

  private followExclusive(bytes: number[]): void {
    const { lastExclusives } = this;
    if (isReset(bytes)) {
      lastExclusives.clear();
      this.positions.clear();
      this.channels = newChannels();
      overruleParameters(this.channels, CONTROL.mpe, this.knobs.mpe);
    }
    const topic = topicOfExclusive(bytes);
    lastExclusives.delete(topic);
    if (lastExclusives.size < MOST_EXCLUSIVES) lastExclusives.set(topic, bytes);
  }
}
