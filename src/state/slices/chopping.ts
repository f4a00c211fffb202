// Cuts a sample by one of the methods, and undoes that.
import { USUAL_SENSITIVITY } from '../../dsp/hits';
import type { Sample } from '../../instrument/sample';
import { guessPulse, withTempo } from '../../instrument/slices/beats';
import { chop, displacedBy, keysForSlices, unchop } from '../../instrument/slices/chop';
import * as cutting from '../../instrument/slices/cuts';
import { slicesOf } from '../../instrument/slices/slices';
import { beatsOf, secondsOfBeats } from '../../instrument/tempo';
import type { Zone } from '../../instrument/zone';
import { asOwnStep } from '../history';
import { lookUp } from '../marker-moves';
import { dismiss, notify } from '../notices';
import { editInstrument, usePatch } from '../patch';
import { selectZones, useSelection } from '../selection';
import { showTab } from '../view';
import { findHits } from './hits';
import { noteRecipe, recipeOf, USUAL_RECIPE, type Recipe } from './recipes';

const TOPIC = 'chop';
const PARTS_WITHOUT_HITS = 8;

export const presentSlices = (sampleId: string): Zone[] =>
  slicesOf(usePatch.getState().patch.instrument, sampleId);

const pulseOf = (
  { name }: Sample,
  region: cutting.Region,
  hits: cutting.Hit[],
): ReturnType<typeof guessPulse> =>
  guessPulse(name, region, cutting.hitsWithin(hits, region, USUAL_SENSITIVITY));

/** The cuts, with the recipe as it turned out. */
function cutBy(recipe: Recipe, sample: Sample, hits: cutting.Hit[], most: number): [cutting.Cut[], Recipe] {
  const { method, region } = recipe;
  if (method === 'equal') {
    const count = Math.min(recipe.count, most, cutting.mostEqualParts(region));
    return [cutting.equalCuts(region, count), { ...recipe, count, wanted: count }];
  }
  if (method === 'transients') {
    const counted = cutting.hitsWithin(hits, region, recipe.sensitivity);
    return [cutting.cutsAtHits(counted, region, most), { ...recipe, wanted: counted.length }];
  }
  const pulse = pulseOf(sample, region, hits);
  const tempoBpm = recipe.tempoBpm ?? pulse.tempoBpm;
  const stepFrames = secondsOfBeats(beatsOf(recipe.step), tempoBpm) * sample.sampleRate;
  const grid = { origin: pulse.origin, stepFrames };
  const cuts = cutting.cutsOnGrid(region, grid, cutting.hitsWithin(hits, region, USUAL_SENSITIVITY), most);
  return [cuts, { ...recipe, tempoBpm, wanted: cutting.stepsOfGrid(region, grid) }];
}

/** `tempoBpm` becomes the instrument's, in the same step. The selection stays at its place in the recording. */
function apply(zone: Zone, asked: Recipe, hits: cutting.Hit[], tempoBpm: number | null): void {
  const { instrument } = usePatch.getState().patch;
  const sample = instrument.samples[zone.sampleId];
  const [cuts, recipe] = cutBy(asked, sample, hits, keysForSlices(instrument, zone).length);
  const chopped = chop(instrument, zone, cuts, recipe.region);
  const slices = slicesOf(chopped, zone.sampleId);
  const selected = lookUp(useSelection.getState().zoneIds[0])?.zone ?? zone;
  noteRecipe(sample, slices, recipe);
  if (JSON.stringify(slices) !== JSON.stringify(presentSlices(zone.sampleId)) || tempoBpm)
    editInstrument(() => (tempoBpm ? withTempo(chopped, tempoBpm) : chopped));
  const same = slices.find(({ id }) => id === selected.id);
  selectZones([(same ?? slices.findLast(({ start }) => start <= selected.start) ?? slices[0]).id]);
}

function chopFirst(zoneId: string, recipe: Recipe, hits: cutting.Hit[]): void {
  const found = lookUp(zoneId);
  if (!found) return;
  const { zone, sample } = found;
  const { instrument } = usePatch.getState().patch;
  if (keysForSlices(instrument, zone).length < 2) {
    const message = `${sample.name} was not chopped, as other sounds have the keys. Delete some in Zones.`;
    return notify({ kind: 'warning', topic: TOPIC, message });
  }
  const displaced = displacedBy(instrument, zone).length;
  const pulse = pulseOf(sample, recipe.region, hits);
  asOwnStep(() => apply(zone, recipe, hits, pulse.isClear ? pulse.tempoBpm : null));
  showTab('sample');
  if (displaced === 0) return;
  const others = displaced === 1 ? 'another zone' : `${displaced} other zones`;
  notify({
    kind: 'info',
    topic: TOPIC,
    message: `The slices took the place of ${others}. Undo brings all back.`,
  });
}

/** Chops a zone at its hits and shows the slices. If it is a slice already, only shows them. */
export async function chopZone(zoneId: string): Promise<void> {
  const asked = lookUp(zoneId);
  if (!asked) return;
  const { zone, sample } = asked;
  selectZones([zoneId]);
  if (presentSlices(zone.sampleId).length > 0) return showTab('sample');
  const region = { start: zone.start, end: zone.end, sampleRate: sample.sampleRate };
  const hits = await findHits(sample, region);
  if (!hits) return;
  const recipe: Recipe = { ...USUAL_RECIPE, method: 'transients', region };
  const count = cutting.hitsWithin(hits, region, recipe.sensitivity).length;
  if (count > 1) return chopFirst(zoneId, recipe, hits);
  notify({
    kind: 'warning',
    topic: TOPIC,
    message: `${sample.name} has ${count === 0 ? 'no hits' : 'only one hit'} to chop at. Open a loop, or choose the sound Drum Break.`,
    action: {
      label: 'Cut into equal parts',
      run: () => chopFirst(zoneId, { ...recipe, method: 'equal', count: PARTS_WITHOUT_HITS }, hits),
    },
  });
}

/** Cuts a sample's slices anew, with some settings changed. A tempo that is given becomes the instrument's. */
export async function rechop(sampleId: string, change: Partial<Recipe>): Promise<void> {
  const sample = usePatch.getState().patch.instrument.samples[sampleId];
  const before = presentSlices(sampleId);
  if (before.length === 0) return;
  const recipe = { ...recipeOf(sample, before), ...change };
  if (recipe.method === 'hand') return noteRecipe(sample, before, { ...recipe, wanted: 0 });
  const hits = recipe.method === 'equal' ? [] : await findHits(sample, recipe.region);
  const [slice] = presentSlices(sampleId);
  if (hits && slice) apply(slice, recipe, hits, change.tempoBpm ?? null);
}

export function unslice(sampleId: string): void {
  const { region } = recipeOf(
    usePatch.getState().patch.instrument.samples[sampleId],
    presentSlices(sampleId),
  );
  asOwnStep(() => editInstrument((instrument) => unchop(instrument, sampleId, region)));
  const whole = usePatch.getState().patch.instrument.zones.find((zone) => zone.sampleId === sampleId);
  if (whole) selectZones([whole.id]);
}

// The offer of equal parts is for the zones as they were.
usePatch.subscribe(
  ({ patch }, before) => patch.instrument.zones !== before.patch.instrument.zones && dismiss(TOPIC),
);
