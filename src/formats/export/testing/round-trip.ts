// Exports an instrument, opens it again, and measures how far apart the two sound.
import type { ExportFormat } from '../../../instrument/export-formats';
import type { Instrument, Patch } from '../../../instrument/instrument';
import type { Song } from '../../../instrument/song';
import { clamp } from '../../../instrument/units';
import { inputsOf } from '../../../instrument/zone';
import { createJobContext } from '../../../worker/job-context';
import { run } from '../../../worker/jobs/export-instrument';
import { createOfflineSampler } from '../../../worker/offline';
import { openFiles } from '../../open';

const PEDALS = [64, 66];

/** Notes of many lengths on the instrument's own keys, with bends, pedals, key switches and all that it listens to. */
export function songFor({ zones }: Instrument, noteCount = 16, seed = 1): Song {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const random = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const within = (low: number, high: number) => Math.floor(low + random() * (high + 1 - low));
  const pick = <Item>(items: Item[]) => items[within(0, items.length - 1)];
  const controllers = [...new Set([1, 74, ...zones.flatMap(inputsOf)])].filter((number) => number < 120);
  const events: { seconds: number; midi: number[] }[] = [];
  const add = (seconds: number, ...midi: number[]) => events.push({ seconds, midi });
  let seconds = 0;
  for (let note = 0; note < noteCount; note++) {
    const { keys, velocities, keySwitch } = pick(zones);
    const key = within(clamp(30, ...keys), clamp(96, ...keys));
    const length = pick([0.02, 0.08, 0.2, 0.4, 0.9]) * (1 + random());
    if (keySwitch?.last) for (const velocity of [100, 0]) add(seconds, 0x90, keySwitch.last[0], velocity);
    add(seconds, 0x90, key, within(Math.max(1, velocities[0]), velocities[1]));
    add(seconds + length, 0x80, key, 64);
    const moment = seconds + random() * length;
    if (note % 4 === 1) add(moment, 0xe0, 0, within(0, 127));
    if (note % 4 === 2) add(moment, 0xb0, pick(PEDALS), pick([0, 30, 127, 127]));
    if (note % 4 === 3) add(moment, 0xb0, pick(controllers), within(20, 127));
    if (note % 8 === 6) add(moment, 0xd0, within(0, 127));
    seconds += 0.05 + 0.3 * random();
  }
  events.sort((a, b) => a.seconds - b.seconds);
  seconds = events[events.length - 1].seconds + 0.05;
  for (const pedal of PEDALS) add(seconds, 0xb0, pedal, 0);
  return { name: 'Song', seconds: seconds + 0.5, events };
}

export async function rendered(patch: Patch, song: Song, sampleRate = 48_000): Promise<Float32Array[]> {
  const sampler = await createOfflineSampler({ patch, sampleRate, isOnDemand: true }, createJobContext());
  await sampler.setSong(song);
  const [left, right] = [0, 1].map(
    () => new Float32Array(128 * Math.ceil((song.seconds * sampleRate) / 128)),
  );
  for (let done = 0; done < left.length;) {
    done += sampler.render(left.subarray(done), right.subarray(done));
    if (done < left.length) await sampler.fetchPages();
  }
  return [left, right];
}

/** The RMS of the difference over that of the original. It is NaN where both are silent. */
export function differenceDb(original: Float32Array[], copy: Float32Array[]): number {
  let [error, energy] = [0, 0];
  original.forEach((channel, side) => {
    for (let i = 0; i < channel.length; i++) {
      error += (channel[i] - copy[side][i]) ** 2;
      energy += channel[i] ** 2;
    }
  });
  return Math.max(-200, 10 * Math.log10(error / energy));
}

export const exported = (patch: Patch, format: ExportFormat = 'sfz') =>
  run({ patch, format }, createJobContext());

export async function reopened(zip: Blob) {
  const opened = await openFiles([{ path: 'export.zip', blob: zip }], createJobContext());
  if (opened.kind !== 'patch') throw new Error(`The export opens as a ${opened.kind}`);
  return opened;
}

export async function roundTrip(patch: Patch, song = songFor(patch.instrument), sampleRate?: number) {
  const { zip, losses } = await exported(patch);
  const { patch: copy, warnings } = await reopened(zip);
  const [before, after] = [await rendered(patch, song, sampleRate), await rendered(copy, song, sampleRate)];
  return { zip, losses, copy, warnings, differenceDb: differenceDb(before, after) };
}
