import type { Frames } from '../src/instrument/units';
import { ZERO } from './engine/clock';
import type { Engine } from './engine/engine';
import { LEVEL_FADE_FRAMES } from './engine/voice/ladder';
import type { Voice } from './engine/voice/voice';
import { POOL_SIZE } from './engine/voice/voice-pool';
import { CLIPPED } from './kernels/assembly/layout';
import { REPORT, VOICE_REPORT } from './protocol';

/** Posting copies a whole buffer, so there is one for few voices, one for many and one for all. */
const VOICE_CAPACITIES = [32, 320, POOL_SIZE];

/** Describes the engine to the page, from buffers that are made once. */
export class Reporter {
  /** The share of real time spent rendering. */
  load = ZERO;
  private readonly buffers = VOICE_CAPACITIES.map(
    (voices) => new Float32Array(REPORT.fields + voices * VOICE_REPORT.fields),
  );

  constructor(private readonly engine: Engine) {}

  /** Valid until the next call. Peaks and flags start again. */
  report(): Float32Array {
    const { voices, sequencer, looper, clock, heap, pool, supply, live, song } = this.engine;
    let size = 0;
    while (voices.count > VOICE_CAPACITIES[size]) size++;
    const report = this.buffers[size];
    report[REPORT.voiceCount] = voices.count;
    report[REPORT.q30Clipped] = heap.integers[CLIPPED];
    heap.integers[CLIPPED] = 0;
    report[REPORT.load] = this.load;
    report[REPORT.songPlaying] = sequencer.isPlaying ? 1 : 0;
    report[REPORT.songSeconds] = sequencer.position / clock.sampleRate;
    report[REPORT.looping] = looper.isRunning ? 1 : 0;
    report[REPORT.beats] = clock.beats;
    report[REPORT.pagesInUse] = pool.readyCount;
    report[REPORT.latePages] = supply.lateCount;
    report[REPORT.keySwitch] = (sequencer.isPlaying ? song : live).ports[0].triggers.lastSwitch ?? -1;
    this.describeOutput(report);
    for (let i = 0; i < voices.count; i++) {
      this.describeVoice(voices.all[i], report, REPORT.fields + i * VOICE_REPORT.fields);
    }
    return report;
  }

  private describeOutput(report: Float32Array): void {
    const { limiter, difference } = this.engine.monitor;
    const count = Math.max(1, difference.sampleCount);
    report[REPORT.leftPeak] = limiter.leftPeak;
    report[REPORT.rightPeak] = limiter.rightPeak;
    report[REPORT.limiterReduction] = Math.max(limiter.deepestReduction, difference.limiter.deepestReduction);
    report[REPORT.differenceRms] = Math.sqrt(difference.differenceEnergy / count);
    report[REPORT.referenceRms] = Math.sqrt(difference.referenceEnergy / count);
    limiter.leftPeak = limiter.rightPeak = 0;
    limiter.deepestReduction = difference.limiter.deepestReduction = 0;
    difference.differenceEnergy = difference.referenceEnergy = difference.sampleCount = 0;
  }

  private describeVoice(
    { zone, note, playhead, pitch, envelope }: Voice,
    report: Float32Array,
    at: number,
  ): void {
    const { library, monitor } = this.engine;
    const { ladder } = pitch;
    const usesLevels = monitor.heard.mode.decimator !== null;
    const fadedFrames: Frames = usesLevels ? ladder.fadedFrames : LEVEL_FADE_FRAMES;
    report[at + VOICE_REPORT.zoneIndex] = library.own.indices.get(zone) ?? -1;
    report[at + VOICE_REPORT.channel] = note.channel.index;
    report[at + VOICE_REPORT.key] = note.key;
    report[at + VOICE_REPORT.position] = playhead.fileFrame(zone.source);
    report[at + VOICE_REPORT.ratio] = pitch.ratioTo;
    report[at + VOICE_REPORT.level] = usesLevels ? ladder.level : 0;
    report[at + VOICE_REPORT.previousLevel] = usesLevels ? ladder.previousLevel : 0;
    report[at + VOICE_REPORT.crossfade] = Math.min(1, fadedFrames / LEVEL_FADE_FRAMES);
    report[at + VOICE_REPORT.levelChanges] = usesLevels ? ladder.levelChanges : 0;
    report[at + VOICE_REPORT.envelope] = envelope.level;
  }
}
