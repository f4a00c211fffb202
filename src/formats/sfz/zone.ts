import { newId } from '../../instrument/instrument';
import { clamp } from '../../instrument/units';
import { AMP, sectionCountOf, VOICE_LIMITS, type VoiceLists } from '../../instrument/voice';
import { neutralZone, type Zone } from '../../instrument/zone';
import { pruned } from '../library/prune';
import type { Conditions } from './conditions';
import { throughPoints, type Controls } from './controls';
import { readCrossfades } from './crossfades';
import { readEnvelopes } from './envelopes';
import { readStages } from './filters';
import { readLfos } from './lfos';
import { readNumberedSources } from './numbered';
import type { Region } from './parse';
import { offsetUnitOf, readPlayback } from './playback';
import type { Recording } from './recordings';
import { Routes } from './routes';
import { readRules, type Pools } from './rules';

/** `group_volume` and its like add to a region's own value, where `volume` in a group is replaced by it. */
const SCOPES = ['', 'group_', 'master_', 'global_'];
const QUIETEST_DB = -144;

const sumOverScopes = (valueIn: (scope: string) => number | undefined): number =>
  SCOPES.reduce((sum, scope) => sum + (valueIn(scope) ?? 0), 0);

function readPitch({ opcodes, keyOffset }: Region, recording: Recording, routes: Routes): Partial<Zone> {
  const isFromSample = opcodes.text('pitch_keycenter')?.toLowerCase() === 'sample';
  const root = isFromSample ? (recording.root ?? undefined) : opcodes.note('pitch_keycenter');
  const tuneCents = sumOverScopes((scope) => opcodes.number(`${scope}tune`, -9600, 9600));
  const [up, down] = ['bend_up', 'bend_down'].map((name) => opcodes.number(name, -9600, 9600));
  routes.byControllers('tune', 'tuneCents');
  routes.eitherWayAtRandom('pitch_random', 'tuneCents');
  routes.byVelocity('pitch_veltrack', 'tuneCents');
  return {
    root: clamp((root ?? 60) + keyOffset, 0, 127),
    rootFrom: root === undefined ? 'default' : 'file',
    tuneCents: clamp(tuneCents + 100 * (opcodes.integer('transpose', -127, 127) ?? 0), -12_700, 12_700),
    keyTrackingCents: opcodes.number('pitch_keytrack', -1200, 1200) ?? 100,
    bendCents: up === undefined && down === undefined ? null : { up: up ?? 200, down: down ?? -200 },
  };
}

function readLevel({ opcodes, keyOffset }: Region, controls: Controls, routes: Routes): Partial<Zone> {
  const gainDb = sumOverScopes((scope) => {
    const percent = opcodes.number(`${scope}amplitude`, 0, 10_000) ?? 100;
    return (opcodes.number(`${scope}volume`, QUIETEST_DB, 48) ?? 0) + 20 * Math.log10(percent / 100);
  });
  const points = opcodes.numbers('amp_velcurve_', 0, 1);
  routes.byControllers('amplitude', 'amplitude', 0.01);
  routes.byControllers('volume', 'gainDb');
  routes.byControllers('amp_veltrack', 'velocityTracking', 0.01);
  routes.atRandom('amp_veltrack_random', 'velocityTracking', 0.01);
  routes.atRandom('amp_random', 'gainDb');
  routes.byKey('amp', 'gainDb', keyOffset);
  if (opcodes.choice('phase', { normal: false, invert: true })) routes.add('amplitude', -1);
  readCrossfades(routes, controls, keyOffset);
  return {
    gainDb: clamp(gainDb, QUIETEST_DB, 48),
    velocityTracking: (opcodes.number('amp_veltrack', -100, 100) ?? 100) / 100,
    velocityCurve:
      points.size > 0 ? controls.table.add(`points ${[...points]}`, throughPoints(points)) : null,
    releaseDecayDbPerSecond: opcodes.number('rt_decay', 0, 200) ?? 0,
  };
}

function readPan({ opcodes, keyOffset }: Region, routes: Routes): number {
  let percent = 0;
  for (const name of ['pan', 'position']) {
    percent += opcodes.number(name, -100, 100) ?? 0;
    routes.byControllers(name, 'pan', 0.01);
    routes.byVelocity(`${name}_veltrack`, 'pan', 0.01);
    routes.byKey(name, 'pan', keyOffset, 0.01);
    routes.eitherWayAtRandom(`${name}_random`, 'pan', 0.01);
  }
  return clamp(percent / 100, -1, 1);
}

function withinLimits(routes: Routes): VoiceLists {
  const { lists, opcodes } = routes;
  let sections = 0;
  const stages = lists.stages.filter(
    (stage) => stage.kind === 'width' || (sections += sectionCountOf(stage)) <= VOICE_LIMITS.sections,
  );
  // The volume envelope is never the one to go.
  const sources = lists.sources
    .toSorted((a, b) => +(b.id === AMP) - +(a.id === AMP))
    .slice(0, VOICE_LIMITS.sources);
  if (stages.length < lists.stages.length)
    opcodes.reject(`filters and bands past ${2 * VOICE_LIMITS.sections} poles`);
  else if (sources.length === lists.sources.length) return lists;
  if (sources.length < lists.sources.length)
    opcodes.reject(`oscillators and envelopes past ${VOICE_LIMITS.sources}`);
  return pruned({ sources, stages, routes: lists.routes });
}

export function readZone(
  region: Region,
  conditions: Conditions,
  recording: Recording,
  controls: Controls,
  pools: Pools,
): Zone {
  const { opcodes, keyOffset } = region;
  const { sampleRate, channelCount } = recording.sample;
  const routes = new Routes(opcodes, controls);
  const playback = readPlayback(opcodes, recording, conditions.trigger);
  routes.atRandom('offset_random', 'startFrames', offsetUnitOf(opcodes, recording));
  routes.byControllers('offset', 'startFrames', offsetUnitOf(opcodes, recording));
  readNumberedSources(routes, sampleRate);
  readEnvelopes(routes, sampleRate);
  readLfos(routes, sampleRate);
  readStages(routes, keyOffset, channelCount === 2);
  return {
    ...neutralZone(newId(), recording.sampleId, recording.sample),
    ...conditions,
    ...readPitch(region, recording, routes),
    ...readLevel(region, controls, routes),
    pan: readPan(region, routes),
    ...readRules(opcodes, pools),
    ...(playback ?? { end: 1, gainDb: QUIETEST_DB }),
    ...withinLimits(routes),
  };
}
