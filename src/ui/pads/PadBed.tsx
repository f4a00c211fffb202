import { useMemo, type JSX } from 'react';
import { bankLetter, banksOf, soundingKeys } from '../../instrument/pads/banks';
import { padNames } from '../../instrument/pads/names';
import { stepBank, usePads } from '../../state/pads/pads';
import { usePatch } from '../../state/patch';
import { Button } from '../controls';
import { PadControls } from './PadControls';
import { Pads } from './Pads';
import './pads.css';
import { useFollowing } from './use-following';

function Banks(): JSX.Element | null {
  const home = usePads((pads) => pads.home);
  const bank = usePads((pads) => pads.bank);
  const zones = usePatch(({ patch }) => patch.instrument.zones);
  const banks = useMemo(() => banksOf(soundingKeys(zones), home), [zones, home]);
  if (banks.length < 2) return null;
  return (
    <div className="octave banks">
      <Button
        icon="plus"
        label="Next bank"
        title="Next bank (Shift+X)"
        disabled={bank === banks.at(-1)}
        onClick={() => stepBank(1)}
      />
      <output aria-label="Bank">
        <small>Bank</small> {bankLetter(bank, home)}
      </output>
      <Button
        icon="minus"
        label="Previous bank"
        title="Previous bank (Shift+Z)"
        disabled={bank === banks[0]}
        onClick={() => stepBank(-1)}
      />
    </div>
  );
}

export default function PadBed(): JSX.Element {
  const instrument = usePatch(({ patch }) => patch.instrument);
  const names = useMemo(() => padNames(instrument), [instrument]);
  useFollowing();
  return (
    <>
      <Banks />
      <div className="pad-bed">
        <Pads names={names} />
        <PadControls names={names} />
      </div>
    </>
  );
}
