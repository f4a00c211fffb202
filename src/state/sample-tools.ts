// Normalise, fade and crop. The first two only set fields of the zone, and a crop is a copy.
import { decibels } from '../dsp/decibels';
import { playedFades } from '../instrument/unrolling';
import type { Decibels, Frames } from '../instrument/units';
import { asOwnStep } from './history';
import { runJob } from './jobs';
import { lookUp } from './marker-moves';
import { notify } from './notices';
import { adoptCopies } from './sample-editing';
import { editZone } from './zone-editing';

/** The rest is room for peaks that lie between frames. */
const NORMAL_PEAK_DB: Decibels = -0.3;
export const MOST_NORMALISING_DB: Decibels = 48;

/** Sets the zone's level by the loudest frame between its start and its end. */
export async function normalise(zoneId: string): Promise<void> {
  const asked = lookUp(zoneId);
  if (!asked) return;
  const { zone, sample, files } = asked;
  const peak = await runJob(`Measuring ${sample.name}`, 'findPeak', {
    sample,
    files,
    start: zone.start,
    end: zone.end,
  });
  if (peak === undefined) return;
  if (peak === 0)
    return notify({ kind: 'warning', message: `${sample.name}: not normalised, as this part is silent.` });
  const wantedDb = Math.floor(100 * (NORMAL_PEAK_DB - decibels(peak))) / 100;
  const gainDb = Math.min(MOST_NORMALISING_DB, wantedDb);
  asOwnStep(() =>
    editZone(zoneId, (present) => (present.gainDb === gainDb ? present : { ...present, gainDb })),
  );
  if (gainDb < wantedDb)
    notify({
      kind: 'info',
      message: `${sample.name} is very quiet, and was raised by no more than ${gainDb} dB.`,
    });
}

/** The other fade gives way where the two would overlap. */
export function setFade(zoneId: string, side: 'in' | 'out', frames: Frames): void {
  editZone(zoneId, (zone) => {
    const other = Math.max(
      0,
      Math.min(playedFades(zone)[side === 'in' ? 1 : 0], zone.end - zone.start - frames),
    );
    const isAtStart = (side === 'in') !== zone.reverse;
    return { ...zone, startFade: isAtStart ? frames : other, endFade: isAtStart ? other : frames };
  });
}

/** Gives the zone a sample of only what it plays. Other zones keep the whole. */
export async function crop(zoneId: string): Promise<void> {
  const asked = lookUp(zoneId);
  if (!asked) return;
  const cropped = await runJob(`Cropping ${asked.sample.name}`, 'cropSample', asked);
  if (cropped) adoptCopies({ ...cropped, originals: [asked.zone] }, 'cropped');
}
