// Oscillators, envelopes and the player's touch, as they move a number for the length of a note.
import { INPUT, TIMBRE, type Target } from '../../../instrument/modulation';
import type { Range } from '../../../instrument/units';
import { plainOscillator, plainWave, VOICE_LIMITS, type Source, type Wave } from '../../../instrument/voice';
import type { Modulation } from '../controls/board';
import { POSITIONS } from '../controls/control';
import { mapDial, type Dial } from '../controls/dial';
import { PROPERTIES, type Attribute } from '../controls/properties';
import { isBare, isTable, translationOf } from '../controls/translation';
import type { Element } from '../element';
import { readEnvelope } from './envelope';
import type { Wires } from './wires';

const UNITY = 'unity';
/** A route can multiply a source by itself, so a table becomes a polynomial of this degree. */
const TABLE_DEGREE = 4;
const SMALLEST_TERM = 1e-6;

const INPUTS = new Map<string, number>([
  ['velocity', INPUT.velocity],
  ['midivelocity', INPUT.velocity],
  ['mpepressure', INPUT.channelPressure],
  ['mpetimbre', TIMBRE],
  ['random', INPUT.random],
]);
const SHAPES = new Map<string | undefined, Wave['shape']>([
  ['square', 'pulse'],
  ['saw', 'saw'],
  ['triangle', 'triangle'],
]);

const isPeriodic = (modulator: Element): boolean =>
  modulator.name === 'lfo' || modulator.word('mode') === 'periodic';

function inputFor(modulator: Element): number | undefined {
  if (modulator.name === 'midicc') return POSITIONS.find((number) => number === modulator.number('number'));
  return isPeriodic(modulator) ? undefined : INPUTS.get(modulator.name);
}

/** An envelope runs from 0 to 1, and the others from −1. */
function readSource(id: string, modulator: Element, offset: number, wires: Wires): Source {
  const read = (attribute: Attribute, otherwise: number): Dial =>
    wires.board.own(modulator, attribute, otherwise);
  const delaySeconds = wires.follow(`${id}.delaySeconds`, read('delayTime', 0));
  if (modulator.name === 'envelope') return { ...readEnvelope(id, read, wires), delaySeconds };
  const shape = modulator.name === 'random' ? 'random' : (SHAPES.get(modulator.word('shape')) ?? 'sine');
  const swing =
    shape === 'pulse' ? { scale: 2, offset: offset - 1 } : { offset, ratio: shape === 'random' ? 0.5 : 1 };
  const rateHz = wires.follow(`${id}.rateHz`, read('frequency', 1));
  return { ...plainOscillator(id, shape), rateHz, delaySeconds, waves: [{ ...plainWave(shape), ...swing }] };
}

/** The coefficients, from the constant up, of the polynomial that meets a function at Chebyshev's points, ends included. */
function polynomialFor(at: (x: number) => number, [low, high]: Range, degree: number): number[] {
  const powers = POSITIONS.slice(0, degree + 1);
  const nodes = powers.map((index) => low + ((high - low) * (1 - Math.cos((Math.PI * index) / degree))) / 2);
  const terms = nodes.map((node) =>
    nodes
      .filter((other) => other !== node)
      .reduce(
        (term, other) =>
          powers.map((power) => ((term[power - 1] ?? 0) - other * (term[power] ?? 0)) / (node - other)),
        [at(node)],
      ),
  );
  return powers.map((power) => terms.reduce((sum, term) => sum + term[power], 0));
}

/** Where a number goes in a zone. `of` gives a value in the target's unit. */
export interface Destination {
  target: Target;
  of: (value: number) => number;
}

