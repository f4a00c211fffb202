import { describe, expect, it } from 'vitest';
import { emptyInstrument } from '../instrument/instrument';
import { neutralZone } from '../instrument/zone';
import { MOST_BYTES, MOST_STEPS, recorded, travelled } from './timeline';

const EMPTY = { past: [], future: [] };
const work = (name, bytes = 0, workId = name) => ({
  workId,
  patch: { instrument: emptyInstrument(name), files: { [workId]: { size: bytes } } },
});
const namesOf = (steps) => steps.map(({ patch }) => patch.instrument.name);
const through = (works) =>
  works.slice(1).reduce((timeline, to, i) => recorded(timeline, works[i], to, false), EMPTY);

describe('the timeline', () => {
  it('goes back and forward, and drops the future at a new change', () => {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => work(name));
    const undone = travelled(through([a, b, c]), c, b);
    expect([namesOf(undone.past), namesOf(undone.future)]).toEqual([['a'], ['c']]);
    expect(namesOf(travelled(undone, b, c).past)).toEqual(['a', 'b']);
    expect(travelled(undone, b, d)).toBeNull();
    expect(recorded(undone, b, d, false).future).toEqual([]);
  });

  it('does not take a second load of one instrument for an undo', () => {
    const [a, b] = [work('a'), work('b')];
    expect(travelled(through([a, b]), b, { ...a, workId: 'again' })).toBeNull();
  });

  it('keeps only the start of a gesture', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => work(name, 0, 'same'));
    expect(namesOf(recorded(through([a, b]), b, c, true).past)).toEqual(['a']);
  });

  it('keeps a bounded number of edits, however large the files that they share', () => {
    const { past } = through(Array.from({ length: 300 }, (_, i) => work(String(i), 1e9, 'same')));
    expect(past).toHaveLength(MOST_STEPS);
    expect(namesOf(past).at(-1)).toBe('298');
  });

  it('lets go of replaced instruments by their size, but never of the last', () => {
    const loads = (bytes) => through(['a', 'b', 'c', 'd', 'e'].map((name) => work(name, bytes)));
    expect(namesOf(loads(200e6).past)).toEqual(['c', 'd']);
    expect(namesOf(loads(4 * MOST_BYTES).past)).toEqual(['d']);
  });

  it('counts the zones that an edit copied', () => {
    const edits = Array.from({ length: 40 }, (_, i) => {
      const edit = work(String(i), 0, 'same');
      edit.patch.instrument.zones = new Array(20_000).fill(neutralZone('zone', 'sample', { frames: 1 }));
      return edit;
    });
    expect(through(edits).past).toHaveLength(26);
  });
});
