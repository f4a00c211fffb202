import { STATUS } from '../../worklet/engine/midi/numbers';
import { OWN_PRESET, type Bank } from '../instrument/instrument';
import { PresetChoices, presetsOfSong } from '../instrument/presets';
import type { Song } from '../instrument/song';

/** Which of a SoundFont's presets must be ready: those of the song and the loop, and those that live channels ask for. */
export class WantedPresets {
  song: Song | null = null;
  private loop: Song | null = null;
  readonly choices = new PresetChoices();
  private readonly channelsInUse = new Set<number>();
  /** Timed messages run ahead of the engine, so a preset that one of them played stays wanted. */
  private readonly scheduled = new Set<number>();
  private listed = new Set<number>();
  private listedFor: Bank | null = null;

  /** Returns true if the message needs a preset that has not been listed. */
  follow(bytes: ArrayLike<number>, isTimed: boolean): boolean {
    const kind = bytes[0] & 0xf0;
    const channel = bytes[0] & 0x0f;
    this.choices.followMessage(bytes);
    if (kind === STATUS.system)
      return [...this.channelsInUse].map((each) => this.want(each, isTimed)).includes(true);
    if (kind !== STATUS.program && kind !== STATUS.noteOn) return false;
    this.channelsInUse.add(channel);
    return this.want(channel, isTimed);
  }

  /** Returns true if the loop needs a preset that has not been listed. */
  followLoop(loop: Song): boolean {
    this.loop = loop;
    return presetsOfSong(loop, this.listedFor).some((preset) => !this.listed.has(preset));
  }

  list(bank: Bank | null): number[] {
    // The engine, too, forgets program changes when another instrument or preset is chosen.
    if (bank?.fileId !== this.listedFor?.fileId || bank?.selected !== this.listedFor?.selected) {
      this.choices.forgetPrograms();
      this.scheduled.clear();
    }
    const live = [...this.channelsInUse].map((channel) => this.choices.presetOf(channel, bank));
    this.listedFor = bank;
    const played = [this.song, this.loop].flatMap((song) => presetsOfSong(song, bank));
    this.listed = new Set([...live, ...this.scheduled, ...played]);
    this.listed.delete(OWN_PRESET);
    return [...this.listed];
  }

  private want(channel: number, isTimed: boolean): boolean {
    const preset = this.choices.presetOf(channel, this.listedFor);
    if (isTimed) this.scheduled.add(preset);
    if (preset === OWN_PRESET || this.listed.has(preset)) return false;
    this.listed.add(preset);
    return true;
  }
}
