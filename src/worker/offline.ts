// The engine without an audio thread: for exports, measurements and the command line.
import { Engine } from '../../worklet/engine/engine';
import { codesOfMessage, encodeControls, encodeEvents } from '../../worklet/engine/events';
import { SPAN_FRAMES } from '../../worklet/kernels/assembly/layout';
import { kernelKit } from '../../worklet/kernels/kit';
import { FileError } from '../instrument/file-error';
import type { Patch } from '../instrument/instrument';
import type { Controls } from '../instrument/parameters';
import { presetsOfSong } from '../instrument/presets';
import type { Song } from '../instrument/song';
import type { Frames, Hertz, Seconds } from '../instrument/units';
import type { JobContext } from './job-context';
import { startPaging } from './pages';
import { playingOf } from './pages/playing';

export interface OfflineOptions {
  patch: Patch;
  sampleRate: Hertz;
  /** These overrule the patch's own parameters and interpolator settings. */
  controls?: Partial<Controls>;
  /** For pages. It is exceeded only where the voices of one moment need more. */
  budgetBytes?: number;
  /** Builds no page before a voice needs it. Otherwise an instrument that fits the budget is built whole. */
  isOnDemand?: boolean;
  /** Limits as the page does. `renderSong` takes the delay out again. */
  looksAhead?: boolean;
}

/** Less than in playing, since no note's start has to be kept. */
const BUDGET_BYTES = 192e6;
const SLOTS_PER_ENLARGEMENT = 16;

/** Whatever is set takes effect at the next multiple of 128 frames, as it does in the worklet. */
export interface OfflineSampler {
  readonly voiceCount: number;
  readonly isSongPlaying: boolean;
  /** An effect still has something to play. */
  readonly isRinging: boolean;
  /** By which the limiter holds the sound back. */
  readonly delay: Frames;
  /** Sounding notes follow the edits. The patch's parameters are not applied again. */
  setPatch(patch: Patch): Promise<void>;
  /** Prepares the presets that the song uses, and starts it. */
  setSong(song: Song): Promise<void>;
  setControls(values: Partial<Controls>): void;
  /** `when` counts from the first frame rendered. */
  midi(bytes: ArrayLike<number>, when?: Seconds): void;
  panic(): void;
  /** Returns how many frames it has rendered. It stops short at a missing page: call `fetchPages`, and go on. */
  render(left: Float32Array, right: Float32Array): Frames;
  fetchPages(): Promise<void>;
}

export async function createOfflineSampler(
  options: OfflineOptions,
  context: JobContext,
): Promise<OfflineSampler> {
  const { sampleRate, controls, budgetBytes = BUDGET_BYTES, looksAhead } = options;
  const kit = await kernelKit();
  const engine = new Engine(kit, { sampleRate, budgetBytes, looksAhead, waitsForPages: true });
  const { library, pool } = engine;
  const { loader, server } = startPaging({
    ...{ kernels: kit.module, context, library, sampleRate, budgetBytes, isRealTime: false },
    prepares: options.isOnDemand ? 'nothing' : 'all',
    deliver: async (parcel) => (pool.receive(parcel), parcel),
  });
  let { patch } = options;
  let presets: number[] = [];

  const sampler: OfflineSampler = {
    get voiceCount() {
      return engine.voices.count;
    },
    get isSongPlaying() {
      return engine.sequencer.isPlaying;
    },
    get isRinging() {
      return engine.monitor.effects.isRinging;
    },
    delay: engine.monitor.limiter.delay,
    async setPatch(edited) {
      const playing = playingOf({ ...edited.instrument.parameters, ...edited.listening, ...controls });
      await loader.load(edited, presets, playing, context);
      patch = edited;
    },
    async setSong(song) {
      presets = presetsOfSong(song, patch.instrument.bank);
      if (presets.length > 0) await sampler.setPatch(patch);
      engine.sequencer.setSong(encodeEvents(song.events, sampleRate), Math.round(song.seconds * sampleRate));
      engine.sequencer.play();
    },
    setControls(values) {
      for (const [control, value] of encodeControls(values)) engine.queue.push(control, value, 0);
    },
    midi(bytes, when = 0) {
      for (const code of codesOfMessage(bytes)) engine.queue.push(code, 0, Math.round(when * sampleRate));
    },
    panic: () => engine.panic(),
    render: (left, right) => engine.render(left, right),
    async fetchPages() {
      if (pool.isShort && !pool.growTo(pool.capacity + SLOTS_PER_ENLARGEMENT)) {
        throw new FileError(
          patch.instrument.name,
          'its notes need more memory at once than this device grants',
        );
      }
      pool.isShort = false;
      await server.request(pool.takeRequests(), Infinity);
    },
  };
  await sampler.setPatch(patch);
  sampler.setControls({ ...patch.instrument.parameters, ...patch.listening, blind: false });
  sampler.setControls(controls ?? {});
  return sampler;
}

const BLOCK_FRAMES: Frames = 128 * SPAN_FRAMES;
/** A one-shot pitched far down could go on for days; it is faded out this long after the song. */
const LONGEST_TAIL: Seconds = 30 * 60;

/** Renders from the song's time 0 to the end of its last release or echo, in blocks of [left, right]. */
export async function* renderSong(
  { song, ...options }: OfflineOptions & { song: Song },
  context: JobContext,
): AsyncGenerator<[Float32Array, Float32Array]> {
  const sampler = await createOfflineSampler({ ...options, isOnDemand: true }, context);
  await sampler.setSong(song);
  let heldBack = sampler.delay;
  const isPlaying = (): boolean => sampler.isSongPlaying || sampler.voiceCount > 0 || sampler.isRinging;
  const isSounding = (): boolean => isPlaying() || heldBack > 0;
  for (let done = 0; isSounding(); done += BLOCK_FRAMES) {
    const seconds = done / options.sampleRate;
    await context.step({
      label: `Rendering ${song.name}`,
      fraction: Math.min(1, seconds / (song.seconds || 1)),
    });
    if (seconds > song.seconds + LONGEST_TAIL) sampler.panic();
    const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
    let end = 0;
    while (end < BLOCK_FRAMES && isSounding()) {
      const isOver = !isPlaying();
      const spans = [left, right].map((side) => side.subarray(end, end + SPAN_FRAMES));
      while (sampler.render(spans[0], spans[1]) === 0) await sampler.fetchPages();
      end += isOver ? Math.min(SPAN_FRAMES, heldBack) : SPAN_FRAMES;
      if (isOver) heldBack -= SPAN_FRAMES;
    }
    const start = done === 0 ? sampler.delay : 0;
    yield [left.subarray(start, end), right.subarray(start, end)];
  }
}
