import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import type { Mode } from '../../instrument/modes';
import { createJobContext } from '../job-context';
import { readTone } from '../measure/purity';
import type { Sweep } from '../measure/sweep';
import { run } from './measure-slot';

const slot = (mode: Mode) => ({ mode, q30: false, headroomDb: 6, levelCrossfade: true, sampleRate: 48000 });
/** The response of linear interpolation, at a fraction of Nyquist. */
const linearGainDb = (frequency: number) =>
  2 * decibels(Math.sin((Math.PI * frequency) / 2) / ((Math.PI * frequency) / 2));

const columnAt = ({ columns, fromSemitones, toSemitones }: Sweep, semitones: number) =>
  columns[Math.floor((columns.length * (semitones - fromSemitones)) / (toSemitones - fromSemitones))];

describe('measureSlot', () => {
  it('reads the droop and first image that theory gives for linear interpolation', async () => {
    const [{ gainDb, spurDb }] = await readTone(0.5, [-17], slot('linear'), createJobContext());
    expect(gainDb).toBeCloseTo(linearGainDb(0.5), 1);
    expect(spurDb).toBeCloseTo(linearGainDb(1.5), 0);
  });

  it('finds the ripple of linear interpolation, and its aliases past Nyquist', async () => {
    const { up, down, sweep } = await run(slot('linear'), createJobContext());
    expect(down.rippleDb).toBeGreaterThan(-linearGainDb(0.84) - 0.05);
    expect(up.spurDb).toBeGreaterThan(-3);
    const levels = columnAt(sweep, 18);
    const aliasRow = (2 - 0.42 * 2 ** (18 / 12)) * levels.length;
    expect(Math.abs(levels.indexOf(Math.max(...levels)) - aliasRow)).toBeLessThan(3);
    // A line that moves is spread over several bins.
    expect(Math.max(...levels)).toBeGreaterThan(-8);
  });

  it('shows one line for mip-hq, where the pitch axis says, and nothing beyond Nyquist', async () => {
    const { up, down, sweep, nanosecondsPerFrame } = await run(slot('mip-hq'), createJobContext());
    expect(Math.max(up.spurDb, down.spurDb)).toBeLessThan(-140);
    expect(Math.max(up.rippleDb, down.rippleDb)).toBeLessThan(0.002);
    expect(nanosecondsPerFrame).toBeGreaterThan(0);

    for (const semitones of [-18, -6, 6]) {
      const levels = columnAt(sweep, semitones);
      const row = 0.42 * 2 ** (semitones / 12) * levels.length;
      expect(Math.abs(levels.indexOf(Math.max(...levels)) - row)).toBeLessThan(3);
    }
    expect(Math.max(...columnAt(sweep, 30))).toBeLessThan(-120);
  });

  it('stops when it is cancelled', async () => {
    await expect(run(slot('mip'), createJobContext({ signal: AbortSignal.abort() }))).rejects.toThrow();
  });
});
