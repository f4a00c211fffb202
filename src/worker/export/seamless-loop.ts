// A loop is played until the tails of its earlier times round have built up, and then one time round is cut out.
// Summing one time round's tail onto its start would be quicker, but would miss chokes, stolen voices and the limiter.
import type { Song } from '../../instrument/song';
import type { Frames, Hertz, Seconds } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { renderSong } from '../offline';
import { converted, type Conversion } from './converted-stream';
import type { Rendition } from './song-stream';
import type { AudioStream } from './wav-stream';

type Blocks = AudioStream['blocks'];

/** Over this, what does not repeat with the loop, such as a chorus, blends into what came before the start. */
const BLEND: Seconds = 0.05;
/** The slowest echoes fall by 60 dB in nine minutes. */
const LONGEST_TAIL: Seconds = 600;
/** For the limiter's gain to settle. */
const SHORTEST_LEAD: Seconds = 1;
const BLOCK_FRAMES: Frames = 1 << 16;

/** So many times round, each of exactly `frames`. It starts with an empty one, in which the first's early notes lie. */
function repeated(round: Song, times: number, frames: Frames, sampleRate: Hertz): Song {
  const events = Array.from({ length: times }, (_, index) =>
    round.events.map((event) => {
      const frame = (index + 1) * frames + Math.round((event.seconds / round.seconds) * frames);
      return { ...event, seconds: frame / sampleRate };
    }),
  )
    .flat()
    .sort((a, b) => a.seconds - b.seconds);
  return {
    name: round.name,
    events,
    seconds: Math.max(((times + 1) * frames) / sampleRate, events.at(-1)?.seconds ?? 0),
  };
}

async function countFrames(blocks: Blocks, most: Frames): Promise<Frames> {
  let count = 0;
  for await (const [left] of blocks) if ((count += left.length) >= most) break;
  return count;
}

/** The frames from `from` up to `to`, in pieces. */
async function* between(blocks: Blocks, from: Frames, to: Frames): Blocks {
  let at = 0;
  for await (const block of blocks) {
    const { length } = block[0];
    if (at + length > from) yield block.map((side) => side.subarray(Math.max(0, from - at), to - at));
    if ((at += length) >= to) return;
  }
}

async function gathered(blocks: Blocks, frames: Frames): Promise<Float32Array[]> {
  const sides = [new Float32Array(frames), new Float32Array(frames)];
  let at = 0;
  for await (const block of blocks) {
    block.forEach((side, index) => sides[index].set(side, at));
    at += block[0].length;
  }
  return sides;
}

/** Fades `end` into `lead`, in place. The gains suit how alike they are, so that the level neither dips nor swells. */
function blend(end: Float32Array, lead: Float32Array): void {
  const dot = (a: Float32Array, b: Float32Array): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const likeness = Math.max(0, dot(end, lead) / Math.sqrt(dot(end, end) * dot(lead, lead)) || 0);
  const blended = (unlikeness: number): Float32Array =>
    end.map((value, i) => {
      const share = Math.sin((0.5 * Math.PI * (i + 1)) / end.length) ** 2;
      return (value + share * (lead[i] - value)) / Math.sqrt(1 - 2 * share * (1 - share) * unlikeness);
    });
  const even = blended(1 - likeness);
  // A plain crossfade may dip, but cannot pass the limiter's ceiling.
  end.set(even.every((value) => Math.abs(value) <= 1) ? even : blended(0));
}

async function renderRound(rendition: Rendition, context: JobContext): Promise<Float32Array[]> {
  const { song: round, sampleRate } = rendition;
  const frames = Math.round(round.seconds * sampleRate);
  // The tempo is bent by as much as the length was rounded, so that synced effects repeat with it.
  const tempo = round.metre && { tempoBpm: (round.metre.tempoBpm * round.seconds * sampleRate) / frames };
  const controls = { ...rendition.controls, ...tempo };
  const play = (times: number): Blocks =>
    renderSong({ ...rendition, controls, song: repeated(round, times, frames, sampleRate) }, context);

  const tailFrames = (await countFrames(play(1), 2 * frames + LONGEST_TAIL * sampleRate)) - 2 * frames;
  const blendFrames = Math.min(frames >> 1, Math.round(BLEND * sampleRate));
  const leadRounds = Math.ceil((Math.max(tailFrames, SHORTEST_LEAD * sampleRate) + blendFrames) / frames);
  const from = (1 + leadRounds) * frames - blendFrames;
  const length = blendFrames + frames;
  const sides = await gathered(between(play(leadRounds + 2), from, from + length), length);
  return sides.map((side) => {
    blend(side.subarray(frames), side.subarray(0, blendFrames));
    return side.subarray(blendFrames);
  });
}

/** One time round of `rendition.song`, to the nearest frame of the new rate, whose end runs on into its start. */
export async function seamlessLoop(
  rendition: Rendition,
  conversion: Conversion,
  context: JobContext,
): Promise<AudioStream> {
  const sides = await renderRound(rendition, context);
  const heardFrames = sides[0].length;
  const frames = Math.round(rendition.song.seconds * conversion.sampleRate);
  async function* thrice(): Blocks {
    for (let time = 0; time < 3; time++) {
      for (let at = 0; at < heardFrames; at += BLOCK_FRAMES) {
        await context.step({ label: `Converting ${rendition.song.name}`, fraction: 1 });
        yield sides.map((side) => side.subarray(at, at + BLOCK_FRAMES));
      }
    }
  }
  // With the lengths for rates, a time round comes out as a whole number of frames. The middle one has both neighbours.
  const source = { sampleRate: heardFrames, channelCount: 2, leastFrames: 0, blocks: thrice() };
  const { blocks } = converted(source, { ...conversion, sampleRate: frames });
  return {
    sampleRate: conversion.sampleRate,
    channelCount: 2,
    leastFrames: frames,
    blocks: between(blocks, frames, 2 * frames),
  };
}
