// `export --slice`: what the page's Chop does, with its usual settings.
import { USUAL_SENSITIVITY } from '../dsp/hits';
import { FileError } from '../instrument/file-error';
import type { Instrument, Patch } from '../instrument/instrument';
import { guessPulse, withTempo } from '../instrument/slices/beats';
import { chop, MOST_SLICES } from '../instrument/slices/chop';
import * as cutting from '../instrument/slices/cuts';
import { hullOf } from '../instrument/zone-edits';
import type { JobContext } from '../worker/job-context';
import { run as findHits } from '../worker/jobs/find-hits';
import { UsageError } from './arguments';
import { printWarning } from './terminal';

/** A number is of equal parts. */
export type Slicing = 'transients' | number;

export function parseSlicing(text: string): Slicing {
  if (text === 'transients') return text;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_SLICES) return Number(text);
  throw new UsageError(
    `--slice must be "transients" or a whole number from 1 to ${MOST_SLICES}, not "${text}"`,
  );
}

/** One zone over all that the instrument plays of its one sample. */
function asOneZone(path: string, instrument: Instrument): Instrument {
  const { zones } = instrument;
  const sampleCount = new Set(zones.map(({ sampleId }) => sampleId)).size;
  if (sampleCount !== 1) throw new FileError(path, `plays ${sampleCount} samples, and --slice takes one`);
  const [start, end] = hullOf(zones.map((zone) => [zone.start, zone.end]));
  const own = zones.length > 1 && { gainDb: 0, pan: 0, reverse: false };
  const zone = { ...zones[0], ...own, start, end };
  return { ...instrument, zones: [zone], keyLabels: [], defaultKeySwitch: null, bank: null };
}

export async function sliced(
  path: string,
  patch: Patch,
  slicing: Slicing,
  context: JobContext,
): Promise<Patch> {
  const instrument = asOneZone(path, patch.instrument);
  const [zone] = instrument.zones;
  const sample = instrument.samples[zone.sampleId];
  const region = { start: zone.start, end: zone.end, sampleRate: sample.sampleRate };
  const finish = (cuts: cutting.Cut[], hits: cutting.Hit[]): Patch => {
    const { isClear, tempoBpm } = guessPulse(sample.name, region, hits);
    const chopped = chop(instrument, zone, cuts, region);
    return { ...patch, instrument: isClear ? withTempo(chopped, tempoBpm) : chopped };
  };

  if (slicing !== 'transients') {
    if (slicing > cutting.mostEqualParts(region))
      throw new FileError(path, `is too short for ${slicing} slices`);
    return finish(cutting.equalCuts(region, slicing), []);
  }
  const found = await findHits({ sample, files: patch.files, ...region }, context);
  const hits = cutting.hitsWithin(found, region, USUAL_SENSITIVITY);
  const advice = '--slice N cuts it into N equal parts';
  if (hits.length === 0) throw new FileError(path, `is silent, or has no hits to slice at; ${advice}`);
  if (hits.length === 1) printWarning(`${path}: it has only one hit, and so one slice; ${advice}`);
  if (hits.length > MOST_SLICES)
    printWarning(`${path}: ${cutting.shortageOfKeys('hits', hits.length, MOST_SLICES)}`);
  return finish(cutting.cutsAtHits(hits, region, MOST_SLICES), hits);
}
