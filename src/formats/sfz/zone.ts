import { newId } from '../../instrument/instrument';
import { clamp } from '../../instrument/units';
import { neutralZone, type Filter, type FilterType, type Zone } from '../../instrument/zone';
import type { Conditions } from './conditions';
import { throughPoints, type Controls } from './controls';
import { readAmpEnvelope, readModulationEnvelopes } from './envelopes';
import { readLfos } from './lfos';
import { Modulations } from './modulations';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';
import { readPlayback } from './playback';
import type { Recording } from './recordings';

/** `group_volume` and its like add to a region's own value, where `volume` in a group is replaced by it. */
const SCOPES = ['', 'group_', 'master_', 'global_'];
const QUIETEST_DB = -144;
const FAST_CHOKE_SECONDS = 0.006;
const LARGEST_GROUP = 2 ** 31 - 1;
const FILTER_TYPES: Record<string, FilterType> = { lpf: 'lowpass', hpf: 'highpass', bpf: 'bandpass' };

const sumOverScopes = (valueIn: (scope: string) => number | undefined): number =>
  SCOPES.reduce((sum, scope) => sum + (valueIn(scope) ?? 0), 0);

function readPitch(
  { opcodes, keyOffset }: Region,
  recording: Recording,
  modulations: Modulations,
): Partial<Zone> {
  const isFromSample = opcodes.text('pitch_keycenter')?.toLowerCase() === 'sample';
  const root = isFromSample ? (recording.root ?? undefined) : opcodes.note('pitch_keycenter');
  const tuneCents = sumOverScopes((scope) => opcodes.number(`${scope}tune`, -9600, 9600));
  const [up, down] = ['bend_up', 'bend_down'].map((name) => opcodes.number(name, -9600, 9600));
  modulations.byControllers('tune', 'tuneCents');
  modulations.atRandom('pitch_random', 'tuneCents', true);
  modulations.byVelocity('pitch_veltrack', 'tuneCents');
  return {
    root: clamp((root ?? 60) + keyOffset, 0, 127),
    rootFrom: root === undefined ? 'default' : 'file',
    tuneCents: clamp(tuneCents + 100 * (opcodes.integer('transpose', -127, 127) ?? 0), -12_700, 12_700),
    keyTrackingCents: opcodes.number('pitch_keytrack', -1200, 1200) ?? 100,
    bendCents: up === undefined && down === undefined ? null : { up: up ?? 200, down: down ?? -200 },
  };
}

function readLevel(
  { opcodes, keyOffset }: Region,
  controls: Controls,
  modulations: Modulations,
): Partial<Zone> {
  const gainDb = sumOverScopes((scope) => {
    const percent = opcodes.number(`${scope}amplitude`, 0, 10_000) ?? 100;
    return (opcodes.number(`${scope}volume`, QUIETEST_DB, 48) ?? 0) + 20 * Math.log10(percent / 100);
  });
  const pan = (opcodes.number('pan', -100, 100) ?? 0) + (opcodes.number('position', -100, 100) ?? 0);
  const points = opcodes.numbers('amp_velcurve_', 0, 1);
  modulations.byControllers('amplitude', 'amplitude', 0.01);
  modulations.byControllers('volume', 'gainDb');
  modulations.byControllers('pan', 'pan', 0.01);
  modulations.byControllers('amp_veltrack', 'velocityTracking', 0.01);
  modulations.atRandom('amp_random', 'gainDb');
  modulations.byVelocity('pan_veltrack', 'pan', 0.01);
  modulations.byKey('amp', 'gainDb', keyOffset);
  modulations.byKey('pan', 'pan', keyOffset, 0.01);
  modulations.crossfades(keyOffset);
  return {
    gainDb: clamp(gainDb, QUIETEST_DB, 48),
    pan: clamp(pan / 100, -1, 1),
    velocityTracking: (opcodes.number('amp_veltrack', -100, 100) ?? 100) / 100,
    velocityCurve:
      points.size > 0 ? controls.table.add(`points ${[...points]}`, throughPoints(points)) : null,
    releaseDecayDbPerSecond: opcodes.number('rt_decay', 0, 200) ?? 0,
  };
}

function readChoking(opcodes: Opcodes): Partial<Zone> {
  const seconds = opcodes.number('off_time', 0, 100) ?? FAST_CHOKE_SECONDS;
  const byMode = opcodes.choice('off_mode', { fast: FAST_CHOKE_SECONDS, normal: null, time: seconds });
  return {
    group: opcodes.integer('group', -LARGEST_GROUP, LARGEST_GROUP) ?? 0,
    // Group 0 is every region that names none, and `off_by=0` is how converters say "by none".
    chokedBy: opcodes.integer('off_by', -LARGEST_GROUP, LARGEST_GROUP) || null,
    chokeSeconds: byMode === undefined ? seconds : byMode,
    notePolyphony: opcodes.integer('note_polyphony', 0, 128) || null,
  };
}

function readFilter({ opcodes, keyOffset }: Region, modulations: Modulations): Filter | null {
  const cutoffHz = opcodes.number('cutoff', 1, 100_000);
  const resonanceDb = opcodes.number('resonance', 0, 40) ?? 0;
  const written = opcodes.text('fil_type')?.toLowerCase() ?? 'lpf_2p';
  if (cutoffHz === undefined) return null;
  const [, kind, poles] = /^([lhb]pf)_(\d)p/.exec(written) ?? [];
  if (poles !== '2') opcodes.reject(`fil_type=${written}${kind ? ' (played with two poles)' : ''}`);
  if (!kind) return null;
  modulations.byControllers('cutoff', 'cutoffCents');
  modulations.byControllers('resonance', 'resonanceDb');
  modulations.atRandom('fil_random', 'cutoffCents');
  modulations.byVelocity('fil_veltrack', 'cutoffCents');
  modulations.byKey('fil', 'cutoffCents', keyOffset);
  return { type: FILTER_TYPES[kind], cutoffHz, resonanceDb: poles === '1' ? 0 : resonanceDb };
}

export function readZone(
  region: Region,
  conditions: Conditions,
  recording: Recording,
  controls: Controls,
): Zone {
  const { opcodes } = region;
  const modulations = new Modulations(opcodes, controls);
  const playback = readPlayback(opcodes, recording, conditions.trigger);
  modulations.atRandom('offset_random', 'startFrames');
  modulations.byControllers('offset', 'startFrames');
  return {
    ...neutralZone(newId(), recording.sampleId, recording.sample),
    ...conditions,
    ...readPitch(region, recording, modulations),
    ...readLevel(region, controls, modulations),
    ...readChoking(opcodes),
    ...(playback ?? { end: 1, gainDb: QUIETEST_DB }),
    ampEnvelope: readAmpEnvelope(opcodes, modulations),
    filter: readFilter(region, modulations),
    ...readModulationEnvelopes(opcodes, modulations),
    ...readLfos(opcodes, modulations),
    modulations: modulations.list,
  };
}
