import { describe, expect, test } from 'vitest';
import { decibels } from '../../../dsp/decibels';
import { energyOf } from '../../../dsp/levels';
import { cc, expectNear, off, on, twoPoleDb } from '../../library/testing/performance';
import { RATE, sine } from '../../library/testing/support';
import { wavOf } from '../../sfz/testing/library';
import { FIRST, group, groups, knob, panel, play, read, tone } from '../testing/preset';

const ONE = groups(group(tone(1)));
const effects = (...all: string[]) => `<effects>${all.map((one) => `<effect ${one}/>`).join('')}</effects>`;

test.each([
  ['type="lowpass" frequency="500" resonance="2"', twoPoleDb('lowpass', 2, 2)],
  ['type="lowpass_4pl" frequency="500"', twoPoleDb('lowpass', 2, 0.7)],
  ['type="lowpass_1pl" frequency="1000"', -3.01],
  ['type="highpass" frequency="1000" resonance="3"', decibels(3)],
  ['type="bandpass" frequency="500" resonance="1"', twoPoleDb('bandpass', 2, 1)],
  ['type="notch" frequency="500" q="1"', decibels(3 / Math.hypot(3, 2))],
  ['type="peak" frequency="1000" q="2" gain="2"', decibels(2)],
  ['type="gain" level="-6"', -6],
  ['type="gain" levelUnit="linear" level="0.25"', decibels(0.25)],
  ['type="lowpass" frequency="100" enabled="false"', 0],
])('%s', async (effect, expected) => {
  expectNear((await play(ONE + effects(effect), [on(0)], 0.1)).levelDb(0.08), expected, 0.05);
});

test('a low-pass that stays open costs nothing', async () => {
  expect((await read(ONE + effects('type="lowpass" frequency="22000"'))).zones[0].stages).toEqual([]);
});

test('a delay repeats at its time, level and feedback, and a knob sets the time', async () => {
  const time = panel(
    knob(
      'Time',
      'minValue="0.1" maxValue="0.3" value="0.2"',
      'type="effect" position="0" parameter="FX_DELAY_TIME"',
    ),
  );
  const body = time + ONE + effects('type="delay" wetLevel="0.4" feedback="0.5"');
  const saved = await play(body, [on(0), off(0.06)], 0.5);
  expectNear(saved.levelDb(0.23), decibels(0.4), 0.05);
  expectNear(saved.levelDb(0.43), decibels(0.2), 0.05);
  const turned = await play(body, [cc(0, FIRST, 127), on(0), off(0.06)], 0.4);
  expect(turned.levelDb(0.23)).toBeLessThan(-100);
  expectNear(turned.levelDb(0.33), decibels(0.4), 0.05);
});

test('a larger room rings for longer', async () => {
  const fallOf = async (size: number) => {
    const [left] = (
      await play(ONE + effects(`type="reverb" wetLevel="0.5" roomSize="${size}"`), [on(0), off(0.02)], 1)
    ).sides;
    const [early, late] = [0.2, 0.7].map((from) => energyOf(left.subarray(from * RATE, (from + 0.3) * RATE)));
    return 10 * Math.log10(early / late);
  };
  // Half a second of 0.6 s and of 10.7 s.
  expectNear(await fallOf(0), 50, 8);
  expectNear(await fallOf(1), 2.8, 4);
});

test('a chorus takes from the dry sound what it adds', async () => {
  const { parameters, zones } = await read(
    ONE + effects('type="chorus" mix="0.2" modDepth="0.4" modRate="2"'),
  );
  expect(parameters).toMatchObject({ chorusAmount: 0.25, chorusDepth: 0.4, chorusRateHz: 2 });
  expectNear(zones[0].gainDb, decibels(0.8), 1e-6);
});

test('a recorded room becomes a reverb of its length, and a loudspeaker does not', async () => {
  const files = { 'hall.wav': wavOf(sine(100, 1.5)) };
  const room = await read(ONE + effects('type="convolution" irFile="hall.wav" mix="0.2"'), files);
  expect(room.parameters).toMatchObject({ reverbSeconds: 1.5, reverbAmount: 0.25 });
  expect(Object.keys(room.patch.files)).toHaveLength(1);
  expect((await read(ONE + effects('type="convolution" irFile="a.wav"'))).parameters.reverbAmount).toBe(0);
});

