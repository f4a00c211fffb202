import { describe, expect, test } from 'vitest';
import { decibels } from '../../../dsp/decibels';
import { packInstrument } from '../../../instrument/packed';
import { parseInstrument } from '../../../instrument/schema';
import { withControllersAt } from '../../../instrument/turned-controllers';
import { cc, expectNear, off, on, perform, twoPoleDb } from '../../library/testing/performance';
import {
  FIRST,
  fixed,
  FOURTH,
  group,
  groups,
  knob,
  panel,
  play,
  read,
  SECOND,
  THIRD,
  tone,
} from '../testing/preset';

const VOLUME = 'type="amp" level="group" position="0" parameter="AMP_VOLUME"';
const enable = (index: number, isOn: boolean) =>
  fixed(`type="general" level="group" position="${index}" parameter="ENABLED"`, isOn);
const only = (index: number) => [0, 1, 2].map((other) => enable(other, other === index)).join('');
const THREE = groups([1, 2, 3].map((n) => group(tone(n), `name="Tone ${n}" enabled="${n === 1}"`)).join(''));
const menu = (value: number) =>
  `<menu value="${value}">${['A', 'B', 'C'].map((name, index) => `<option name="${name}">${only(index)}</option>`).join('')}</menu>`;

describe('the usual four knobs', () => {
  const USUAL =
    panel(
      knob(
        'Attack',
        'maxValue="4" value="0.1"',
        'type="amp" level="instrument" position="0" parameter="ENV_ATTACK"',
      ) +
        knob(
          'Release',
          'maxValue="1.27" value="0.2"',
          'type="amp" level="instrument" position="0" parameter="ENV_RELEASE"',
        ) +
        knob(
          'Tone',
          'value="0.5"',
          'type="effect" level="instrument" position="0" parameter="FX_FILTER_FREQUENCY" translation="table" translationTable="0,250;0.5,1000;1,22000"',
        ) +
        knob(
          'Reverb',
          'type="percent" maxValue="100" value="0"',
          'type="effect" level="instrument" position="1" parameter="FX_REVERB_WET_LEVEL" translation="linear" translationOutputMin="0" translationOutputMax="1"',
        ),
    ) +
    groups(group(tone(1)), 'attack="3" release="3" attackCurve="0" releaseCurve="0"') +
    '<effects><effect type="lowpass" frequency="22000"/><effect type="reverb" wetLevel="0.9"/></effects>';
  const AT_CUTOFF = twoPoleDb('lowpass', 1, 0.7);

  test('are heard as they were saved from the first note, whatever the attributes say', async () => {
    const { levelDb } = await play(USUAL, [on(0), off(0.3)], 0.6);
    expectNear(levelDb(0.05), AT_CUTOFF + decibels(0.5), 0.1);
    expectNear(levelDb(0.2), AT_CUTOFF, 0.02);
    expectNear(levelDb(0.4), AT_CUTOFF + decibels(0.5), 0.1);
    expect(levelDb(0.55)).toBeLessThan(-100);
  });

  test('turn, also after they were stored', async () => {
    const { patch } = await read(USUAL);
    const instrument = parseInstrument(JSON.parse(JSON.stringify(packInstrument(patch.instrument))));
    expect(instrument).toEqual(patch.instrument);
    const turns = [cc(0, FIRST, 0), cc(0, SECOND, 40), cc(0, THIRD, 0)];
    const { levelDb } = await perform({ ...patch, instrument }, [...turns, on(0.01), off(0.1)], 0.4);
    expectNear(levelDb(0.06), twoPoleDb('lowpass', 4, 0.7), 0.05);
    expectNear(levelDb(0.3) - levelDb(0.06), decibels(0.5), 0.1);
  });

  test('Reverb gives the sound of that amount, and is kept with it', async () => {
    const { patch } = await read(USUAL);
    const instrument = withControllersAt(patch.instrument, new Map([[FOURTH, 127]]));
    expect([patch.instrument.parameters.reverbAmount, instrument.parameters.reverbAmount]).toEqual([0, 1]);
    const notes = [on(0.01), off(0.2)];
    const [turned, kept] = [
      await perform(patch, [cc(0, FOURTH, 127), ...notes], 0.7),
      await perform({ ...patch, instrument }, notes, 0.7),
    ];
    expect(turned.levelDb(0.6)).toBeGreaterThan(-50);
    expectNear(turned.levelDb(0.6), kept.levelDb(0.6), 0.01);
  });

  test.each([
    [THIRD, 0],
    [THIRD, 127],
    [FOURTH, 127],
  ])('controller %d jumps to %d without a click', async (controller, value) => {
    const [left] = (await play(USUAL, [on(0), cc(0.2003, controller, value)], 0.3)).sides;
    // What is left once the tone's own curvature is taken out. A step of the tone's size would leave 0.25.
    const bend = (i: number) => Math.abs(left[i + 1] - 2 * Math.cos(Math.PI / 24) * left[i] + left[i - 1]);
    expect(Math.max(...Array.from({ length: 4000 }, (_, i) => bend(9500 + i)))).toBeLessThan(0.002);
  });

  test('show their own values', async () => {
    const { controllers } = await read(USUAL);
    const shown = controllers.map(({ label, value, scale }) => [label, scale?.steps[value], scale?.unit]);
    expect(shown).toEqual([
      ['Attack', 0.1, 's'],
      ['Release', 0.2, 's'],
      ['Tone', 0.5, undefined],
      ['Reverb', 0, 'fraction'],
    ]);
  });
});

