// Moves a zone's start, end and loop. The Play tab has it too, so it is part of a first visit's download.
import type { Peaks } from '../dsp/peaks';
import { nearestRisingCrossing } from '../dsp/zero-crossing';
import type { Patch } from '../instrument/instrument';
import { markerFrame, moveMarker, type Marker } from '../instrument/markers';
import type { Sample } from '../instrument/sample';
import type { Frames } from '../instrument/units';
import type { Zone } from '../instrument/zone';
import { changeZones } from '../instrument/zone-edits';
import { inGesture } from './history';
import { cachedOutline, createOutlineFetcher, FRAME_REACH, framesAround } from './outlines';
import { editInstrument, usePatch } from './patch';

export interface MarkerMove {
  zoneId: string;
  marker: Marker;
  frame: Frames;
  /** How far to look for a zero crossing, and which way if not both. */
  snap: { reach: Frames; direction?: number } | null;
  /** Moves with the same gesture are one step of the history. */
  gesture: object;
}

const fetchFrames = createOutlineFetcher();

export function lookUp(zoneId: string): { zone: Zone; sample: Sample; files: Patch['files'] } | undefined {
  const { instrument, files } = usePatch.getState().patch;
  const zone = instrument.zones.find(({ id }) => id === zoneId);
  if (!zone) return undefined;
  const sample = instrument.samples[zone.sampleId];
  return { zone, sample, files: { [sample.fileId]: files[sample.fileId] } };
}

/** If the frames around it are not at hand, the marker moves now and snaps when they come. */
export function placeMarker({ zoneId, marker, frame: exact, snap, gesture }: MarkerMove): void {
  const sample = lookUp(zoneId)?.sample;
  if (!sample) return;
  const frame = Math.round(exact);
  const moveTo = (to: Frames): void =>
    inGesture(gesture, () =>
      editInstrument((instrument) =>
        changeZones(instrument, [zoneId], (zone) => moveMarker(zone, marker, to, sample.frames)),
      ),
    );
  if (!snap || frame <= 0 || frame >= sample.frames) return moveTo(frame);

  const snapIn = ({ from, channels }: Peaks): void => {
    const values = channels.map((channel) => channel.lows);
    const crossing = nearestRisingCrossing(
      values,
      frame - from,
      Math.min(snap.reach, FRAME_REACH),
      snap.direction,
    );
    moveTo(crossing === null ? frame : from + crossing);
  };
  const stretch = framesAround(sample, frame);
  const atHand = cachedOutline(sample, stretch);
  if (atHand) return snapIn(atHand);
  moveTo(frame);
  fetchFrames(sample, stretch, (frames) => {
    const zone = lookUp(zoneId)?.zone;
    if (zone && markerFrame(zone, marker) === frame) snapIn(frames);
  });
}
