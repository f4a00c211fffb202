/** Each channel is the base64 of its floats, which crosses from the page far quicker than an array. */
export interface EncodedSound {
  sampleRate: number;
  channels: string[];
}

interface Tap {
  context: AudioContext;
  input: GainNode;
  analysers: AnalyserNode[];
  module?: Promise<void>;
}

declare global {
  interface Window {
    dropouts: number;
    speakers: {
      context(): AudioContext;
      /** Gives the context that was playing. */
      loseDevice(): AudioContext;
      listen(frames: number): Promise<EncodedSound>;
      startRecording(): Promise<void>;
      stopRecording(): Promise<EncodedSound>;
    };
  }
}

/**
 * Runs in the page before its own scripts. Whatever is connected to a live context's destination is
 * also connected to a tap, so tests hear what the speakers would, and the page needs no hook for them.
 */
export function installSpeakers() {
  const connect = AudioNode.prototype.connect;
  const taps = new WeakMap();
  const contexts = new Set<AudioContext>();
  let tap: Tap;

  function tapOf(context: AudioContext): Tap {
    const input = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    const splitter = input.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    const analysers = [0, 1].map(
      (side) => splitter.connect(new AnalyserNode(context, { fftSize: 32768 }), side) as AnalyserNode,
    );
    return { context, input, analysers };
  }

  AudioNode.prototype.connect = function (
    this: AudioNode,
    target: AudioNode | AudioParam,
    ...rest: number[]
  ) {
    if (this.context instanceof AudioContext) contexts.add(this.context);
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      tap = taps.get(this.context) ?? tapOf(this.context);
      taps.set(this.context, tap);
      Reflect.apply(connect, this, [tap.input]);
    }
    return Reflect.apply(connect, this, [target, ...rest]);
  };

  async function until(condition: () => unknown) {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
  }

  function encode(channels: Float32Array[]) {
    function text(bytes: Uint8Array) {
      let letters = '';
      for (let at = 0; at < bytes.length; at += 8192)
        letters += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
      return btoa(letters);
    }
    return {
      sampleRate: tap.context.sampleRate,
      channels: channels.map((c) => text(new Uint8Array(c.buffer))),
    };
  }

  const RECORDER = `registerProcessor('test-recorder', class extends AudioWorkletProcessor {
    process([input]) {
      this.port.postMessage([0, 1].map((side) => input[side] ?? new Float32Array(128)));
      return true;
    }
  })`;
  let recording: { node: AudioWorkletNode; blocks: Float32Array[][] };

  window.speakers = {
    context: () => tap?.context,

    loseDevice() {
      for (const context of contexts) {
        if (context.state === 'closed') continue;
        void context.suspend();
        context.dispatchEvent(new Event('error'));
      }
      return tap.context;
    },

    async listen(frames) {
      await until(() => tap);
      const heard = tap;
      const end = heard.context.currentTime + frames / heard.context.sampleRate + 0.03;
      await until(() => heard.context.currentTime >= end || tap !== heard);
      const channels = tap.analysers.map((analyser) => {
        const samples = new Float32Array(analyser.fftSize);
        analyser.getFloatTimeDomainData(samples);
        return samples.slice(-frames);
      });
      return encode(channels);
    },

    async startRecording() {
      const { context, input } = tap;
      tap.module ??= context.audioWorklet.addModule(
        URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })),
      );
      await tap.module;
      const node = new AudioWorkletNode(context, 'test-recorder', { numberOfOutputs: 0 });
      input.connect(node);
      const blocks: Float32Array[][] = [];
      node.port.onmessage = ({ data }) => blocks.push(data);
      recording = { node, blocks };
      await until(() => blocks.length > 0);
    },

    async stopRecording() {
      const { node, blocks } = recording;
      const end = blocks.length + 32;
      await until(() => blocks.length >= end);
      tap.input.disconnect(node);
      node.port.close();
      const sides = [0, 1].map(() => new Float32Array(128 * blocks.length));
      blocks.forEach((block, index) => sides.forEach((side, i) => side.set(block[i], 128 * index)));
      return encode(sides);
    },
  };
}

/** Lets a test set `window.dropouts`. A busy machine's real ones would change the page at random. */
export function installDropoutCounter() {
  window.dropouts = 0;
  Object.defineProperty(AudioContext.prototype, 'playbackStats', {
    get: () => ({ underrunEvents: window.dropouts }),
  });
}
