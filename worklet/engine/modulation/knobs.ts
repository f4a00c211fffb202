// The instrument's envelope and filter knobs, as the lists that every zone's own come after.
import { ADSR, adsr } from '../../../src/instrument/adsr';
import type { Target } from '../../../src/instrument/modulation';
import { PARAMETERS } from '../../../src/instrument/parameters';
import { FILTER_TYPES, KNOBS, onceForLists, plainFilter } from '../../../src/instrument/voice';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import { CENTRE } from '../midi/numbers';
import type { Note } from '../voice/note';
import { FILTER, NO_FILTER } from './slots';
import { slotOf, Wiring, type Parts } from './wiring';

const MIDDLE_C = 60;
const OPEN_HZ = 20000;

const parts: Parts = new Map();
const PLAIN = new Wiring(
  {
    sources: [adsr(KNOBS.amp, { shape: 'settle' }), adsr(KNOBS.filterEnvelope, { shape: 'settle' })],
    stages: [plainFilter(KNOBS.filter, 'lowpass', OPEN_HZ)],
    routes: [
      { target: `${KNOBS.filter}.cutoffCents`, amount: 0, inputs: [], sources: [KNOBS.filterEnvelope] },
    ],
  },
  null,
  parts,
);

/** A voice runs its volume envelope itself, so that is none of its modulators. */
export const [KNOBS_AMP] = PLAIN.envelopes.splice(0, 1);
const [{ at: FILTER_AT }] = PLAIN.sections;
const [{ depth: FILTER_DEPTH }] = PLAIN.links;
const TYPES = PARAMETERS.filterType.choices.map((type) =>
  type === 'off' ? NO_FILTER : FILTER_TYPES.indexOf(type),
);
const LOWPASS = FILTER_TYPES.indexOf('lowpass');

const envelopeTargets = (id: string): Target[] => [
  `${id}.${ADSR.attack}.seconds`,
  `${id}.${ADSR.decay}.seconds`,
  `${id}.${ADSR.decay}.level`,
  `${id}.${ADSR.release}.seconds`,
];
const ENVELOPE_SLOTS = [KNOBS.amp, KNOBS.filterEnvelope]
  .flatMap(envelopeTargets)
  .map((to) => slotOf(to, parts));
const ENVELOPE_CONTROLS = [
  ...[CONTROL.attackSeconds, CONTROL.decaySeconds, CONTROL.sustain, CONTROL.releaseSeconds],
  ...[
    CONTROL.filterAttackSeconds,
    CONTROL.filterDecaySeconds,
    CONTROL.filterSustain,
    CONTROL.filterReleaseSeconds,
  ],
];

export const wiringOf = onceForLists((lists): Wiring => {
  const isPlain = lists.sources.length + lists.stages.length + lists.routes.length === 0;
  return isPlain ? PLAIN : new Wiring(lists, PLAIN, new Map(parts));
});

/** Adds what the knobs say to a voice's slots. Their filter, while it is on, replaces the zone's. */
export function applyKnobs(
  { wiring, ownsTimbre }: LiveZone,
  note: Note,
  values: Float64Array,
  steady: Float64Array,
): void {
  for (let i = 0; i < ENVELOPE_SLOTS.length; i++) steady[ENVELOPE_SLOTS[i]] += values[ENVELOPE_CONTROLS[i]];
  const type = TYPES[values[CONTROL.filterType] | 0];
  const timbreCents = ownsTimbre
    ? 0
    : (100 * (note.timbre - CENTRE) * values[CONTROL.filterTimbreSemitones]) / CENTRE;
  const { sections } = wiring;
  let firstAt = FILTER_AT;
  for (let i = sections.length - 1; i > 0; i--) {
    if (sections[i].isBand) continue;
    if (type === NO_FILTER) firstAt = sections[i].at;
    else steady[sections[i].at + FILTER.type] = NO_FILTER;
  }
  steady[FILTER_AT + FILTER.type] = type;
  steady[firstAt + FILTER.cutoffCents] += timbreCents;
  if (type !== NO_FILTER) {
    steady[FILTER_AT + FILTER.frequencyHz] = values[CONTROL.cutoffHz];
    steady[FILTER_AT + FILTER.resonanceDb] += values[CONTROL.resonanceDb];
    steady[FILTER_AT + FILTER.cutoffCents] +=
      100 * (note.zoneKey - MIDDLE_C) * values[CONTROL.filterKeyTracking] -
      100 * (1 - note.velocity / 127) * values[CONTROL.filterVelocitySemitones];
    steady[FILTER_DEPTH] = 100 * values[CONTROL.filterEnvelopeSemitones];
  } else if (firstAt === FILTER_AT && note.channel.master && timbreCents < 0) {
    // With no filter to move, MPE's timbre closes one, by the whole of its range.
    steady[FILTER_AT + FILTER.type] = LOWPASS;
    steady[FILTER_AT + FILTER.cutoffCents] += timbreCents;
  }
}