/** What the number becomes at the modulator's full depth, for each share of the modulator's range. */
function resultOf(
  { modulator, binding }: Modulation,
  attribute: Attribute,
  base: number,
): (share: number) => number {
  const property = PROPERTIES[attribute];
  const swings = property.min < 0 && (isPeriodic(modulator) || modulator.name === 'random');
  const translate = translationOf(binding, [0, 1], [swings ? -1 : 0, 1], property.read);
  // A bare binding sends 0 to 1, which can only be a share of a frequency.
  const usual = isBare(binding) && property.unit === 'Hz' ? 'multiply' : 'set';
  const behaviour = binding.word('modBehavior') ?? modulator.word('modBehavior') ?? usual;
  return (share) => {
    const sent = translate(share) ?? base;
    if (behaviour === 'modulate') return base + sent - (translate(isPeriodic(modulator) ? 0.5 : 0) ?? 0);
    return behaviour === 'add' ? base + sent : behaviour === 'multiply' ? base * sent : sent;
  };
}

/** Gives its id. `offset` is added to an oscillator. */
function addSource(modulator: Element, offset: number, wires: Wires): string | undefined {
  const { sources } = wires.lists;
  const place = modulator.parent?.children.indexOf(modulator);
  const id = `${modulator.name}${place}${offset ? `+${Math.round(1e6 * offset)}` : ''}`;
  if (sources.some((source) => source.id === id)) return id;
  if (sources.length >= VOICE_LIMITS.sources - 2 || !/^(lfo|envelope|random)$/.test(modulator.name))
    return undefined;
  sources.push(readSource(id, modulator, offset, wires));
  return id;
}

/** The id of a source that is always 1. With it, a constant is summed with what modulators add, and does not scale that. */
export function unityIn({ lists }: Wires): string {
  if (lists.sources.some(({ id }) => id === UNITY)) return UNITY;
  lists.sources.push({ kind: 'lag', id: UNITY, seconds: 0 });
  lists.routes.push({ target: `${UNITY}.value`, amount: 1, inputs: [] });
  return UNITY;
}

function routeSource(
  { modulator, binding }: Modulation,
  target: Target,
  change: (share: number) => number,
  depth: Dial,
  wires: Wires,
): void {
  const low = isPeriodic(modulator) ? -1 : 0;
  const terms = polynomialFor(
    (x) => change((x - low) / (1 - low)),
    [low, 1],
    isTable(binding) ? TABLE_DEGREE : 1,
  );
  // A tremolo's middle goes into its oscillator, as the formats that we export to have it.
  const isTremolo = target === 'gain' && low < 0 && terms.length === 2 && Math.abs(terms[1]) > SMALLEST_TERM;
  const id = addSource(modulator, isTremolo ? terms[0] / terms[1] : 0, wires);
  if (!id) return wires.board.leftOut.add(`the modulator "${modulator.name}"`);
  terms.forEach((value, power) => {
    if (Math.abs(value) <= SMALLEST_TERM || (isTremolo && power === 0)) return;
    const sources = power === 0 && target === 'gain' ? [unityIn(wires)] : Array<string>(power).fill(id);
    wires.route(target, [depth, { value }], [], sources);
  });
}

/** Routes all that modulates a number whose saved value is `base`. A table takes `curved`, if there is one. */
export function modulate(
  element: Element,
  attribute: Attribute,
  base: number,
  wires: Wires,
  straight: Destination,
  curved = straight,
): void {
  const { board } = wires;
  for (const modulation of board.takeModulations(element, attribute)) {
    const { modulator, binding } = modulation;
    const { target, of } = isTable(binding) ? curved : straight;
    const result = resultOf(modulation, attribute, base);
    const change = (share: number): number => of(result(share)) - of(base);
    const depth = mapDial(
      board.own(modulator, 'modAmount', 1),
      (amount) => amount * (binding.number('modAmount') ?? 1),
    );
    const input = inputFor(modulator);
    if (input === undefined) routeSource(modulation, target, change, depth, wires);
    else
      wires.route(
        target,
        [depth],
        [
          wires.inputOf(
            input,
            POSITIONS.map((value) => change(value / 127)),
          ),
        ],
      );
  }
}
