// How each set of slices was cut. It is looked up by its markers, so undo brings its settings back as well.
import { create } from 'zustand';
import { USUAL_SENSITIVITY } from '../../dsp/hits';
import type { Sample } from '../../instrument/sample';
import { markersOf } from '../../instrument/slices/by-hand';
import { equalCuts, type Region } from '../../instrument/slices/cuts';
import type { NoteLength } from '../../instrument/tempo';
import type { Zone } from '../../instrument/zone';
import { audioIdOf } from '../outlines';

export type Method = 'transients' | 'beats' | 'equal' | 'hand';

export interface Recipe {
  method: Method;
  region: Region;
  sensitivity: number;
  count: number;
  step: NoteLength;
  /** The loop's own tempo; `null` until it has been guessed or given. */
  tempoBpm: number | null;
  /** How many cuts the method found, of which some may have got no key. */
  wanted: number;
}

export const USUAL_RECIPE = {
  sensitivity: USUAL_SENSITIVITY,
  count: 16,
  step: '1/8',
  tempoBpm: null,
  wanted: 0,
} satisfies Partial<Recipe>;

const MOST_KEPT = 300;

export const useRecipes = create(() => ({ recipes: new Map<string, Recipe>() }));

const nameOf = (sample: Sample, slices: Zone[]): string => `${audioIdOf(sample)} ${markersOf(slices).join()}`;

export function noteRecipe(sample: Sample, slices: Zone[], recipe: Recipe): void {
  const name = nameOf(sample, slices);
  useRecipes.setState(({ recipes }) => {
    const others = [...recipes].filter(([other]) => other !== name).slice(-MOST_KEPT);
    return { recipes: new Map([...others, [name, recipe]]) };
  });
}

/** Slices that come from a file or from storage count as cut by hand, unless they are equal. */
export function recipeOf(sample: Sample, slices: Zone[], { recipes } = useRecipes.getState()): Recipe {
  const known = recipes.get(nameOf(sample, slices));
  if (known) return known;
  const markers = markersOf(slices);
  const region = { start: markers[0], end: markers[slices.length], sampleRate: sample.sampleRate };
  const isEqual = equalCuts(region, slices.length).every(({ frame }, index) => frame === markers[index]);
  return isEqual && slices.length > 1
    ? { ...USUAL_RECIPE, method: 'equal', region, count: slices.length }
    : { ...USUAL_RECIPE, method: 'hand', region };
}
