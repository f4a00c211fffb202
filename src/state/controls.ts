// One way to read and set any control, whether it belongs to the instrument or to the listening.
import {
  LISTENING,
  type ControlId,
  type Controls,
  type InstrumentParameters,
  type Listening,
} from '../instrument/parameters';
import { useListening } from './listening';
import { setParameters, usePatch } from './patch';

const ENVELOPE_KNOBS: ControlId[] = ['attackSeconds', 'decaySeconds', 'sustain', 'releaseSeconds'];

const isListening = (id: ControlId): id is keyof Listening => id in LISTENING;

export function getControls(): Controls {
  return { ...usePatch.getState().patch.instrument.parameters, ...useListening.getState() };
}

export const getControl = <Id extends ControlId>(id: Id): Controls[Id] => getControls()[id];

export function useControl<Id extends ControlId>(id: Id): Controls[Id] {
  const listening = useListening((state) => state[id as keyof Listening]);
  const parameter = usePatch((state) => state.patch.instrument.parameters[id as keyof InstrumentParameters]);
  return (isListening(id) ? listening : parameter) as Controls[Id];
}

export function setControl<Id extends ControlId>(id: Id, value: Controls[Id]): void {
  if (isListening(id)) useListening.setState({ [id]: value });
  else setParameters({ [id]: value });
}

/** What a hand on a knob does: an envelope knob also takes over from a library's own envelopes. */
export function turnControl(id: ControlId, value: number): void {
  const { zones } = usePatch.getState().patch.instrument;
  if (ENVELOPE_KNOBS.includes(id) && zones.some((zone) => zone.ampEnvelope)) {
    setParameters({ [id]: value, overrideEnvelopes: true });
  } else setControl(id, value);
}
