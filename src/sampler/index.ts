// The package's public face. Whatever is exported here has to keep working, so it is kept small.
import { STATUS } from '../../worklet/engine/midi/numbers';
import type { Assumption } from '../instrument/assumption';
import { MEMORY_MEGABYTES } from '../instrument/memory';
import { isCoreMode, MODES, type Mode } from '../instrument/modes';
import type { InstrumentParameters } from '../instrument/parameters';
import type { Progress } from '../instrument/progress';
import { checkObject, refuse } from '../instrument/wrong-argument';
import { Arguments, readNumber, type ToneClock } from './api/arguments';
import { beforeRendering, nativeContextOf, Outlet } from './api/graph';
import { Loader } from './api/loader';
import { notePlayer, USUAL_VELOCITY } from './api/notes';
import type { Sampler } from './api/sampler';
import type { SamplerOptions, ToneContext } from './api/values';
import { CoreHost } from './core-host';
import { fileThreads } from './threads';

export type * from './api/sampler';
export type * from './api/values';
export type { Assumption, InstrumentParameters, Mode, Progress };

const MIDI_MESSAGE = 'a MIDI message such as [0x90, 60, 100]';

const readMode = (mode: Mode): Mode =>
  MODES.includes(mode) ? mode : refuse('mode', `one of ${MODES.join(', ')}`, mode, RangeError);

/**
 * Starts a sampler in a live or offline context. It is silent until it has been loaded and connected.
 * @example
 * const sampler = await createSampler(new AudioContext(), { mode: 'mip-hq' });
 * @example
 * const buffer = await Tone.Offline(async (context) => {
 *   const sampler = await createSampler(context);
 *   await sampler.load({ C4: 'c4.wav' });
 *   sampler.connect(context.destination);
 *   sampler.play('E4', { duration: 1 });
 * }, 2);
 */
export async function createSampler(
  context: BaseAudioContext | ToneContext,
  options: SamplerOptions = {},
): Promise<Sampler> {
  const native = nativeContextOf(context);
  checkObject('options', options);
  const { least, usual, most } = MEMORY_MEGABYTES;
  const { memoryMegabytes = usual, q30 } = options;
  const mode = readMode(options.mode ?? 'mip-hq');
  const host = await new CoreHost(native, fileThreads, {
    budgetBytes: 1e6 * readNumber('memoryMegabytes', memoryMegabytes, least, most),
    looksAhead: false,
  }).start(!isCoreMode(mode, q30 ?? false));
  host.onTrouble((message) => console.warn(`Multum: ${message}`));
  const read = new Arguments(context as ToneClock);
  const loader = new Loader(host);
  const outlet = new Outlet(host.output);
  let loading: Promise<unknown> | undefined;
  let isDisposed = false;

  beforeRendering(native, async () => {
    // Whoever asked for the load hears of its failure.
    await loading?.catch(() => {});
    await host.sync().catch((error) => isDisposed || Promise.reject(error));
  });

  const sampler: Sampler = {
    load(source, options) {
      const result = loader.load(source, options);
      loading = result;
      return result;
    },
    connect(destination) {
      outlet.connect(destination);
      return destination;
    },
    disconnect: (destination?: unknown) => outlet.disconnect(destination),
    play: notePlayer(read, native, (events) => host.sendOwn(events)),
    stopAll: (when) => host.stopAll(read.when(when)),
    noteOn: (key, velocity = USUAL_VELOCITY, when) =>
      host.midi([STATUS.noteOn, read.midiKey(key), read.midiVelocity(velocity)], read.when(when)),
    noteOff: (key, when) => host.midi([STATUS.noteOff, read.midiKey(key), 0], read.when(when)),
    bend(amount, when) {
      // Programs rely on NaN centring the wheel.
      if (Number.isNaN(amount)) read.warn('amount', 'a number from -1 to 1', amount);
      const position = Number.isNaN(amount) ? 0 : read.clamped('amount', amount, -1, 1);
      const value = Math.min(16383, Math.round(8192 * (1 + position)));
      host.midi([STATUS.bend, value & 0x7f, value >> 7], read.when(when));
    },
    midi(bytes, when) {
      if (typeof bytes !== 'object' || bytes?.length === undefined) refuse('bytes', MIDI_MESSAGE, bytes);
      if (!(bytes[0] >= 0x80 && bytes[0] <= 0xff))
        read.warn('the first byte', 'a status from 128 to 255', bytes[0]);
      host.midi(bytes, read.when(when));
    },
    setParameters(values, when) {
      checkObject('values', values);
      host.setControls(values, read.when(when));
    },
    setMode(mode, options = {}) {
      checkObject('options', options);
      host.setControls({ modeA: readMode(mode), q30A: options.q30 ?? false }, read.when(options.when));
    },
    sync: () => host.sync(),
    dispose() {
      isDisposed = true;
      loader.dispose();
      outlet.dispose();
      host.dispose();
    },
  };
  sampler.setMode(mode, { q30 });
  return sampler;
}
