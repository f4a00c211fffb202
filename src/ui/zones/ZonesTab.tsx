import { useMemo, type JSX } from 'react';
import { spreadByRoot } from '../../instrument/add-zones';
import type { Zone } from '../../instrument/zone';
import { stackZones } from '../../instrument/zone-edits';
import { zonesWithIds } from '../../instrument/zone-lookup';
import { showAssumptions, useMapping } from '../../state/assumptions';
import { usePatch } from '../../state/patch';
import { useSelection } from '../../state/selection';
import {
  addFiles,
  deleteSelected,
  duplicateSelected,
  replaceZones,
  selectAllZones,
  stackSelected,
} from '../../state/zone-editing';
import { Button } from '../controls';
import { FileButton } from '../files/FileButton';
import { FollowToggle } from './FollowToggle';
import { RangeSection, SoundSection } from './SoundSections';
import { TriggerSection, TurnsSection } from './TriggerSections';
import { ZoneList } from './ZoneList';
import { ZoneMap } from './ZoneMap';
import './zones.css';

const ARRANGEMENTS: { label: string; title: string; arrange(zones: Zone[]): void }[] = [
  {
    label: 'Spread out',
    title: 'Share out the keyboard, each zone around its root',
    arrange: (zones) => replaceZones(spreadByRoot(zones)),
  },
  {
    label: 'Layered',
    title: 'On the same keys, all at once',
    arrange: (zones) => replaceZones(stackZones(zones, 'layers')),
  },
  {
    label: 'Soft to hard',
    title: 'Key by key, from soft to loud in the order selected',
    arrange: () => stackSelected('velocity'),
  },
  { label: 'Round robin', title: 'Key by key, in turn', arrange: () => stackSelected('round-robin') },
  { label: 'At random', title: 'Key by key, one by chance', arrange: () => stackSelected('random') },
];

function Toolbar({ selected }: { selected: Zone[] }): JSX.Element {
  const isEmpty = selected.length === 0;
  const hasAssumptions = useMapping(({ mapping }) => mapping !== null);
  return (
    <div className="row zones-toolbar">
      <div className="row">
        <FileButton icon="plus" inputLabel="Files to add" onFiles={(files) => void addFiles(files)}>
          Add files
        </FileButton>
        <Button disabled={isEmpty} onClick={duplicateSelected}>
          Duplicate
        </Button>
        <Button disabled={isEmpty} onClick={deleteSelected}>
          Delete
        </Button>
        <Button disabled={isEmpty} onClick={selectAllZones}>
          Select all
        </Button>
      </div>
      <div className="row" role="group" aria-label="Arrange the selected zones">
        <span className="legend" aria-hidden="true">
          Arrange
        </span>
        {ARRANGEMENTS.map(({ label, title, arrange }) => (
          <Button key={label} title={title} disabled={selected.length < 2} onClick={() => arrange(selected)}>
            {label}
          </Button>
        ))}
      </div>
      <div className="row">
        <FollowToggle />
        {hasAssumptions && (
          <Button variant="quiet" title="What was assumed about the files" onClick={showAssumptions}>
            Assumptions
          </Button>
        )}
      </div>
    </div>
  );
}

export default function ZonesTab(): JSX.Element {
  const zones = usePatch((state) => state.patch.instrument.zones);
  const samples = usePatch((state) => state.patch.instrument.samples);
  const workId = usePatch((state) => state.workId);
  const zoneIds = useSelection((state) => state.zoneIds);
  const selected = useMemo(() => zonesWithIds(zones, zoneIds), [zones, zoneIds]);
  const zone: Zone | undefined = selected[0];
  return (
    <div className="zones-tab">
      <Toolbar selected={selected} />
      <div className="zones-main">
        <ZoneList zones={zones} samples={samples} selected={selected} />
        <ZoneMap key={workId} zones={zones} samples={samples} selected={selected} />
      </div>
      {zone && (
        <div className="zone-sections">
          <RangeSection zone={zone} />
          <SoundSection zone={zone} />
          <TurnsSection zone={zone} />
          <TriggerSection zone={zone} />
        </div>
      )}
    </div>
  );
}