describe('modulators', () => {
  const line = (low: number, high: number) => `translationOutputMin="${low}" translationOutputMax="${high}"`;
  const VOLUME = 'type="amp" level="group" position="0" parameter="AMP_VOLUME"';
  const CUTOFF = 'type="effect" level="instrument" effectIndex="0" parameter="FX_FILTER_FREQUENCY"';
  const modulator = (name: string, attributes: string, binding: string) =>
    `<modulators><${name} ${attributes}><binding ${binding}/></${name}></modulators>`;
  const FILTERED = ONE + effects('type="lowpass" frequency="500"');
  const atCutoff = (hertz: number) => twoPoleDb('lowpass', 1000 / hertz, 0.7);

  test('an oscillator bends the pitch as far as its depth knob says', async () => {
    const depth = panel(
      knob('Depth', 'value="0.25"', 'type="modulator" position="0" parameter="MOD_AMOUNT"'),
    );
    const lfo = modulator(
      'lfo',
      'shape="square" frequency="5"',
      `level="group" parameter="GROUP_TUNING" modBehavior="add" ${line(-2, 2)}`,
    );
    const { cents } = await play(depth + ONE + lfo, [on(0), cc(0.3, FIRST, 127)], 0.5);
    [
      [0.05, 50],
      [0.15, -50],
      [0.47, 200],
    ].forEach(([time, expected]) => expectNear(cents(time), expected, 0.5));
  });

  test.each([
    ['set', 0.2, 0.6],
    ['add', 0.7, 1.1],
    ['multiply', 0.1, 0.3],
  ])('one may %s a volume', async (how, low, high) => {
    const lfo = modulator(
      'lfo',
      'shape="square" frequency="5"',
      `${VOLUME} modBehavior="${how}" ${line(0.2, 0.6)}`,
    );
    const { levelDb } = await play(groups(group(tone(1), 'volume="0.5"')) + lfo, [on(0)], 0.2);
    expectNear(levelDb(0.05), decibels(high), 0.02);
    expectNear(levelDb(0.15), decibels(low), 0.02);
  });

  test('an envelope raises a volume that was saved at nothing', async () => {
    const envelope = modulator('envelope', 'attack="0.2" attackCurve="0"', `${VOLUME} ${line(0, 1)}`);
    expectNear(
      (await play(groups(group(tone(1), 'volume="0"')) + envelope, [on(0)], 0.2)).levelDb(0.1),
      decibels(0.5),
      0.2,
    );
  });

  test('an envelope opens a filter through a table', async () => {
    const table = 'translation="table" translationTable="0,250;0.25,500;0.5,1000;0.75,2000;1,4000"';
    const envelope = modulator('envelope', 'decay="0.1" sustain="0.25"', `${CUTOFF} ${table}`);
    expectNear((await play(FILTERED + envelope, [on(0)], 0.2)).levelDb(0.18), atCutoff(500), 0.8);
  });

  test('velocity and controllers move a filter', async () => {
    const levelOf = async (more: string) =>
      (await play(FILTERED + more, [cc(0, 2, 127), on(0, 60, 127)], 0.1)).levelDb(0.08);
    expectNear(
      await levelOf(modulator('midiVelocity', '', `${CUTOFF} modBehavior="add" ${line(0, 500)}`)),
      atCutoff(1000),
      0.05,
    );
    expectNear(
      await levelOf(modulator('midiCC', 'number="2"', `${CUTOFF} ${line(0, 2000)}`)),
      atCutoff(2000),
      0.05,
    );
    const soft = await play(
      `${FILTERED}<midi><velocity><binding modAmount="0.5" ${CUTOFF}/></velocity></midi>`,
      [on(0, 60, 1)],
      0.1,
    );
    expectNear(soft.levelDb(0.08) - decibels(1 / 127), atCutoff(252), 0.1);
  });
});

test('what is left out is named, and what only draws is not', async () => {
  const controls =
    '<image path="x.png"/>' +
    knob('Dirt', '', 'type="effect" position="0" parameter="FX_DRIVE"') +
    knob('Loop', 'maxValue="4000" value="2399"', 'level="instrument" parameter="LOOP_END"') +
    knob('Glow', '', 'type="control" level="ui" position="0" parameter="OPACITY"');
  const { warnings, controllers, zones } = await read(
    panel(controls) +
      groups(group(`${tone(1, 'wobble="2"')}<sample path="gone.wav"/><oscillator waveform="fm6op"/>`)) +
      effects('type="wave_shaper"') +
      '<noteSequences><sequence/></noteSequences><buses/>',
  );
  expect(warnings).toEqual([
    'Missing samples: gone.wav',
    'Left out: the fm6op oscillator, the wave shaper effect, note sequences, the setting "wobble"',
    'Controls that stay as they were saved: Loop, Dirt',
  ]);
  expect([controllers, zones[0].loop.end]).toEqual([[], 2400]);
});
