import type { Bank, Preset } from './instrument';
import type { Song } from './song';

/** Stands for the instrument's own zones, where the index of a SoundFont's preset might be. */
export const OWN_PRESET = -1;

const CHANNELS = 16;
const DRUM_CHANNEL = 9;
const DRUM_BANK = 128;
const UNSET = -1;

function indexOf(presets: Preset[], bank: number, program: number): number {
  for (let i = 0; i < presets.length; i++) {
    if (presets[i].bank === bank && presets[i].program === program) return i;
  }
  return OWN_PRESET;
}

/** Which preset each channel asks for. The engine plays by it, and the loader prepares by it. */
export class PresetChoices {
  /** As of each channel's last program change. */
  readonly banks = new Int16Array(CHANNELS);
  readonly programs = new Int16Array(CHANNELS).fill(UNSET);
  private readonly selectedBanks = new Int16Array(CHANNELS);

  reset(): void {
    this.selectedBanks.fill(0);
    this.banks.fill(0);
    this.programs.fill(UNSET);
  }

  /** Takes any channel message, and heeds bank select and program change. */
  follow(status: number, first: number, second: number): void {
    const channel = status & 0x0f;
    if (status >> 4 === 0xb && first === 0) this.selectedBanks[channel] = second;
    if (status >> 4 !== 0xc) return;
    this.banks[channel] = this.selectedBanks[channel];
    this.programs[channel] = first;
  }

  hasChosen(channel: number): boolean {
    return this.programs[channel] !== UNSET;
  }

  /** A missing variation falls back to the plain sound, and a missing kit to the standard one. */
  presetOf(channel: number, bank: Bank | null): number {
    if (!bank) return OWN_PRESET;
    const { presets, selected } = bank;
    const program = this.programs[channel];
    let index = OWN_PRESET;
    if (channel === DRUM_CHANNEL) {
      if (program === UNSET && presets[selected]?.bank === DRUM_BANK) return OWN_PRESET;
      index = indexOf(presets, DRUM_BANK, program);
      if (index === OWN_PRESET) index = indexOf(presets, DRUM_BANK, 0);
    }
    if (index === OWN_PRESET) index = indexOf(presets, this.banks[channel], program);
    if (index === OWN_PRESET) index = indexOf(presets, 0, program);
    return index === selected ? OWN_PRESET : index;
  }
}

/** The presets of a SoundFont, other than the instrument's own, that a song plays notes on. */
export function presetsOfSong(song: Song | null, bank: Bank | null): number[] {
  if (!song || !bank) return [];
  const choices = new PresetChoices();
  const used = new Set<number>();
  for (const event of song.events) {
    if (!('midi' in event)) continue;
    const [status, first, second] = event.midi;
    choices.follow(status, first, second);
    if (status >> 4 === 0x9) used.add(choices.presetOf(status & 0x0f, bank));
  }
  used.delete(OWN_PRESET);
  return [...used];
}
