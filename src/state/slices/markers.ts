// Moves, adds and removes the markers of a sliced sample.
import type { Instrument } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import * as byHand from '../../instrument/slices/by-hand';
import { cutBefore, type Hit } from '../../instrument/slices/cuts';
import { slicesOf } from '../../instrument/slices/slices';
import type { Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { inGesture } from '../history';
import { notify } from '../notices';
import { editInstrument, usePatch } from '../patch';
import { selectZones } from '../selection';
import { presentSlices } from './chopping';
import { knownHits } from './hits';
import { noteRecipe, recipeOf } from './recipes';

const sampleOf = (sampleId: string): Sample => usePatch.getState().patch.instrument.samples[sampleId];

/** Gives the slices afterwards. Moving the first marker or the last also moves what a method would cut anew. */
function editByHand(
  sampleId: string,
  gesture: object,
  change: (instrument: Instrument) => Instrument,
): Zone[] {
  const { instrument } = usePatch.getState().patch;
  const edited = change(instrument);
  const [before, after] = [instrument, edited].map((one) => slicesOf(one, sampleId));
  if (edited === instrument || after.length === 0) return before;
  const recipe = recipeOf(sampleOf(sampleId), before);
  const region = {
    ...recipe.region,
    ...(after[0].start !== before[0].start && { start: after[0].start }),
    end: after[after.length - 1].end,
  };
  noteRecipe(sampleOf(sampleId), after, { ...recipe, method: 'hand', region, wanted: 0 });
  inGesture(gesture, () => editInstrument(() => edited));
  return after;
}

const startBefore = (hit: Hit, { frames, sampleRate }: Sample): Frames =>
  cutBefore(hit, { start: 0, end: frames, sampleRate }).frame;

/** The start that the nearest hit calls for, however faint, if one is within reach. */
export function snappedToHit(sample: Sample, frame: Frames, reach: Frames): Frames {
  const starts = knownHits(sample).map((hit) => startBefore(hit, sample));
  const near = starts.filter((start) => Math.abs(start - frame) <= reach);
  return near.sort((a, b) => Math.abs(a - frame) - Math.abs(b - frame))[0] ?? frame;
}

/** Moves with the same gesture are one step of the history. */
export function moveSliceMarker(sampleId: string, index: number, frame: Frames, gesture: object): void {
  editByHand(sampleId, gesture, (instrument) => byHand.moveSliceMarker(instrument, sampleId, index, frame));
}

export function addSliceMarker(sampleId: string, frame: Frames): void {
  const before = presentSlices(sampleId);
  if (!byHand.hasKeyToSpare(usePatch.getState().patch.instrument, before))
    return notify({ kind: 'info', message: 'No key is left for another slice. Remove a marker first.' });
  const after = editByHand(sampleId, {}, (instrument) => byHand.addSliceMarker(instrument, sampleId, frame));
  const added = after.find(({ id }) => !before.some((slice) => slice.id === id));
  if (added) selectZones([added.id]);
}

/** At the strongest hit inside it, or else in the middle. */
export function splitSlice({ sampleId, start, end }: Zone): void {
  const sample = sampleOf(sampleId);
  const margin = (end - start) / 20;
  const [strongest] = knownHits(sample)
    .filter((hit) => startBefore(hit, sample) > start + margin && hit.frame < end - margin)
    .sort((a, b) => a.faintness - b.faintness);
  addSliceMarker(sampleId, strongest ? startBefore(strongest, sample) : (start + end) / 2);
}

export function removeSliceMarker(sampleId: string, index: number): void {
  const after = editByHand(sampleId, {}, (instrument) =>
    byHand.removeSliceMarker(instrument, sampleId, index),
  );
  selectZones([after[Math.max(0, index - 1)].id]);
}
