// What the Zones tab does to the selected zones.
import { addLayer, addRecordings } from '../instrument/add-zones';
import { checkOpenable, mayHoldInstrument } from '../instrument/file-names';
import { MAX_ZONES, type Instrument, type Patch } from '../instrument/instrument';
import { stackByKey } from '../instrument/stack-by-key';
import type { MidiNote } from '../instrument/units';
import type { Zone } from '../instrument/zone';
import { changeZones, copyOfZone, removeZones, type Stacking } from '../instrument/zone-edits';
import { noteAssumptions } from './assumptions';
import { asOwnStep } from './history';
import { runJob } from './jobs';
import { notify, notifyError } from './notices';
import type { InputFile } from './open';
import { editInstrument, usePatch } from './patch';
import { selectedZones, selectZones, useSelection } from './selection';
import { takeTuning } from './tuning';
import { noteOrigins } from './storage/origins';

const TOO_MANY = `an instrument holds at most ${MAX_ZONES.toLocaleString('en')} zones`;

/** Past the limit, the instrument's .multum file would not open again. */
const hasRoomFor = (zones: Zone[]): boolean =>
  usePatch.getState().patch.instrument.zones.length + zones.length <= MAX_ZONES;

/** For an edit that may cut zones up or add some. */
export function editWithinLimit(
  change: (instrument: Instrument) => Instrument,
  addedFiles?: Patch['files'],
): void {
  const edited = change(usePatch.getState().patch.instrument);
  if (edited.zones.length <= MAX_ZONES) editInstrument(() => edited, addedFiles);
  else notify({ kind: 'warning', message: `Not changed, as ${TOO_MANY}.` });
}

export function editZone(id: string, change: (zone: Zone) => Zone): void {
  editInstrument((instrument) => changeZones(instrument, [id], change));
}

export function editEachSelected(change: (zone: Zone) => Zone): void {
  editInstrument((instrument) => changeZones(instrument, useSelection.getState().zoneIds, change));
}

export const setOnSelected = (values: Partial<Zone>): void =>
  editEachSelected((zone) => ({ ...zone, ...values }));

/** Puts these in the place of the zones with their ids. */
export function replaceZones(zones: Zone[]): void {
  const byId = new Map(zones.map((zone) => [zone.id, zone]));
  editInstrument((instrument) =>
    changeZones(instrument, [...byId.keys()], (zone) => byId.get(zone.id) ?? zone),
  );
}

export function stackSelected(stacking: Stacking): void {
  const stacked = stackByKey(selectedZones(), stacking, usePatch.getState().patch.instrument.zones);
  if (stacked.length > 0) return replaceZones(stacked);
  notify({
    kind: 'info',
    message: 'Each of these zones has its keys to itself. Layered puts them on the same ones.',
  });
}

export function selectAllZones(): void {
  const ids = usePatch.getState().patch.instrument.zones.map((zone) => zone.id);
  selectZones([...new Set([...useSelection.getState().zoneIds.slice(0, 1), ...ids])]);
}

export function duplicateSelected(): void {
  const copies = selectedZones().map(copyOfZone);
  if (copies.length === 0) return;
  if (!hasRoomFor(copies)) return notify({ kind: 'warning', message: `Not duplicated, as ${TOO_MANY}.` });
  editInstrument((instrument) => ({ ...instrument, zones: [...instrument.zones, ...copies] }));
  selectZones(copies.map((zone) => zone.id));
}

export function deleteSelected(): void {
  const { zoneIds } = useSelection.getState();
  if (zoneIds.length === 0) return;
  const place = usePatch.getState().patch.instrument.zones.findIndex((zone) => zone.id === zoneIds[0]);
  editInstrument((instrument) => removeZones(instrument, zoneIds));
  const { zones } = usePatch.getState().patch.instrument;
  if (zones.length > 0) selectZones([zones[Math.min(place, zones.length - 1)].id]);
}

/** Adds files to the present instrument. Unpitched sounds start at `firstKey`, if there is one. */
export async function addFiles(files: InputFile[], firstKey: MidiNote | null = null): Promise<void> {
  if (files.length === 0) return;
  const { workId } = usePatch.getState();
  const what = files.length === 1 ? files[0].path : `${files.length} files`;
  try {
    checkOpenable(files.map(({ path }) => path));
  } catch (error) {
    return notifyError(error);
  }
  const opened = await runJob(`Adding ${what}`, 'open', { files });
  if (!opened) return;
  const refuse = (cause: string): void =>
    notify({ kind: 'warning', message: `${what}: not added, as ${cause}.` });
  if (opened.kind === 'song') return refuse('a MIDI file holds no sounds');
  if (opened.kind === 'tuning') return takeTuning(opened.tuning);
  if (opened.kind === 'choice') return refuse('there are several instruments in it. Add one at a time');
  if (workId !== usePatch.getState().workId) return refuse('another instrument was opened in the meantime');

  const { instrument: added, files: addedFiles } = opened.patch;
  if (!hasRoomFor(added.zones)) return refuse(TOO_MANY);
  noteOrigins(opened.origins);
  const isMapped = files.some(({ path }) => mayHoldInstrument(path));
  asOwnStep(() =>
    editInstrument((instrument) => {
      const place = (mapped: Instrument): Instrument =>
        isMapped ? addLayer(instrument, mapped) : addRecordings(instrument, mapped, firstKey);
      const edited = place(added);
      if (opened.assumptions.length > 0) noteAssumptions(edited, opened, { files, place });
      return edited;
    }, addedFiles),
  );
  selectZones(
    usePatch
      .getState()
      .patch.instrument.zones.slice(-added.zones.length)
      .map((zone) => zone.id),
  );
  if (opened.warnings.length > 0) {
    notify({ kind: 'warning', message: `Added ${what}, with warnings.`, details: opened.warnings });
  }
}
