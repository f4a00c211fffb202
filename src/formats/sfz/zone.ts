import { newId } from '../../instrument/instrument';
import { INPUT } from '../../instrument/modulation';
import { clamp, type Range } from '../../instrument/units';
import { neutralZone, type Zone } from '../../instrument/zone';
import type { Conditions } from './conditions';
import { throughPoints, type Controls } from './controls';
import type { ListReader } from './lists';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';
import { readFadeOut, readPlayback } from './playback';
import type { Recording } from './recordings';
import { readRules, type Pools } from './rules';

/** `group_volume` and its like add to a region's own value, where `volume` in a group is replaced by it. */
const SCOPES = ['', 'group_', 'master_', 'global_'];
export const [QUIETEST_DB, LOUDEST_DB] = [-144, 48];

const sumOverScopes = (valueIn: (scope: string) => number | undefined): number =>
  SCOPES.reduce((sum, scope) => sum + (valueIn(scope) ?? 0), 0);

function readPitch({ opcodes, keyOffset }: Region, recording: Recording): Partial<Zone> & Pick<Zone, 'root'> {
  const isFromSample = opcodes.text('pitch_keycenter')?.toLowerCase() === 'sample';
  const root = isFromSample ? (recording.root ?? undefined) : opcodes.note('pitch_keycenter');
  const tuneCents = sumOverScopes((scope) => opcodes.number(`${scope}tune`, -9600, 9600));
  const [up, down] = ['bend_up', 'bend_down'].map((name) => opcodes.number(name, -9600, 9600));
  return {
    root: clamp((root ?? 60) + keyOffset, 0, 127),
    rootFrom: root === undefined ? 'default' : 'file',
    tuneCents: clamp(tuneCents + 100 * (opcodes.integer('transpose', -127, 127) ?? 0), -12_700, 12_700),
    keyTrackingCents: opcodes.number('pitch_keytrack', -1200, 1200) ?? 100,
    bendCents: up === undefined && down === undefined ? null : { up: up ?? 200, down: down ?? -200 },
  };
}

function readLevel(opcodes: Opcodes, controls: Controls): Partial<Zone> {
  const gainDb = sumOverScopes((scope) => {
    const percent = opcodes.number(`${scope}amplitude`, 0, 10_000) ?? 100;
    return (opcodes.number(`${scope}volume`, QUIETEST_DB, LOUDEST_DB) ?? 0) + 20 * Math.log10(percent / 100);
  });
  const pan = (opcodes.number('pan', -100, 100) ?? 0) + (opcodes.number('position', -100, 100) ?? 0);
  const points = opcodes.numbers('amp_velcurve_', 0, 1);
  return {
    gainDb: clamp(gainDb, QUIETEST_DB, LOUDEST_DB),
    pan: clamp(pan / 100, -1, 1),
    velocityTracking: (opcodes.number('amp_veltrack', -100, 100) ?? 100) / 100,
    velocityCurve:
      points.size > 0 ? controls.table.add(`points ${[...points]}`, throughPoints(points)) : null,
    releaseDecayDbPerSecond: opcodes.number('rt_decay', 0, 200) ?? 0,
  };
}

/** What a controller starts sounds at its root. Only a key's pressure brings a key with it. */
function keysOf({ keys, startedBy }: Conditions, root: number): Range {
  const hasKey =
    startedBy.length === 0 || startedBy.some(({ controller }) => controller === INPUT.keyPressure);
  return hasKey ? keys : [Math.round(root), Math.round(root)];
}

/** What is read once for a whole library. */
export interface Shared {
  controls: Controls;
  pools: Pools;
  lists: ListReader;
}

export function readZone(
  region: Region,
  conditions: Conditions,
  recording: Recording,
  { controls, pools, lists }: Shared,
): Zone {
  const { opcodes } = region;
  const playback = readPlayback(opcodes, recording, conditions.trigger);
  const pitch = readPitch(region, recording);
  return {
    ...neutralZone(newId(), recording.sampleId, recording.sample),
    ...conditions,
    ...pitch,
    keys: keysOf(conditions, pitch.root),
    ...readLevel(opcodes, controls),
    ...readRules(opcodes, pools),
    ...(playback ?? { end: 1, gainDb: QUIETEST_DB }),
    ...readFadeOut(opcodes, recording, playback?.reverse ?? false),
    ...lists.listsOf(region, recording),
  };
}
