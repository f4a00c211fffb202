import { expect, test } from 'vitest';
import { OWN_PRESET } from './instrument';
import { PresetChoices, presetsOfSong } from './presets';
import { GM2_ON, GM_ON, GS_RESET, gsPart, xg, XG_ON } from './testing/exclusives';

const NAMES = ['0:0', '0:40', '8:40', '64:40', '127:40', '128:0', '128:16'];
const presets = NAMES.map((name) => ({ name, bank: parseInt(name), program: Number(name.split(':')[1]) }));
const bank = { fileId: '', presets, selected: 0 };
const choose = (channel: number, high: number, low: number, program: number) => [
  [0xb0 | channel, 0, high],
  [0xb0 | channel, 32, low],
  [0xc0 | channel, program],
];

test.each([
  ['GS takes a variation from controller 0', [GS_RESET, ...choose(0, 8, 1, 40)], 0, '8:40'],
  ['and has no drums in bank 127', [GS_RESET, ...choose(0, 127, 0, 40)], 0, '127:40'],
  ['GS makes a drum part', [gsPart(10, 0x15, 2), ...choose(10, 0, 0, 16)], 10, '128:16'],
  ['also with no program change', [gsPart(3, 0x15, 1)], 3, '128:0'],
  ['and unmakes one', [gsPart(9, 0x15, 0), [0xc9, 40]], 9, '0:40'],
  ['until a reset', [gsPart(9, 0x15, 0), [0xc9, 40], GS_RESET], 9, '128:0'],
  ['GM has no banks', [GM_ON, ...choose(0, 8, 0, 40)], 0, '0:40'],
  ['GM2 has variations in the fine byte', [GM2_ON, ...choose(9, 121, 8, 40)], 9, '8:40'],
  ['and drums in bank 120', [GM2_ON, ...choose(10, 120, 0, 16)], 10, '128:16'],
  ['XG has variations there too', [XG_ON, ...choose(0, 0, 8, 40)], 0, '8:40'],
  ['a missing one is the plain sound', [XG_ON, ...choose(0, 0, 9, 40)], 0, '0:40'],
  ['XG has its effects in bank 64', [XG_ON, ...choose(0, 64, 0, 40)], 0, '64:40'],
  ['and drums in 127', [XG_ON, ...choose(8, 127, 0, 16)], 8, '128:16'],
  ['its channel 10 is drums until a bank says otherwise', [XG_ON, [0xc9, 16]], 9, '128:16'],
  ['as bank 0 does', [XG_ON, ...choose(9, 0, 0, 40)], 9, '0:40'],
  ['XG sets a part’s mode and sound by address', [XG_ON, xg(8, 2, 7, 2), xg(8, 2, 3, 16)], 2, '128:16'],
  ['a bank waits for its program change', [XG_ON, [0xc0, 40], [0xb0, 0, 127]], 0, '0:40'],
])('%s', (_, messages, channel, name) => {
  const choices = new PresetChoices();
  for (const bytes of messages) choices.followMessage(bytes);
  const index = choices.presetOf(channel, bank);
  expect(NAMES[index === OWN_PRESET ? bank.selected : index]).toBe(name);
});

test('a song’s presets are those that each port’s notes reach', () => {
  const events = [
    ...[[0xc0, 40], gsPart(1, 0x15, 1)].map((midi) => ({ seconds: 0, midi, port: 1 })),
    { seconds: 0, midi: [0x90, 60, 1] },
    { seconds: 0, midi: [0x91, 60, 1], port: 1 },
  ];
  expect(presetsOfSong({ name: '', seconds: 1, events }, bank).map((index) => NAMES[index])).toEqual([
    '128:0',
  ]);
});
