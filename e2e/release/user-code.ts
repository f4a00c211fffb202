// What a user of the library writes. The tests copy it into a project that has installed the package.
import { createSampler, type Mode, type Sampler } from 'multum';

async function play(url: string, mode: Mode) {
  const context = new OfflineAudioContext(2, 48000, 48000);
  const sampler: Sampler = await createSampler(context, { mode: 'nearest' });
  const fractions: number[] = [];
  await sampler.load(url, { onProgress: ({ fraction }) => fractions.push(fraction) });
  sampler.connect(context.destination);
  sampler.setMode(mode);
  sampler.setParameters({ bendRangeSemitones: 4 });
  sampler.bend(0.5);
  sampler.noteOn(67, 100, 0.1);
  sampler.noteOff(67, 0.9);
  await sampler.sync();
  const sound = await context.startRendering();
  sampler.dispose();
  return { samples: [...sound.getChannelData(0).subarray(12000, 12000 + 16384)], fractions };
}

/** Notes from all over the keyboard, which reach many levels and far past their heads. */
async function playLong(url: string, memoryMegabytes: number) {
  const context = new OfflineAudioContext(1, 6 * 48000, 48000);
  const sampler = await createSampler(context, { memoryMegabytes });
  await sampler.load(url);
  sampler.connect(context.destination);
  for (const [index, key] of [48, 61, 80, 90].entries()) sampler.noteOn(key, 60, index);
  await sampler.sync();
  const samples = (await context.startRendering()).getChannelData(0);
  sampler.dispose();
  return {
    digest: [...new Uint8Array(await crypto.subtle.digest('SHA-256', samples))],
    last: [...samples.slice(-128)],
  };
}

async function playSong(song: {
  url: string;
  events: { seconds: number; midi: number[] }[];
  mode: Mode;
  q30: boolean;
}) {
  const context = new OfflineAudioContext(2, 30000, 48000);
  const sampler = await createSampler(context);
  await sampler.load(song.url);
  sampler.connect(context.destination);
  sampler.setMode(song.mode, { q30: song.q30 });
  for (const { midi, seconds } of song.events) sampler.midi(midi, seconds);
  const sound = await context.startRendering();
  sampler.dispose();
  return [...sound.getChannelData(0)];
}

Object.assign(window, { play, playLong, playSong });

// These two fail to compile only if the package's types are really there.
// @ts-expect-error There is no such mode.
export const wrongMode: Mode = 'best';
// @ts-expect-error There is no such parameter.
export const wrongParameter: Parameters<Sampler['setParameters']>[0] = { loudness: 11 };
