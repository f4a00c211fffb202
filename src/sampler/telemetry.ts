import { SLOT_BYTES } from '../../worklet/engine/pages/layout';
import { REPORT, VOICE_REPORT } from '../../worklet/protocol';
import { decibels } from '../dsp/decibels';
import type { SongEvent } from '../instrument/song';
import type { Telemetry, VoiceStatus } from './host-types';

function readVoice(report: Float32Array, at: number): VoiceStatus {
  return {
    zoneIndex: report[at + VOICE_REPORT.zoneIndex],
    channel: report[at + VOICE_REPORT.channel],
    key: report[at + VOICE_REPORT.key],
    position: report[at + VOICE_REPORT.position],
    ratio: report[at + VOICE_REPORT.ratio],
    level: report[at + VOICE_REPORT.level],
    previousLevel: report[at + VOICE_REPORT.previousLevel],
    crossfade: report[at + VOICE_REPORT.crossfade],
    levelChanges: report[at + VOICE_REPORT.levelChanges],
    envelope: report[at + VOICE_REPORT.envelope],
  };
}

export function readTelemetry(report: Float32Array, songEvents: SongEvent[]): Telemetry {
  return {
    voices: Array.from({ length: report[REPORT.voiceCount] }, (_, index) =>
      readVoice(report, REPORT.fields + index * VOICE_REPORT.fields),
    ),
    peaks: [report[REPORT.leftPeak], report[REPORT.rightPeak]],
    q30Clipped: report[REPORT.q30Clipped] !== 0,
    limitingDb: -decibels(1 - report[REPORT.limiterReduction]) || 0,
    differenceRms: report[REPORT.differenceRms],
    referenceRms: report[REPORT.referenceRms],
    load: Math.min(1, report[REPORT.load]),
    memoryBytes: report[REPORT.pagesInUse] * SLOT_BYTES,
    latePages: report[REPORT.latePages],
    keySwitch: report[REPORT.keySwitch] < 0 ? null : report[REPORT.keySwitch],
    song: { playing: report[REPORT.songPlaying] !== 0, seconds: report[REPORT.songSeconds] },
    loop: { running: report[REPORT.looping] !== 0, beats: report[REPORT.beats] },
    songEvents,
  };
}
