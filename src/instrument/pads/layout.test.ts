import { expect, test } from 'vitest';
import { banksOf, homeBank, keysOfBank, padNumber } from './banks';
import { isKit } from './kit';
import { padNames } from './names';
import { hit, instrumentOf } from './testing/kits';

const run = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);
const held = (key: number, name: string) => ({ ...hit(key, name), loopMode: 'off' as const });

test.each([
  ['one-shots', true, run(36, 8).map((key) => hit(key))],
  ['drums that ring by their release', true, [held(36, 'Kick 1.wav'), held(38, 'Snare 1.wav')]],
  ['a piano with a sample for each key', false, run(21, 88).map((key) => held(key, `piano ${key}.wav`))],
  ['one unpitched sample on all keys', false, [{ rootFrom: 'default' as const }]],
  ['a bass with a few noises', false, [{ keys: [28, 67] as [number, number] }, hit(80), hit(81), hit(82)]],
  ['nothing', false, []],
])('%s: a kit is %s', (_, expected, zones) => expect(isKit(instrumentOf(...zones))).toBe(expected));

test.each([
  ['General MIDI', run(35, 47), 36, [20, 36, 52, 68]],
  ['eight slices', run(36, 8), 36, [36]],
  ['sixteen, which leave no pad free', run(36, 16), 36, [36, 52]],
  ['twelve from C3', run(48, 12), 48, [48]],
  ['a kit far from the usual keys', run(72, 20), 72, [72, 88]],
  ['an empty kit', [], 36, [36]],
])('the banks of %s', (_, keys, home, banks) => {
  expect([homeBank(keys), banksOf(keys, home)]).toEqual([home, banks]);
});

test('every key has one pad with a number of its own, wherever bank A lies', () => {
  for (const home of [0, 36, 61, 127]) {
    const keys = banksOf(run(0, 128), home).flatMap(keysOfBank);
    expect(keys).toEqual(run(0, 128));
    expect(new Set(keys.map((key) => padNumber(key, home))).size).toBe(128);
    expect(padNumber(home, home)).toBe('A1');
  }
});

test('a pad is named by its label, or by what its file does not share with the others', () => {
  const kit = instrumentOf(
    ...['Kick_1', 'Snare_v2_rr1', 'Clap'].map((name, i) => hit(36 + i, `Pack_02_${name}.wav`)),
  );
  const names = padNames({ ...kit, keyLabels: [{ key: 38, label: 'Hands' }] });
  expect([...names.values()]).toEqual(['Kick 1', 'Snare', 'Hands']);
  const toms = instrumentOf(...run(1, 3).map((count) => hit(count, `Tom ${count}.wav`)));
  expect(padNames(toms).get(2)).toBe('Tom 2');
  expect(padNames(instrumentOf({})).get(60)).toBe('C4');
});
