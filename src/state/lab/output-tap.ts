// What the live plots are drawn from: the sound before the effects.
import { isMipMode } from '../../instrument/modes';
import type { Listening } from '../../instrument/parameters';
import { clamp, type Hertz, type Seconds } from '../../instrument/units';
import { useListening } from '../listening';
import { currentHost, onOutput, onTelemetry, type VoiceStatus } from '../sampler';
import { packVoices } from './ladder-voices';

export interface OutputFrame {
  /** The latest sound, left and right. Their length is a power of two. */
  channels: Float32Array<ArrayBuffer>[];
  sampleRate: Hertz;
  listenTo: Listening['listenTo'];
  /** For `unpackVoices`. */
  voices: Float32Array;
  /** Whether the mode that is heard reads the MIP-map. */
  hasLevels: boolean;
}

export interface OutputTap {
  /** About the last `seconds` of sound; `null` without a sampler, and in a blind test. */
  read(seconds: Seconds): OutputFrame | null;
  close(): void;
}

const LONGEST_WINDOW_FRAMES = 32768;

/** The analysers only lend their samples: their own window would hide all that lies under about −60 dB. */
export function tapOutput(): OutputTap {
  let analysers: AnalyserNode[] = [];
  let voices: VoiceStatus[] = [];
  const stopTelemetry = onTelemetry((telemetry) => (voices = telemetry.voices));
  const stopOutput = onOutput((context) => {
    const output = currentHost()?.dryOutput;
    if (!output) return;
    const splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    output.connect(splitter);
    analysers = [0, 1].map((channel) => splitter.connect(new AnalyserNode(context), channel) as AnalyserNode);
    return () => {
      output.disconnect(splitter);
      analysers = [];
    };
  });

  return {
    read(seconds) {
      const { blind, listenTo, modeA, modeB } = useListening.getState();
      if (blind || analysers.length === 0) return null;
      const { sampleRate } = analysers[0].context;
      const frames = clamp(2 ** Math.round(Math.log2(seconds * sampleRate)), 32, LONGEST_WINDOW_FRAMES);
      const channels = analysers.map((analyser) => {
        if (analyser.fftSize !== frames) analyser.fftSize = frames;
        const samples = new Float32Array(frames);
        analyser.getFloatTimeDomainData(samples);
        return samples;
      });
      const hasLevels = isMipMode(listenTo === 'b' ? modeB : modeA);
      return { channels, sampleRate, listenTo, voices: packVoices(voices), hasLevels };
    },
    close() {
      stopTelemetry();
      stopOutput();
    },
  };
}
