import { useId, type JSX } from 'react';
import { isMipMode, MODES, type Mode } from '../../instrument/modes';
import { LISTENING, type Listening } from '../../instrument/parameters';
import { setControl } from '../../state/controls';
import { useListening } from '../../state/listening';
import { Select, Toggle } from '../controls';

type SlotName = 'a' | 'b';

const CONTROLS_OF = { a: { mode: 'modeA', q30: 'q30A' }, b: { mode: 'modeB', q30: 'q30B' } } as const;

const ABOUT: Record<Mode, string> = {
  nearest: 'No interpolation: the grit of early samplers',
  linear: 'Straight lines, as in many players. It dulls and aliases',
  hermite: 'A four-point curve. Clearer, but it still aliases',
  sinc: 'The classic long filter. Clean to two octaves up, and costly',
  mip: 'A filtered copy for each octave. Clean at any pitch',
  'mip-hq': 'The same, refined. The cleanest, and light on the CPU',
};

const OPTIONS = MODES.map((mode) => ({ value: mode, label: mode, about: ABOUT[mode] }));

export const usesQ30 = (listening: Listening, slot: SlotName): boolean =>
  listening[CONTROLS_OF[slot].q30] && isMipMode(listening[CONTROLS_OF[slot].mode]);

export function Slot({ slot }: { slot: SlotName }): JSX.Element {
  const listening = useListening();
  const { mode, q30 } = CONTROLS_OF[slot];
  const hasQ30Form = isMipMode(listening[mode]);
  const reasonId = useId();
  return (
    <div className={`slot slot-${slot}`}>
      <Select
        label={LISTENING[mode].label}
        hideLabel
        value={listening[mode]}
        options={OPTIONS}
        disabled={listening.blind}
        onChange={(value) => setControl(mode, value)}
      />
      <div
        className="slot-q30"
        title="The XCORE’s arithmetic: 32-bit integers with 30 fractional bits. Only the two MIP modes have it."
      >
        <Toggle
          label={LISTENING[q30].label}
          checked={usesQ30(listening, slot)}
          disabled={listening.blind || !hasQ30Form}
          aria-describedby={reasonId}
          onChange={(value) => setControl(q30, value)}
        >
          XCORE-Q30
        </Toggle>
        <span id={reasonId} className="hint">
          {!hasQ30Form ? 'MIP modes only' : listening[q30] ? 'Integer arithmetic' : 'Floating point'}
        </span>
      </div>
    </div>
  );
}