test.each([
  ['maxValue="2" value="0.5"', '', 0.5, 2],
  ['maxValue="100" value="60"', '', 0.6, 1],
  [
    'minValue="10" maxValue="20" value="15"',
    'translationOutputMin="0.2" translationOutputMax="0.4"',
    0.3,
    0.4,
  ],
  [
    'value="0.25"',
    'translationOutputMin="0.5" translationOutputMax="1" translationReversed="true"',
    0.875,
    0.5,
  ],
  ['value="0"', 'translation="table" translationTable="0,0.1;1,0.8" translationReversed="true"', 0.8, 0.1],
  ['maxValue="50" value="20"', 'factor="0.01"', 0.2, 0.5],
  [
    'maxValue="3" value="1" type="integer"',
    'translation="table" translationTable="0,1;2,0.5;3,0.1;"',
    0.75,
    0.1,
  ],
])('a knob of %s, translated by "%s"', async (range, translation, saved, top) => {
  const body = panel(knob('Level', range, `${VOLUME} ${translation}`)) + groups(group(tone(1)));
  const { levelDb } = await play(body, [on(0), cc(0.1, FIRST, 127)], 0.3);
  expectNear(levelDb(0.05), decibels(saved), 0.01);
  expectNear(levelDb(0.28), decibels(top), 0.01);
});

test.each([
  'level="group" position="1" parameter="AMP_VOLUME"',
  'level="group" groupIndex="1" position="0" parameter="AMP_VOLUME"',
  'level="group" tags="far" position="0" parameter="AMP_VOLUME"',
  'level="tag" identifier="far" parameter="TAG_VOLUME"',
  'type="effect" level="group" groupIndex="1" effectIndex="0" parameter="LEVEL" translationOutputMin="-12.0412" translationOutputMax="0"',
  'type="effect" level="group" effectTags="trim" parameter="LEVEL" translationOutputMin="-12.0412" translationOutputMax="0"',
])('a binding finds its group by %s', async (target) => {
  const far = group(`${tone(2)}<effects><effect type="gain" level="0" tags="trim"/></effects>`, 'tags="far"');
  const { levelDb } = await play(
    panel(knob('Far', 'value="0.5"', target)) + groups(group(tone(1)) + far),
    [on(0)],
    0.1,
  );
  expectNear(levelDb(0.05), 0, 0.01);
  expectNear(levelDb(0.05, 2000), decibels(0.5), 0.01);
});

test('a knob for all groups spares one with a value of its own, unless it would then reach none', async () => {
  const sustain = panel(knob('S', 'value="0.5"', 'level="instrument" parameter="ENV_SUSTAIN"'));
  const own = group(tone(2), 'sustain="0.25"');
  const levelOf = async (all: string) =>
    (await play(sustain + groups(all, 'decay="0"'), [on(0)], 0.1)).levelDb(0.05, 2000);
  expectNear(await levelOf(group(tone(1)) + own), decibels(0.25), 0.01);
  expectNear(await levelOf(own), decibels(0.5), 0.01);
});

test('the two sides of a pad are knobs, here for tuning and pan', async () => {
  const pad = `<xyPad parameterName="Pad" xValue="0.5" yValue="1">
    <x><binding level="instrument" parameter="GLOBAL_TUNING" translationOutputMin="0" translationOutputMax="12"/></x>
    <y><binding level="group" position="0" parameter="PAN" translationOutputMin="100" translationOutputMax="-100"/></y></xyPad>`;
  const { cents, sides } = await play(
    panel(pad) + groups(group(tone(1), 'pan="50"')),
    [on(0), cc(0.1, FIRST, 0)],
    0.3,
  );
  expectNear(cents(0.05), 600, 0.5);
  expectNear(cents(0.28), 0, 0.5);
  expect(Math.max(...sides[1])).toBeLessThan(1e-6);
});

