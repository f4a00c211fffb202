import type { JSX } from 'react';
import { PARAMETERS } from '../../instrument/parameters';
import type { Sample } from '../../instrument/sample';
import { MOST_SLICES } from '../../instrument/slices/chop';
import { shortageOfKeys } from '../../instrument/slices/cuts';
import type { NoteLength } from '../../instrument/tempo';
import type { Zone } from '../../instrument/zone';
import { rechop, unslice } from '../../state/slices/chopping';
import { recipeOf, USUAL_RECIPE, useRecipes, type Method, type Recipe } from '../../state/slices/recipes';
import { Button, Knob, Section, Segmented, Select, type Option } from '../controls';
import { NumberField } from '../controls/NumberField';

const METHODS: Option<Method>[] = [
  { value: 'transients', label: 'Transients' },
  { value: 'beats', label: 'Beats' },
  { value: 'equal', label: 'Equal' },
  { value: 'hand', label: 'By hand' },
];
const STEPS = (['1 bar', '1/2', '1/4', '1/8', '1/8T', '1/16', '1/16T', '1/32'] satisfies NoteLength[]).map(
  (value) => ({ value, label: value }),
);

interface SettingsProps {
  recipe: Recipe;
  onChange(change: Partial<Recipe>): void;
}

function BeatSettings({ recipe: { step, tempoBpm }, onChange }: SettingsProps): JSX.Element {
  const { min, max, initial } = PARAMETERS.tempoBpm;
  const tempo = tempoBpm ?? initial;
  const scale = (factor: number, label: string, text: string): JSX.Element => (
    <Button
      variant="quiet"
      label={label}
      disabled={tempo * factor < min || tempo * factor > max}
      onClick={() => onChange({ tempoBpm: tempo * factor })}
    >
      {text}
    </Button>
  );
  return (
    <div className="row beat-settings">
      <Select
        label="Slice every"
        hideLabel
        value={step}
        options={STEPS}
        onChange={(to) => onChange({ step: to })}
      />
      <NumberField
        label="Tempo of the sample"
        hideLabel
        {...{ min, max }}
        decimals={2}
        suffix="bpm"
        value={tempo}
        onChange={(to) => onChange({ tempoBpm: to })}
      />
      {scale(0.5, 'Half the tempo', '÷2')}
      {scale(2, 'Twice the tempo', '×2')}
    </div>
  );
}

function Settings({ recipe, onChange }: SettingsProps): JSX.Element {
  if (recipe.method === 'beats') return <BeatSettings {...{ recipe, onChange }} />;
  if (recipe.method === 'hand')
    return <p className="hint">To add a marker, press between the flags, or Split.</p>;
  return recipe.method === 'equal' ? (
    <Knob
      key="count"
      compact
      label="Parts"
      unit="count"
      min={1}
      max={MOST_SLICES}
      initial={USUAL_RECIPE.count}
      value={recipe.count}
      onChange={(count) => onChange({ count })}
    />
  ) : (
    <Knob
      compact
      label="Sensitivity"
      unit="fraction"
      min={0}
      max={1}
      initial={USUAL_RECIPE.sensitivity}
      value={recipe.sensitivity}
      onChange={(sensitivity) => onChange({ sensitivity })}
    />
  );
}

/** How the sample is cut. Any change here cuts it anew. */
export function MethodSection({ slices, sample }: { slices: Zone[]; sample: Sample }): JSX.Element {
  const recipe = recipeOf(sample, slices, useRecipes());
  const [{ sampleId }] = slices;
  const count = slices.length;
  const onChange = (change: Partial<Recipe>): void => void rechop(sampleId, change);
  return (
    <Section
      title="Chop"
      className="method-section"
      actions={
        <>
          <span className="hint" role="status">
            {count === 1 ? '1 slice' : `${count} slices`}
          </span>
          <Button onClick={() => unslice(sampleId)}>Unslice</Button>
        </>
      }
    >
      <div className="row method-fields">
        <Segmented
          label="Chop by"
          hideLabel
          value={recipe.method}
          options={METHODS}
          onChange={(method) => onChange({ method })}
        />
        <Settings {...{ recipe, onChange }} />
      </div>
      {recipe.wanted > count && (
        <p className="hint keys-short">
          {shortageOfKeys(recipe.method === 'beats' ? 'steps' : 'hits', recipe.wanted, count)}
        </p>
      )}
    </Section>
  );
}
