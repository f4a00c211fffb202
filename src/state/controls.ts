// One way to read and set any control, whether it belongs to the instrument or to the listening.
import { ENVELOPE_KNOBS, ownKnobsOf, typicalZone } from '../instrument/heard-envelope';
import {
  LISTENING,
  type ControlId,
  type Controls,
  type InstrumentParameters,
  type Listening,
} from '../instrument/parameters';
import { ampEnvelopeOf } from '../instrument/voice';
import { hasOwnFilter } from './idle-knobs';
import { useListening } from './listening';
import { setParameters, usePatch } from './patch';
import { usePlaying } from './playing';
import { useTempo } from './tempo';

const isListening = (id: ControlId): id is keyof Listening => id in LISTENING;

export function getControls(): Controls {
  return {
    ...usePatch.getState().patch.instrument.parameters,
    ...useTempo.getState(),
    ...useListening.getState(),
  };
}

export const getControl = <Id extends ControlId>(id: Id): Controls[Id] => getControls()[id];

export function useControl<Id extends ControlId>(id: Id): Controls[Id] {
  const listening = useListening((state) => state[id as keyof Listening]);
  const parameter = usePatch((state) => state.patch.instrument.parameters[id as keyof InstrumentParameters]);
  const tempo = useTempo((state) => (id === 'tempoBpm' ? state.tempoBpm : null));
  return (tempo ?? (isListening(id) ? listening : parameter)) as Controls[Id];
}

export function setControl<Id extends ControlId>(id: Id, value: Controls[Id]): void {
  if (isListening(id)) useListening.setState({ [id]: value });
  else setParameters({ [id]: value });
  if (id === 'tempoBpm') useTempo.setState({ tempoBpm: value as number });
}

/** Turning one of these asks for a filter. */
const FILTER_KNOBS: ControlId[] = ['cutoffHz', 'resonanceDb'];

/** What a hand on a knob does: it also switches the filter on, or takes over from a library's own envelopes. */
export function turnControl(id: ControlId, value: number): void {
  const { instrument } = usePatch.getState().patch;
  const needsFilter =
    FILTER_KNOBS.includes(id) || (id === 'lfoFilterSemitones' && value > 0 && !hasOwnFilter(instrument));
  if (needsFilter && instrument.parameters.filterType === 'off')
    return setParameters({ [id]: value, filterType: 'lowpass' });
  const takesOver = !instrument.parameters.overrideEnvelopes && ENVELOPE_KNOBS.some((knob) => knob === id);
  if (!takesOver || !instrument.zones.some(ampEnvelopeOf)) return setControl(id, value);
  const playing = usePlaying.getState();
  const shown = ownKnobsOf(instrument, typicalZone(instrument, playing), playing);
  setParameters({ ...shown, [id]: value, overrideEnvelopes: true });
}
