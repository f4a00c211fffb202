import { writeWav } from '../../src/formats/audio/wav-writer';
import type * as Library from '../../src/sampler';
import { ROOT, SAMPLE_RATE, notesOf, offlineContext, renderContext, type Contender } from './work';

/** The built package, as a user would import it. */
export const library = import(/* @vite-ignore */ new URL('lib/index.js', location.href).href) as Promise<
  typeof Library
>;

export function loopedWav(channels: Float32Array[], format: 'f32' | 's24' = 'f32'): Blob {
  const loop = { start: 0, end: channels[0].length, type: 'forward' } as const;
  return writeWav({ sampleRate: SAMPLE_RATE, channels }, { format, root: ROOT, loop });
}

export const multum =
  (options: Library.SamplerOptions): Contender =>
  async (work) => {
    const context = offlineContext(work);
    const sampler = await (await library).createSampler(context, options);
    await sampler.load(loopedWav(work.channels));
    sampler.setParameters({ polyphony: 512, vibratoDepthCents: work.vibratoCents ?? 0, releaseSeconds: 30 });
    sampler.connect(context.destination);
    for (const { channel, key } of notesOf(work.keys)) {
      sampler.midi([0x90 | channel, key, 127], 0);
      if (work.isDecaying) sampler.midi([0x80 | channel, key, 0], 0.01);
    }
    await sampler.sync();
    const rendering = await renderContext(context);
    sampler.dispose();
    return rendering;
  };
