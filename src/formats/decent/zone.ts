import { newId } from '../../instrument/instrument';
import { clamp } from '../../instrument/units';
import { isStruck, neutralZone, type Zone } from '../../instrument/zone';
import type { Recording } from '../sfz/recordings';
import type { Conditions } from './conditions';
import type { Board } from './controls/board';
import type { Attribute } from './controls/properties';
import { gainIn, isInDecibels, type Element } from './element';
import { decibelsOf } from './sound/filters';
import type { Sound } from './sound/lists';
import { SILENT_DB } from './tags';

const LOUDEST_DB = 48;

type Playback = Pick<Zone, 'start' | 'end' | 'loopMode' | 'loop' | 'loopCrossfade'>;

/** Only what `isKeyed` can loop, since nothing would end the loop of a release or of a pedal. */
function playbackOf(
  sample: Element,
  recording: Recording,
  board: Board,
  isKeyed: boolean,
  hasEnvelope: boolean,
): Playback {
  const { frames } = recording.sample;
  const read = (name: Attribute, otherwise: number): number =>
    Math.round(board.saved(board.inherited(sample, name, otherwise)));
  // The format names the last frame, and converters write 0 where they mean none.
  const after = (name: Attribute, otherwise: number): number =>
    read(name, 0) > 0 ? read(name, 0) + 1 : otherwise;
  const end = Math.min(frames, after('end', frames));
  const start = clamp(Math.round(board.inherited(sample, 'start', 0).value), 0, Math.max(0, end - 1));
  const loop = {
    start: read('loopStart', recording.loop?.start ?? 0),
    end: Math.min(end, after('loopEnd', recording.loop?.end ?? end)),
    type: 'forward',
  } as const;
  const hasLoop = loop.end - loop.start >= 2;
  const loops =
    hasLoop && isKeyed && sample.giving('loopEnabled').isOn('loopEnabled', recording.loop !== null);
  const crossfade = Math.round(sample.giving('loopCrossfade').number('loopCrossfade') ?? 0);
  return {
    start,
    end,
    loopMode: loops ? 'continuous' : isKeyed && hasEnvelope ? 'off' : 'one-shot',
    loop: hasLoop ? loop : { start, end, type: 'forward' },
    loopCrossfade: hasLoop ? clamp(crossfade, 0, Math.min(loop.start, loop.end - loop.start)) : 0,
  };
}

/** Without "dB" it is the share of the level that is lost each second. */
function releaseDecayOf(sample: Element): number {
  const level = sample.giving('releaseTriggerDecay');
  const amount = Math.abs(level.number('releaseTriggerDecay') ?? 0);
  return isInDecibels(level.text('releaseTriggerDecay')) ? amount : 0 - decibelsOf(1 - amount);
}

/** A level whose pan has a knob has given its own to that. */
function panOf(sample: Element, board: Board): number {
  const level = sample.giving('pan');
  const knobs = (['groupPan', 'globalPan'] as const).filter((name) => !level.text(name));
  return knobs.some((name) => board.isBound(level, name)) ? 0 : (level.number('pan') ?? 0) / 100;
}

/** Volumes multiply over the levels. `groupTuning` and `globalTuning` add, and of all else the nearest counts. */
export function readZone(
  sample: Element,
  conditions: Conditions,
  recording: Recording,
  sound: Sound,
  board: Board,
): Zone {
  const root = board.saved(board.inherited(sample, 'rootNote', recording.root ?? 60));
  const gain = sound.gain * Math.max(0, gainIn(sample.text('volume')) ?? 1);
  const tuning = sample.giving('tuning').number('tuning') ?? 0;
  return {
    ...neutralZone(newId(), recording.sampleId, recording.sample),
    ...conditions,
    ...playbackOf(sample, recording, board, isStruck(conditions), sound.hasEnvelope),
    ...sound.lists,
    root: clamp(root, 0, 127),
    rootFrom: 'file',
    tuneCents: clamp(sound.tuneCents + 100 * tuning, -12_700, 12_700),
    keyTrackingCents: 100 * board.saved(board.inherited(sample, 'pitchKeyTrack', 1)),
    gainDb: gain > 0 ? clamp(decibelsOf(gain), SILENT_DB, LOUDEST_DB) : SILENT_DB,
    pan: clamp(sound.pan + panOf(sample, board), -1, 1),
    velocityTracking: sound.velocityTracking,
    velocityCurve: sound.velocityCurve,
    releaseDecayDbPerSecond: conditions.trigger === 'release' ? releaseDecayOf(sample) : 0,
  };
}
