// A region's sources, stages and routes.
import { AMP, sectionCountOf, VOICE_LIMITS, type Source, type VoiceLists } from '../../instrument/voice';
import { pruned } from '../library/prune';
import type { Controls } from './controls';
import { readCrossfades } from './crossfades';
import { readEnvelopes } from './envelopes';
import { readStages } from './filters';
import { readLfos } from './lfos';
import { readNumberedSources } from './numbered';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';
import { offsetUnitOf } from './playback';
import type { Recording } from './recordings';
import { Routes } from './routes';

/** What most regions differ in. None of it reaches the lists. */
const NOT_IN_LISTS =
  /^(sample|(lo|hi)(key|vel|rand|cc)|pitch_keycenter|tune|transpose|volume|amplitude|pan|offset|end|trigger|group|off_by|region_label|amp_velcurve_|(seq|loop|sw)_\w+)$/;

function routeToZone(routes: Routes, keyOffset: number, offsetUnit: number): void {
  routes.atRandom('offset_random', 'startFrames', offsetUnit);
  routes.byControllers('offset', 'startFrames', offsetUnit);
  routes.byControllers('tune', 'tuneCents');
  routes.eitherWayAtRandom('pitch_random', 'tuneCents');
  routes.byVelocity('pitch_veltrack', 'tuneCents');
  routes.byControllers('amplitude', 'amplitude', 0.01);
  routes.byControllers('volume', 'gainDb');
  routes.byControllers('amp_veltrack', 'velocityTracking', 0.01);
  routes.atRandom('amp_veltrack_random', 'velocityTracking', 0.01);
  routes.atRandom('amp_random', 'gainDb');
  routes.byKey('amp', 'gainDb', keyOffset);
  if (routes.opcodes.choice('phase', { normal: false, invert: true })) routes.add('amplitude', -1);
  for (const name of ['pan', 'position']) {
    routes.byControllers(name, 'pan', 0.01);
    routes.byVelocity(`${name}_veltrack`, 'pan', 0.01);
    routes.byKey(name, 'pan', keyOffset, 0.01);
    routes.eitherWayAtRandom(`${name}_random`, 'pan', 0.01);
  }
}

/**
 * The volume envelope comes first, so that it is never the one to go. A random wave is seeded by its place, so the
 * oscillators follow by their numbers, in whatever order a file states them.
 */
const rankOf = ({ id }: Source): number => (id === AMP ? -1 : Number(/^lfo(\d+)$/.exec(id)?.[1] ?? Infinity));

function withinLimits({ sources, stages, routes }: VoiceLists, opcodes: Opcodes): VoiceLists {
  let sections = 0;
  const fitting = stages.filter(
    (stage) => stage.kind === 'width' || (sections += sectionCountOf(stage)) <= VOICE_LIMITS.sections,
  );
  if (fitting.length < stages.length)
    opcodes.reject(`filters and bands past ${2 * VOICE_LIMITS.sections} poles`);
  if (sources.length > VOICE_LIMITS.sources)
    opcodes.reject(`oscillators and envelopes past ${VOICE_LIMITS.sources}`);
  const sorted = sources.toSorted((a, b) => rankOf(a) - rankOf(b) || 0);
  return pruned({ sources: sorted.slice(0, VOICE_LIMITS.sources), stages: fitting, routes });
}

/** Regions that say the same under one header share their lists, which are most of what a large library holds. */
export class ListReader {
  private readonly known = new Map<Opcodes | null, Map<string, VoiceLists>>();

  constructor(private readonly controls: Controls) {}

  listsOf(region: Region, recording: Recording): VoiceLists {
    const { opcodes, keyOffset } = region;
    const { sampleRate, channelCount } = recording.sample;
    const name = [
      opcodes.textWithout(NOT_IN_LISTS),
      keyOffset,
      sampleRate,
      channelCount,
      offsetUnitOf(opcodes, recording),
    ].join();
    const siblings = this.known.get(opcodes.parent) ?? new Map<string, VoiceLists>();
    const lists = siblings.get(name) ?? this.read(region, recording);
    this.known.set(opcodes.parent, siblings.set(name, lists));
    return lists;
  }

  private read({ opcodes, keyOffset }: Region, recording: Recording): VoiceLists {
    const { sampleRate, channelCount } = recording.sample;
    const routes = new Routes(opcodes, this.controls);
    routeToZone(routes, keyOffset, offsetUnitOf(opcodes, recording));
    readCrossfades(routes, this.controls, keyOffset);
    readNumberedSources(routes, sampleRate);
    readEnvelopes(routes, sampleRate);
    readLfos(routes, sampleRate);
    readStages(routes, keyOffset, channelCount === 2);
    return withinLimits(pruned(routes), opcodes);
  }
}
