// The engine as the audio thread runs it, never waiting, with a worker that answers when the test says so.
import type { Patch } from '../../../src/instrument/instrument';
import type { Controls } from '../../../src/instrument/parameters';
import type { JobContext } from '../../../src/worker/job-context';
import { startPaging } from '../../../src/worker/pages';
import { playingOf } from '../../../src/worker/pages/playing';
import type { Readiness } from '../../../src/worker/pages/preparation';
import type { KernelKit } from '../../kernels/kernels';
import { kernelKit } from '../../kernels/kit';
import { Engine } from '../engine';
import { codesOfMessage, encodeControls } from '../events';
import { SLOT_BYTES } from '../pages/layout';
import { REQUEST } from '../pages/messages';
import { madeUpContext, RATE } from './rig';

export interface LiveOptions {
  slots: number;
  prepares?: 'first' | 'nothing';
  controls?: Partial<Controls>;
  context?: JobContext;
  kit?: KernelKit;
}

export async function liveRig(patch: Patch, options: LiveOptions) {
  const { slots, prepares = 'nothing', context = madeUpContext() } = options;
  const [kit, budgetBytes] = [options.kit ?? (await kernelKit()), slots * SLOT_BYTES];
  const engine = new Engine(kit, { sampleRate: RATE, budgetBytes });
  const { library, pool } = engine;
  const reports: Readiness[] = [];
  const { loader, server } = startPaging({
    ...{ kernels: kit.module, context, library, sampleRate: RATE, budgetBytes, prepares, isRealTime: false },
    deliver: async (parcel) => (pool.receive(parcel), parcel),
    onReadiness: (readiness) => reports.push(readiness),
  });
  let waiting: { request: Int32Array; quantum: number }[] = [];
  let quantum = 0;

  const live = {
    engine,
    loader,
    reports,
    /** How many quanta the next page that is asked for takes to come. */
    delay: () => 0,
    load: (next: Patch) => loader.load(next, [], playingOf(options.controls ?? {}), context),
    midi: (...bytes: number[]) => engine.queue.push(codesOfMessage(bytes)[0], 0, 0),
    setControls: (values: Partial<Controls>) =>
      encodeControls(values).forEach(([control, value]) => engine.queue.push(control, value, 0)),
    async prepared() {
      while (reports.at(-1)!.fraction < 1) await new Promise(setImmediate);
      await new Promise(setImmediate);
    },
    /** The left channel. */
    async render(quanta: number) {
      const [left, right] = [new Float32Array(128 * quanta), new Float32Array(128)];
      for (let at = 0; at < left.length; at += 128, quantum++) {
        engine.render(left.subarray(at, at + 128), right);
        const requests = pool.takeRequests();
        for (let from = 1; from < requests.length; from += REQUEST.fields)
          waiting.push({
            request: requests.subarray(from, from + REQUEST.fields),
            quantum: quantum + live.delay(),
          });
        const due = waiting.filter((other) => other.quantum <= quantum);
        waiting = waiting.filter((other) => other.quantum > quantum);
        if (due.length > 0)
          await server.request(
            Int32Array.from([due.length, ...due.flatMap(({ request }) => [...request])]),
            Infinity,
          );
      }
      return left;
    },
  };
  await live.load(patch);
  live.setControls(options.controls ?? {});
  return live;
}