describe('menus, buttons and keys', () => {
  const notes = [0, 0.1, 0.2].flatMap((time) => [on(time + 0.01), off(time + 0.08)]);
  const heard = async (body: string, ...events: typeof notes) => {
    const { tones } = await play(body, [...events, ...notes], 0.3);
    return [0.05, 0.15, 0.25].map((time) => tones(time).join('')).join(' ');
  };
  const keys = (bindings: (index: number) => string) =>
    `<midi>${[0, 1, 2].map((index) => `<note note="${10 + index}" swallowNotes="true">${bindings(index)}</note>`).join('')}</midi>`;

  test('a menu counts from 1, and switches groups', async () => {
    expect(await heard(panel(menu(2)) + THREE, cc(0.1, FIRST, 127), cc(0.2, FIRST, 0))).toBe('2 3 1');
    expect((await read(panel(menu(0)) + THREE)).controllers).toMatchObject([
      { choices: ['–', 'A', 'B', 'C'], value: 0 },
    ]);
  });

  test('a group may be on at both ends of a knob', async () => {
    const ends = knob(
      'Mode',
      'type="integer" maxValue="2"',
      'level="group" position="0" parameter="ENABLED" translation="table" translationTable="0,1;1,0;2,1"',
    );
    expect(await heard(panel(ends) + THREE, cc(0.1, FIRST, 64), cc(0.2, FIRST, 127))).toBe('1  1');
  });

  test('a button counts from 0, and switches an effect', async () => {
    const states = [true, false].map(
      (isOn) =>
        `<state>${fixed('type="effect" level="instrument" position="0" parameter="ENABLED"', isOn)}</state>`,
    );
    const body = `${panel(`<button value="1">${states.join('')}</button>`)}${THREE}<effects><effect type="highpass" frequency="2000"/></effects>`;
    const { levelDb } = await play(body, [on(0), cc(0.1, FIRST, 0)], 0.4);
    expectNear(levelDb(0.05), 0, 0.01);
    expectNear(levelDb(0.38), twoPoleDb('highpass', 0.5, 0.7), 0.1);
  });

  test('keys switch groups, make no sound, and are shown as a menu', async () => {
    expect(await heard(THREE + keys(only), on(0.1, 12), on(0.2, 11))).toBe('1 3 2');
    const { controllers, zones } = await read(THREE + keys(only));
    expect(controllers).toMatchObject([
      { label: 'Key switch', choices: ['Tone 1 (A#-1)', 'Tone 2 (B-1)', 'Tone 3 (C0)'] },
    ]);
    expect(zones.slice(0, 2).map(({ keys }) => keys)).toEqual([
      [0, 9],
      [13, 127],
    ]);
  });

  test('keys may set a menu, which labels count towards the place of', async () => {
    const choose = (index: number) =>
      fixed('type="control" level="ui" position="1" parameter="VALUE"', index + 1);
    expect(
      await heard(
        panel(`<label text="x"/>${menu(1)}`) + THREE + keys(choose),
        on(0.1, 12),
        cc(0.2, FIRST, 64),
      ),
    ).toBe('1 3 2');
  });
});

describe('MIDI controllers', () => {
  const level = panel(knob('Level', 'value="0.5"', VOLUME)) + groups(group(tone(1)));
  const levelsOf = async (body: string, number: number) => {
    const { levelDb } = await play(body, [on(0), cc(0.1, number, 32), cc(0.3, FIRST, 127)], 0.5);
    return [0.05, 0.28, 0.48].map((time) => Math.round(100 * 10 ** (levelDb(time) / 20)));
  };
  const midi = (number: number, binding: string) =>
    `<midi><cc number="${number}"><binding ${binding}/></cc></midi>`;
  const TO_KNOB =
    'level="ui" type="control" position="0" parameter="VALUE" translationOutputMin="0" translationOutputMax="1"';

  test.each([
    [1, TO_KNOB],
    [11, TO_KNOB],
    [7, VOLUME],
  ])('%d waits until it is moved, and the last to move counts', async (number, binding) => {
    expect(await levelsOf(level + midi(number, binding), number)).toEqual([50, 25, 100]);
  });

  test('a bound wheel gives no vibrato, and no knob takes a number that the preset uses', async () => {
    expect((await read(level + midi(1, TO_KNOB))).parameters.wheelVibratoCents).toBe(0);
    expect((await read(level + midi(FIRST, TO_KNOB))).controllers).toMatchObject([{ controller: SECOND }]);
  });
});

test('a control without a name takes the label beside it, or that of what it sets', async () => {
  const control = (place: string, parameter: string) =>
    `<control ${place} width="50" height="50"><binding parameter="${parameter}"/></control>`;
  const controls =
    control('x="0" y="30"', 'ENV_DECAY') +
    control('x="300" y="30"', 'ENV_ATTACK') +
    knob('Fall', '', 'parameter="ENV_RELEASE"');
  const { controllers } = await read(
    panel(`<label x="0" y="0" width="50" height="25" text="Fall"/>${controls}`) + THREE,
  );
  expect(controllers.map(({ label }) => label)).toEqual(['Fall', 'Attack', 'Fall 2']);
});

test('a stored link cannot take an effect out of its range', async () => {
  const stored = packInstrument((await read(THREE)).patch.instrument);
  const parameters = [{ id: 'delayFeedback', values: Array(128).fill(2) }];
  expect(() =>
    parseInstrument({ ...stored, controllers: [{ controller: 1, value: 0, label: null, parameters }] }),
  ).toThrow(/out of its range/);
});
