import { writeWav } from '../../src/formats/audio/wav-writer';
import type * as Library from '../../src/sampler';
import {
  SHAPE,
  notesOf,
  offlineContext,
  renderContext,
  type Contender,
  type Sample,
  type Work,
} from './work';

/** The built package, as a user would import it. */
export const library = import(/* @vite-ignore */ new URL('lib/index.js', location.href).href) as Promise<
  typeof Library
>;

export function loopedWav({ channels, sampleRate, root }: Sample, format: 'f32' | 's24' = 'f32'): Blob {
  const loop = { start: 0, end: channels[0].length, type: 'forward' } as const;
  return writeWav({ sampleRate, channels }, { format, root, loop });
}

/** An SFZ's decay takes its stated time to fall this far. */
const DECAY_DB = 80;

function filesOf({ samples, isShaped }: Work): File[] {
  const shape = `cutoff=${SHAPE.cutoffHz} ampeg_sustain=0 ampeg_decay=${DECAY_DB / SHAPE.fallDbPerSecond}`;
  const regions = samples.map(
    ({ keys, root }, index) =>
      `<region> sample=${index}.wav lokey=${keys[0]} hikey=${keys[1]} pitch_keycenter=${root}`,
  );
  const text = [
    `<global> loop_mode=loop_continuous ampeg_release=30 ${isShaped ? shape : ''}`,
    ...regions,
  ].join('\n');
  return [
    new File([text], 'bench.sfz'),
    ...samples.map((sample, index) => new File([loopedWav(sample)], `${index}.wav`)),
  ];
}

export const multum =
  (options: Library.SamplerOptions): Contender =>
  async (work) => {
    const context = offlineContext(work);
    const sampler = await (await library).createSampler(context, options);
    await sampler.load(filesOf(work));
    sampler.setParameters({ polyphony: 512, ...work.parameters });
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
