// The sounds that the picker lists, and that previous and next step through.
import { FACTORY_SOUND_IDS, FACTORY_SOUNDS, type FactorySoundId } from '../instrument/factory-sounds';
import { DRUM_BANK } from '../instrument/presets';
import { loadFactorySound } from './factory';
import { usePatch } from './patch';
import { describeProgram, lastFolder, openProgram, presentProgram } from './programs';
import { selectPreset } from './sounds';
import { homeOf } from './storage/homes';
import { openFromLibrary, type Listed } from './storage/library';
import { listEntries } from './storage/records';
import type { Entry } from './storage/stored-form';

export interface Sound {
  /** The heading that it stands under. */
  group: string;
  name: string;
  detail?: string;
  isCurrent: boolean;
  open(): Promise<unknown>;
}

const ABOUT: Record<FactorySoundId, string> = {
  tinePiano: 'A bell when played softly, a bark when hard',
  feltPiano: 'A soft upright, close by, in a room',
  nylonString: 'A classical guitar; no two plucks in a row alike',
  fingerBass: 'Electric, two octaves under the keys',
  slowStrings: 'Seven players to a note, in a hall',
  marimba: 'Wooden bars under yarn mallets',
  bell: 'Partials that beat as they ring',
  square: 'Legato and glide, with an echo in tempo',
  drums: 'Sixteen pads from C2',
  drumBreak: 'Two bars at 96 bpm, to chop',
  harpsichord: 'Bright and dry: for hearing aliasing on B',
  saw: 'One cycle, looped, and nothing else',
};

/** Storage that another tab blocks must not keep the other sounds from being listed. */
const MOST_WAIT_MS = 1000;

/** By name. Where storage fails there are none, and the library says why. */
export async function listSaved(): Promise<Entry[]> {
  const late = new Promise<Listed[]>((resolve) => setTimeout(resolve, MOST_WAIT_MS, []));
  const entries: Listed[] = await Promise.race([listEntries().catch(() => []), late]);
  return entries
    .filter((entry): entry is Entry => entry.state === 'saved')
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
}

function presets(): Sound[] {
  const { bank } = usePatch.getState().patch.instrument;
  return (bank?.presets ?? []).map((preset, index) => ({
    group: preset.bank === DRUM_BANK ? 'Drum kits in this SoundFont' : 'Presets in this SoundFont',
    name: preset.name,
    detail: `${preset.bank}:${preset.program}`,
    isCurrent: index === bank?.selected,
    open: () => selectPreset(index),
  }));
}

function programs(): Sound[] {
  const [folder, present] = [lastFolder(), presentProgram()];
  if (!folder) return [];
  return folder.paths.map((path) => ({
    ...describeProgram(path),
    isCurrent: path === present,
    open: () => openProgram(folder, path),
  }));
}

/** A SoundFont's presets, a folder's programs, the saved instruments and the factory sounds. */
export function listSounds(saved: Entry[]): Sound[][] {
  const { patch, workId } = usePatch.getState();
  const { name, bank } = patch.instrument;
  const homeId = homeOf(workId)?.id;
  // An edit takes an instrument out of its entry, and leaves only its name to tell where it came from.
  const isKnown = presentProgram() !== undefined || saved.some(({ id }) => id === homeId);
  const factory = FACTORY_SOUND_IDS.map((id) => ({
    group: 'Factory sounds',
    name: FACTORY_SOUNDS[id],
    detail: ABOUT[id],
    isCurrent: !isKnown && !bank && FACTORY_SOUNDS[id] === name,
    open: () => loadFactorySound(id),
  }));
  const goesByName = !isKnown && !factory.some(({ isCurrent }) => isCurrent);
  const own = saved.map((entry) => ({
    group: 'Saved instruments',
    name: entry.name,
    isCurrent: goesByName ? entry.name === name : entry.id === homeId,
    open: () => openFromLibrary(entry),
  }));
  return [presets(), programs(), own, factory];
}

/** The step that is still loading, so that quick presses add up. */
let pending: { sounds: Sound[]; index: number } | null = null;

/** Stays among the sounds of the present one's kind, if there are others, and else goes to the factory sounds. */
export async function stepThroughSounds(step: 1 | -1): Promise<void> {
  const kinds = listSounds(await listSaved());
  const own = kinds.find((kind) => kind.length > 1 && kind.some(({ isCurrent }) => isCurrent));
  const sounds = pending?.sounds ?? own ?? kinds[kinds.length - 1];
  const from = pending?.index ?? sounds.findIndex(({ isCurrent }) => isCurrent);
  const count = sounds.length;
  const wish = { sounds, index: from < 0 && step < 0 ? count - 1 : (from + step + count) % count };
  pending = wish;
  await sounds[wish.index].open();
  if (pending === wish) pending = null;
}
