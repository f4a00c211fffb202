import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../worklet/engine/engine';
import { codesOfMessage, encodeControls } from '../../worklet/engine/events';
import { kernelKit } from '../../worklet/kernels/kit';
import { GM_ON, GS_RESET, gsPart, masterVolume, XG_ON } from '../instrument/testing/exclusives';
import { emptyInstrument } from '../instrument/instrument';
import { NEUTRAL_PARAMETERS } from '../instrument/parameters';
import { PresetChoices } from '../instrument/presets';
import { LiveChannels } from './live-channels';

const kit = await kernelKit();
const engines = [0, 1].map(() => new Engine(kit, { sampleRate: 48000, budgetBytes: 16e6 }));

function asNew(engine: Engine) {
  for (const [control, value] of encodeControls(NEUTRAL_PARAMETERS)) engine.setControl(control, value);
  engine.live.ports[0].reset();
  return engine;
}

const channel = fc.constantFrom(0, 1, 2, 9, 14, 15);
const value = fc.integer({ min: 0, max: 127 });
const parameter = (channel: number, number: number, value: number) =>
  [
    [101, 0],
    [100, number],
    [6, value],
  ].map((data) => [0xb0 | channel, ...data]);

const step = fc.oneof(
  fc
    .tuple(fc.constantFrom(0, 15), fc.integer({ min: 0, max: 15 }))
    .map(([master, count]) => parameter(master, 6, count)),
  fc.tuple(channel, fc.constantFrom(0, 0, 1, 2, 3), value).map((fields) => parameter(...fields)),
  fc.tuple(channel, value, value).map(([channel, bank, program]) => [
    [0xb0 | channel, 0, bank],
    [0xc0 | channel, program, 0],
  ]),
  fc.tuple(channel, value).map(([channel, high]) => [[0xe0 | channel, 0, high]]),
  fc.tuple(channel, fc.constantFrom(126, 127)).map(([channel, mode]) => [[0xb0 | channel, mode, 0]]),
  fc.constantFrom([GM_ON], [GS_RESET], [XG_ON]),
  value.map((high) => [masterVolume(high << 7)]),
  fc
    .tuple(channel, fc.constantFrom(0x15, 0x16, 0x43), value)
    .map(([channel, address, value]) => [gsPart(channel, address, value)]),
  fc.record({ mpe: fc.boolean() }),
  fc.record({ bendRangeSemitones: fc.constantFrom(2, 12) }),
);

const settingsOf = ({
  live: {
    ports: [port],
  },
}: Engine) =>
  port.channels.map(({ index, master, parameters, bend, isMono, keyShift, scaleCents, device }) => ({
    master: master?.index,
    parameters: [0, 1, 2, 3].map((number) => parameters.isSet(number) && parameters.get(number)),
    program: [port.presets.programs[index], port.presets.isDrums(index)],
    bend,
    isMono,
    keyShift,
    scaleCents: [...scaleCents],
    gain: device.gain,
  }));

/** Plays the steps into one engine, and gives that with a new one that has been brought up to date. */
function lostAndNew(steps: (number[][] | object)[]) {
  const [lost, fresh] = engines.map(asNew);
  const [channels, presets, controls] = [new LiveChannels(), new PresetChoices(), {}];
  for (const step of steps) {
    if (Array.isArray(step)) {
      for (const bytes of step) {
        for (const code of codesOfMessage(bytes)) lost.live.handle(code, 0);
        channels.follow(bytes);
        presets.followMessage(bytes);
      }
    } else {
      for (const [control, value] of encodeControls(step)) lost.setControl(control, value);
      channels.followControls(Object.assign(controls, step));
    }
  }
  for (const [control, value] of encodeControls(controls)) fresh.setControl(control, value);
  for (const code of channels.describe(presets)) fresh.live.handle(code, 0);
  return [lost, fresh];
}

test('a new engine gets the zones, bend ranges, tunings, programs and bends of the one that was lost', () => {
  const property = fc.property(fc.array(step, { maxLength: 12, size: 'max' }), (steps) => {
    const [lost, fresh] = lostAndNew(steps);
    expect(settingsOf(fresh)).toEqual(settingsOf(lost));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('controllers come back as they stood, after a reset and through an MPE master too', () => {
  const [lost, fresh] = lostAndNew([
    parameter(0, 6, 3),
    [
      [0xb1, 7, 10],
      [0xb0, 7, 90],
      [0xb2, 7, 50],
      [0xb5, 1, 99],
      [0xb5, 10, 3],
      [0xb5, 121, 0],
      [0xb5, 64, 127],
    ],
  ]);
  const controllersOf = ({ live }: Engine) =>
    live.ports[0].channels.map(({ controllers }) => [...controllers]);
  expect(controllersOf(fresh)).toEqual(controllersOf(lost));
  expect(controllersOf(fresh)[1][7]).toBe(90);
});

test('an instrument’s own value overrules a controller when it is loaded or edited, and only then', () => {
  const instrument = (zoneId: string, value: number) => ({
    ...emptyInstrument(''),
    zones: [{ id: zoneId }],
    controllers: [{ controller: 20, value }],
  });
  const left = (next) => {
    const channels = new LiveChannels();
    for (const controller of [20, 21]) channels.follow([0xb0, controller, 5]);
    channels.followInstrument(next, instrument('one', 64));
    return channels.describe(new PresetChoices()).map((code) => (code >> 8) & 0x7f);
  };
  expect(left(instrument('one', 64))).toEqual([20, 21]);
  expect(left(instrument('one', 65))).toEqual([21]);
  expect(left(instrument('other', 64))).toEqual([21]);
});
