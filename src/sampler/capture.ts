// Reads samples as they are: a node's, or a microphone's with as little of the output device's help as may be.
import captureUrl from '../../worklet/capture?worker&url';
import type { Audio } from '../instrument/sample';

export interface Capture {
  /** Each block has two channels. */
  start(stream: MediaStream, onBlock: (block: Audio) => void): Promise<void>;
  close(): void;
}

declare const MediaStreamTrackProcessor:
  | (new (init: { track: MediaStreamTrack; maxBufferSize: number }) => {
      readable: ReadableStream<AudioData>;
    })
  | undefined;

/** Of about 10 ms each. Beyond it, a page that is held up would lose the oldest. */
const MOST_WAITING_BLOCKS = 2000;

function blockOf(data: AudioData): Audio {
  const channels = [0, Math.min(1, data.numberOfChannels - 1)].map((planeIndex) => {
    const channel = new Float32Array(data.numberOfFrames);
    data.copyTo(channel, { planeIndex, format: 'f32-planar' });
    return channel;
  });
  const { sampleRate } = data;
  data.close();
  return { sampleRate, channels };
}

/** On the microphone's own clock, and at its own rate. */
function trackCapture(Processor: NonNullable<typeof MediaStreamTrackProcessor>): Capture {
  const controller = new AbortController();
  return {
    async start(stream, onBlock) {
      const [track] = stream.getAudioTracks();
      const { readable } = new Processor({ track, maxBufferSize: MOST_WAITING_BLOCKS });
      const sink = new WritableStream<AudioData>({
        write: (data) => (controller.signal.aborted ? data.close() : onBlock(blockOf(data))),
      });
      // It rejects on closing; a device that goes is reported by its track.
      readable.pipeTo(sink, { signal: controller.signal }).catch(() => {});
    },
    close: () => controller.abort(),
  };
}

const modules = new WeakSet<BaseAudioContext>();

/** Gives what a node puts out, in blocks of two channels, until `signal` aborts. */
export async function captureNode(
  source: AudioNode,
  onBlock: (block: Audio) => void,
  signal: AbortSignal,
): Promise<void> {
  const { context } = source;
  if (!modules.has(context)) await context.audioWorklet.addModule(captureUrl);
  modules.add(context);
  if (signal.aborted) return;
  const node = new AudioWorkletNode(context, 'multum-capture', { numberOfOutputs: 0 });
  node.port.onmessage = ({ data }: MessageEvent<Float32Array[]>) =>
    onBlock({ sampleRate: context.sampleRate, channels: data });
  source.connect(node);
  signal.addEventListener('abort', () => {
    node.port.onmessage = null;
    node.port.postMessage(null);
    source.disconnect(node);
  });
}

/** A context runs on the output's clock. If that device is lost, another context takes over at the same rate. */
function contextCapture(): Capture {
  let context = new AudioContext({ latencyHint: 'playback' });
  const { sampleRate } = context;
  let closing = new AbortController();
  const capture: Capture = {
    async start(stream, onBlock) {
      context.addEventListener(
        'error',
        function takeOver() {
          capture.close();
          closing = new AbortController();
          context = new AudioContext({ latencyHint: 'playback', sampleRate });
          capture.start(stream, onBlock).catch(() => {});
        },
        { once: true },
      );
      await captureNode(context.createMediaStreamSource(stream), onBlock, closing.signal);
      void context.resume();
    },
    close() {
      closing.abort();
      context.close().catch(() => {});
    },
  };
  return capture;
}

/** Call it after a click, which a browser takes as leave to start audio. */
export const createCapture = (): Capture =>
  typeof MediaStreamTrackProcessor === 'undefined'
    ? contextCapture()
    : trackCapture(MediaStreamTrackProcessor);
