// The markers of a sliced sample. Marker n starts slice n, and one more ends the last.
import { newId, type Instrument } from '../instrument';
import { clamp, type Frames, type Range } from '../units';
import type { Zone } from '../zone';
import { changeZones } from '../zone-edits';
import { keysForSlices, sliceFadeOut, spanning, withSlices } from './chop';
import { cutAt, shortestSlice } from './cuts';
import { slicesOf } from './slices';
import type { Sample } from '../sample';

export const markersOf = (slices: Zone[]): Frames[] => [
  ...slices.map(({ start }) => start),
  ...slices.slice(-1).map(({ end }) => end),
];

/** No marker passes another, so the slices keep their keys. */
export function sliceMarkerRange(slices: Zone[], index: number, { frames, sampleRate }: Sample): Range {
  const [shortest, markers] = [shortestSlice(sampleRate), markersOf(slices)];
  const low = index > 0 ? markers[index - 1] + shortest : 0;
  const high = index < slices.length ? Math.min(markers[index + 1], slices[index].end) - shortest : frames;
  return [Math.min(low, markers[index]), Math.max(high, markers[index])];
}

/** The slice before the marker ends with it, unless it was trimmed to end elsewhere. */
export function moveSliceMarker(
  instrument: Instrument,
  sampleId: string,
  index: number,
  frame: Frames,
): Instrument {
  const [slices, sample] = [slicesOf(instrument, sampleId), instrument.samples[sampleId]];
  if (slices.length === 0 || index > slices.length) return instrument;
  const to = clamp(Math.round(frame), ...sliceMarkerRange(slices, index, sample));
  const from = markersOf(slices)[index];
  if (to === from) return instrument;
  const [before, after]: (Zone | undefined)[] = [slices[index - 1], slices[index]];
  const ids = [before, after].flatMap((slice) => slice?.id ?? []);
  return changeZones(instrument, ids, (slice) => {
    if (slice !== after)
      return slice.end === from || (slice.end < from && slice.end > to)
        ? spanning(slice, slice.start, to)
        : slice;
    // A slice that began on its hit had no room for a fade.
    const startFade = Math.max(slice.startFade, cutAt(to, sample.sampleRate).fade);
    return { ...spanning(slice, to, slice.end), startFade };
  });
}

export const hasKeyToSpare = (instrument: Instrument, slices: Zone[]): boolean =>
  slices.length < keysForSlices(instrument, slices[0]).length;

/** Both parts have the settings of the slice that was cut. Outside all slices, the new one reaches to the next. */
export function addSliceMarker(instrument: Instrument, sampleId: string, frame: Frames): Instrument {
  const [slices, { frames, sampleRate }] = [slicesOf(instrument, sampleId), instrument.samples[sampleId]];
  const { frame: at, fade } = cutAt(clamp(frame, 0, frames), sampleRate);
  if (slices.length === 0 || !hasKeyToSpare(instrument, slices)) return instrument;
  const index = slices.findLastIndex(({ start }) => start <= at);
  const parent = slices[Math.max(0, index)];
  const end = index >= 0 && at < parent.end ? parent.end : (slices[index + 1]?.start ?? frames);
  if (Math.min(end - at, Math.abs(at - parent.start)) < shortestSlice(sampleRate)) return instrument;
  const added = { ...spanning(parent, at, end), id: newId(), startFade: fade };
  const shortened = { ...spanning(parent, parent.start, at), endFade: sliceFadeOut(sampleRate) };
  const edited = index >= 0 ? slices.toSpliced(index, 1, shortened, added) : [added, ...slices];
  return withSlices(instrument, parent, edited);
}

/** The slice joins the one before it. The first has none to join, and is dropped. The only one stays. */
export function removeSliceMarker(instrument: Instrument, sampleId: string, index: number): Instrument {
  const slices = slicesOf(instrument, sampleId);
  if (slices.length < 2 || index >= slices.length) return instrument;
  const [before, { end, endFade }] = [slices[index - 1], slices[index]];
  const edited =
    index === 0
      ? slices.slice(1)
      : slices.toSpliced(index - 1, 2, { ...spanning(before, before.start, end), endFade });
  return withSlices(instrument, slices[0], edited);
}
