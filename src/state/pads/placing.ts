// Puts sounds, from files or from the recorder, on a pad or a key.
import { isJunk, isNamedAsAudio, isNamedAsTuning, mayHoldInstrument } from '../../instrument/file-names';
import type { Patch } from '../../instrument/instrument';
import { isHit, isKit } from '../../instrument/pads/kit';
import { putOnPad, rootedOn, zonesOfPad } from '../../instrument/pads/pad-edits';
import type { JobOptions } from '../../instrument/progress';
import type { MidiNote } from '../../instrument/units';
import { KEY_LIMITS } from '../../instrument/zone-edits';
import { asOwnStep } from '../history';
import { withProgress } from '../jobs';
import { messageOf, notify } from '../notices';
import { loadPatch, openFiles, type InputFile } from '../open';
import { usePatch } from '../patch';
import { getHost } from '../sampler';
import { selectZones } from '../selection';
import { markAsOwnWork } from '../storage/autosave';
import { noteOrigins } from '../storage/origins';
import { editWithinLimit } from '../zone-editing';
import { atPresentTempo, choosePad } from './pads';
import { usePadView } from './view';

/** Whether a sound would take this key alone, and not the whole keyboard. */
export function isPad(key: MidiNote): boolean {
  const { instrument } = usePatch.getState().patch;
  if (usePadView.getState().showsPads || isKit(instrument)) return true;
  return zonesOfPad(instrument.zones, key).some((zone) => isHit(zone) && zone.rootFrom === 'default');
}

/** One to a pad, from `firstKey` up, as one step of the history. The result says whether there was room. */
export function fillPads(sounds: Patch[], firstKey: MidiNote): boolean {
  const before = usePatch.getState().patch;
  asOwnStep(() =>
    editWithinLimit(
      (instrument) =>
        sounds.reduce((kit, sound, i) => putOnPad(kit, firstKey + i, sound.instrument), instrument),
      Object.assign({}, ...sounds.map(({ files }) => files)),
    ),
  );
  const { patch } = usePatch.getState();
  if (patch === before) return false;
  choosePad(firstKey);
  selectZones(zonesOfPad(patch.instrument.zones, firstKey).map(({ id }) => id));
  return true;
}

/** As a new instrument, so that the one before stays whole in the library and the history. */
export async function playOnKeys(sound: Patch, root: MidiNote | null): Promise<boolean> {
  const instrument = atPresentTempo(root === null ? sound.instrument : rootedOn(sound.instrument, root));
  const isLoaded = await loadPatch(`Preparing ${instrument.name}`, async () => ({
    patch: { ...sound, instrument },
  }));
  if (isLoaded) markAsOwnWork();
  return isLoaded;
}

interface Read {
  sounds: Patch[];
  warnings: string[];
}

/** Each file by itself, until there are `most` sounds. One that cannot be read takes no pad. */
async function readSounds(files: InputFile[], most: number, options: Required<JobOptions>): Promise<Read> {
  const read: Read = { sounds: [], warnings: [] };
  const host = await getHost();
  for (const [index, file] of files.entries()) {
    if (read.sounds.length === most) {
      const others = files.length - index - 1;
      read.warnings.push(`No pad was left for ${file.path}${others > 0 ? ` and ${others} more` : ''}`);
      break;
    }
    options.onProgress({ label: `Reading ${file.path}`, fraction: index / Math.min(most, files.length) });
    try {
      const opened = await host.run('open', { files: [file] }, { signal: options.signal });
      if (opened.kind !== 'patch' || opened.patch.instrument.zones.length !== 1)
        throw new Error(`${file.path}: it is not a single sound. Use Open for it`);
      noteOrigins(opened.origins);
      read.sounds.push(opened.patch);
      read.warnings.push(...opened.warnings);
    } catch (error) {
      options.signal.throwIfAborted();
      read.warnings.push(messageOf(error));
    }
  }
  return read;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;
const isSongOrTuning = (path: string): boolean =>
  /\.(midi?|kar|rmi|smf)$/i.test(path) || isNamedAsTuning(path);

/** What is not for one key, such as a library or a song, opens as it would anywhere else. */
export async function placeFiles(given: InputFile[], key: MidiNote): Promise<void> {
  const files = given.filter(({ path }) => !isJunk(path)).sort((a, b) => byName(a.path, b.path));
  const paths = files.map(({ path }) => path);
  const isOnPads = isPad(key);
  if (paths.some(mayHoldInstrument) || paths.every(isSongOrTuning) || (!isOnPads && files.length > 1))
    return void (await openFiles(given));

  const { workId } = usePatch.getState();
  const what = files.length === 1 ? paths[0] : `${files.length} files`;
  // A folder's notes and pictures are not worth a warning each.
  const hasAudio = paths.some(isNamedAsAudio);
  const wanted = files.filter(({ path }) => !hasAudio || isNamedAsAudio(path) || !path.includes('/'));
  const read = await withProgress(`Reading ${what}`, (options) =>
    readSounds(wanted, KEY_LIMITS[1] + 1 - key, options),
  );
  if (!read) return;
  const { sounds, warnings } = read;
  if (workId !== usePatch.getState().workId)
    warnings.push(`${what}: not added, as another instrument was opened in the meantime.`);
  else if (sounds.length > 0 && isOnPads) fillPads(sounds, key);
  else if (sounds.length > 0) await playOnKeys(sounds[0], key);

  const kind = sounds.length > 0 ? 'warning' : 'error';
  if (warnings.length === 1) notify({ kind, message: warnings[0] });
  else if (warnings.length > 1)
    notify({ kind, message: `${what}: ${warnings.length} warnings.`, details: warnings });
}
