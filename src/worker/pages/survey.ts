// An OfflineAudioContext renders without a pause, so its engine cannot wait for a page. Instead another
// engine goes through the same events without a sound, and notes each page that a voice would need.
import { Engine } from '../../../worklet/engine/engine';
import { EVENT_FIELDS } from '../../../worklet/engine/events';
import { PagePool, READY } from '../../../worklet/engine/pages/pool';
import { SPAN_FRAMES } from '../../../worklet/kernels/assembly/layout';
import { kernelKit } from '../../../worklet/kernels/kit';
import type { Frames, Hertz } from '../../instrument/units';
import type { ChosenPage } from './choice';
import { setupOf, type Loaded } from './patch-loader';
import { pageKey, stage } from './plan';

export interface Schedule {
  /** All that the engine has been sent, as a list of events. */
  events: Float64Array;
  /** What is left to render. */
  from: Frames;
  to: Frames;
}

export async function surveyPages(
  { patch, plans }: Loaded,
  sampleRate: Hertz,
  schedule: Schedule,
): Promise<ChosenPage[]> {
  const { events, from, to } = schedule;
  const pages = new Map<number, ChosenPage>();
  class EndlessPool extends PagePool {
    override want(sourceId: number, page: number, _inFrames: Frames, isUrgent: boolean): number {
      const key = pageKey(sourceId, page);
      if (isUrgent && this.clock.frame >= from && !pages.has(key))
        pages.set(key, { sourceId, page, keys: [] });
      return READY;
    }
  }
  const engine = new Engine(await kernelKit(), { sampleRate, budgetBytes: 0, Pool: EndlessPool });
  engine.monitor.isMute = true;
  await stage(engine.library, plans, new Map(), async () => {});
  engine.library.commit([...plans.keys()], setupOf(patch));
  const { clock, queue, voices } = engine;
  for (let at = 0; at < events.length; at += EVENT_FIELDS)
    queue.push(events[at + 1], events[at + 2], events[at]);
  const block = new Float32Array(SPAN_FRAMES);
  while (clock.frame < to && (!queue.isEmpty || voices.count > 0)) engine.render(block, block);
  return [...pages.values()];
}
