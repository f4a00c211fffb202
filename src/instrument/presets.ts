import { isExclusive, readExclusive, SETTING, STANDARD, type SettingListener } from './exclusive';
import { OWN_PRESET, type Bank, type Preset } from './instrument';
import type { Song } from './song';

const CHANNELS = 16;
const DRUM_CHANNEL = 9;
/** Where a SoundFont keeps its kits. */
export const DRUM_BANK = 128;
const UNSET = -1;
const [BANK_SELECT, BANK_SELECT_FINE] = [0, 32];
const GM2_BANK = { drums: 120, melody: 121 };
/** It and 127 hold XG's kits. */
const XG_FIRST_DRUM_BANK = 126;

function indexOf(presets: Preset[], bank: number, program: number): number {
  for (let i = 0; i < presets.length; i++) {
    if (presets[i].bank === bank && presets[i].program === program) return i;
  }
  return OWN_PRESET;
}

/** Which preset each channel of a port asks for. The engine plays by it, and the loader prepares by it. */
export class PresetChoices implements SettingListener {
  readonly programs = new Int16Array(CHANNELS);
  /** Controllers 0 and 32, as of each channel's last program change. */
  private readonly banks = new Int16Array(CHANNELS);
  private readonly fineBanks = new Int16Array(CHANNELS);
  private readonly selectedBanks = new Int16Array(CHANNELS);
  private readonly selectedFineBanks = new Int16Array(CHANNELS);
  private readonly drumParts = new Uint8Array(CHANNELS);
  private standard: number = STANDARD.none;

  constructor() {
    this.reset(STANDARD.none);
  }

  reset(standard: number): void {
    this.standard = standard;
    this.drumParts.fill(0);
    this.drumParts[DRUM_CHANNEL] = 1;
    this.forgetPrograms();
  }

  forgetPrograms(): void {
    this.programs.fill(UNSET);
    this.banks.fill(UNSET);
    this.selectedBanks.fill(UNSET);
    this.fineBanks.fill(0);
    this.selectedFineBanks.fill(0);
  }

  /** Takes any channel message, and heeds bank select and program change. */
  follow(status: number, first: number, second: number): void {
    const kind = status >> 4;
    if (kind === 0xc) this.set(SETTING.program, status & 0x0f, first);
    else if (kind === 0xb && first === BANK_SELECT) this.set(SETTING.bank, status & 0x0f, second);
    else if (kind === 0xb && first === BANK_SELECT_FINE) this.set(SETTING.bankFine, status & 0x0f, second);
  }

  /** The same for a message of any kind. */
  followMessage(bytes: ArrayLike<number>): void {
    if (isExclusive(bytes)) readExclusive(bytes, bytes.length - 1, this);
    else this.follow(bytes[0], bytes[1], bytes[2]);
  }

  set(setting: number, channel: number, value: number): void {
    if (setting === SETTING.reset) this.reset(value);
    else if (setting === SETTING.bank) this.selectedBanks[channel] = value;
    else if (setting === SETTING.bankFine) this.selectedFineBanks[channel] = value;
    else if (setting === SETTING.drums) {
      this.drumParts[channel] = value;
      this.banks[channel] = this.selectedBanks[channel] = UNSET;
    } else if (setting === SETTING.program) {
      this.banks[channel] = this.selectedBanks[channel];
      this.fineBanks[channel] = this.selectedFineBanks[channel];
      this.programs[channel] = value;
    }
  }

  /** The messages that make a channel's choice again. */
  describe(channel: number): number[][] {
    if (this.programs[channel] === UNSET) return [];
    const messages = [
      [0xb0 | channel, BANK_SELECT, this.banks[channel]],
      [0xb0 | channel, BANK_SELECT_FINE, this.fineBanks[channel]],
      [0xc0 | channel, this.programs[channel]],
    ];
    return messages.filter((bytes) => bytes[2] !== UNSET);
  }

  /** XG and General MIDI 2 say so by the bank, and GS by a message of its own. */
  isDrums(channel: number): boolean {
    const { standard } = this;
    const bank = this.banks[channel];
    if (standard === STANDARD.xg && bank !== UNSET) return bank >= XG_FIRST_DRUM_BANK;
    if (this.hasGm2Bank(channel)) return bank === GM2_BANK.drums;
    return this.drumParts[channel] !== 0;
  }

  /** A missing variation falls back to the plain sound, and a missing kit to the standard one. */
  presetOf(channel: number, bank: Bank | null): number {
    if (!bank) return OWN_PRESET;
    const { presets, selected } = bank;
    const program = this.programs[channel];
    let index = OWN_PRESET;
    if (this.isDrums(channel)) {
      if (program === UNSET && presets[selected]?.bank === DRUM_BANK) return OWN_PRESET;
      // Banks that are made for XG or General MIDI 2 keep their kits under its number.
      if (this.banks[channel] >= GM2_BANK.drums && this.standard !== STANDARD.gs)
        index = indexOf(presets, this.banks[channel], program);
      if (index === OWN_PRESET) index = indexOf(presets, DRUM_BANK, program);
      if (index === OWN_PRESET) index = indexOf(presets, DRUM_BANK, 0);
    }
    if (index === OWN_PRESET) index = indexOf(presets, this.variationOf(channel), program);
    if (index === OWN_PRESET) index = indexOf(presets, 0, program);
    return index === selected ? OWN_PRESET : index;
  }

  private hasGm2Bank(channel: number): boolean {
    const bank = this.banks[channel];
    const mayHave = this.standard === STANDARD.gm2 || this.standard === STANDARD.none;
    return mayHave && (bank === GM2_BANK.drums || bank === GM2_BANK.melody);
  }

  /** General MIDI 1 has no banks. XG has its variations in the fine byte, but for its bank of sound effects. */
  private variationOf(channel: number): number {
    const bank = Math.max(0, this.banks[channel]);
    if (this.standard === STANDARD.gm) return 0;
    const isFine =
      this.standard === STANDARD.xg ? bank === 0 : this.standard === STANDARD.gm2 || this.hasGm2Bank(channel);
    return isFine ? this.fineBanks[channel] : bank;
  }
}

/** The presets of a SoundFont, other than the instrument's own, that a song plays notes on. */
export function presetsOfSong(song: Song | null, bank: Bank | null): number[] {
  if (!song || !bank) return [];
  const ports: PresetChoices[] = [];
  const used = new Set<number>();
  for (const event of song.events) {
    if (!('midi' in event)) continue;
    const choices = (ports[event.port ?? 0] ??= new PresetChoices());
    choices.followMessage(event.midi);
    if (event.midi[0] >> 4 === 0x9) used.add(choices.presetOf(event.midi[0] & 0x0f, bank));
  }
  used.delete(OWN_PRESET);
  return [...used];
}
