import fc from 'fast-check';
import { parse, type TNode } from 'txml/txml';
import { expect, test } from 'vitest';
import { energyOf } from '../../../dsp/levels';
import type { Patch } from '../../../instrument/instrument';
import type { InstrumentParameters } from '../../../instrument/parameters';
import { writeInstrumentZip } from '../../../worker/export/instrument-zip';
import { createJobContext } from '../../../worker/job-context';
import { planExport } from '../../export';
import { cc, off, on, perform } from '../../library/testing/performance';
import { quietContext, sine } from '../../library/testing/support';
import { openFiles } from '../../open';
import { loopedTone, readLibrary, wavOf } from '../../sfz/testing/library';
import { group, groups, knob, panel, read, tone } from '../testing/preset';

const FILES = { 'b.wav': loopedTone(1000), 'c.wav': loopedTone(1500), 'd.wav': wavOf(sine(700, 0.3)) };
const SONG = [
  on(0, 24),
  on(0.01, 60, 100),
  off(0.2, 60),
  on(0.25, 60, 40),
  cc(0.3, 64, 127),
  on(0.35, 67, 120),
  off(0.4, 60),
  on(0.42, 25),
  on(0.45, 60, 90),
  cc(0.55, 64, 0),
  off(0.6, 60),
  off(0.6, 67),
];

async function fromSfz(text: string, knobs: Partial<InstrumentParameters> = {}): Promise<Patch> {
  const { patch } = await readLibrary(`<global> lokey=40 ${text}`, FILES);
  return {
    ...patch,
    instrument: {
      ...patch.instrument,
      parameters: { ...patch.instrument.parameters, volumeDb: -6, ...knobs },
    },
  };
}

/** How far the export, opened again, is from the original. */
async function roundTrip(patch: Patch) {
  const bytes = new Uint8Array(1 << 20);
  let size = 0;
  const writeAt = async (part: Uint8Array, at: number) => {
    bytes.set(part, at);
    size = Math.max(size, at + part.length);
  };
  const { losses } = await writeInstrumentZip(patch, 'dspreset', writeAt, createJobContext({}));
  const opened = await openFiles([{ path: 'out.zip', blob: new Blob([bytes.slice(0, size)]) }], quietContext);
  if (opened.kind !== 'patch') throw new Error(opened.kind);
  expect(opened.warnings).toEqual([]);
  const [before, after] = [
    (await perform(patch, SONG, 0.9)).sides,
    (await perform(opened.patch, SONG, 0.9)).sides,
  ];
  const errors = before.map((side, index) =>
    energyOf(side.map((value, frame) => value - after[index][frame])),
  );
  const errorDb = 10 * Math.log10((errors[0] + errors[1]) / (energyOf(before[0]) + energyOf(before[1])));
  return { errorDb, losses };
}

/** An envelope that the format can say exactly. */
const STRAIGHT = 'ampeg_attack=0.02 ampeg_release=0.1 ampeg_release_shape=0';

test.each<[string, string, Partial<InstrumentParameters>?]>([
  [
    'ranges, tuning, level and pan',
    '<region> sample=b.wav hivel=64 tune=30 pan=-40 <region> sample=c.wav lovel=65 hikey=62 volume=-4 pitch_keytrack=50 <region> sample=d.wav lokey=63 pitch_keycenter=70',
    { transposeSemitones: 2 },
  ],
  [
    'velocity curves',
    '<region> sample=b.wav amp_veltrack=60 amp_velcurve_50=0.9 <region> sample=c.wav amp_veltrack=-50',
  ],
  [
    'trims, reverse and crossfaded loops',
    '<region> sample=d.wav offset=900 end=9000 direction=reverse <region> sample=d.wav loop_mode=loop_continuous loop_start=2000 loop_end=4100 loop_crossfade=0.01',
  ],
  ['round robins', '<region> sample=b.wav seq_length=2 <region> sample=c.wav seq_length=2 seq_position=2'],
  ['random choices', '<region> sample=b.wav hirand=0.25 <region> sample=c.wav lorand=0.25'],
  [
    'triggers',
    '<region> sample=b.wav trigger=first <region> sample=c.wav trigger=legato <region> sample=d.wav trigger=release rt_decay=10 <region> sample=d.wav locc64=64',
  ],
  [
    'choking',
    '<region> sample=b.wav key=60 group=1 off_by=2 off_mode=normal <region> sample=c.wav key=67 group=2',
  ],
  [
    'key switches',
    'sw_lokey=24 sw_hikey=25 sw_default=25 <region> sample=b.wav sw_last=24 <region> sample=c.wav sw_last=25',
  ],
  [
    'filters',
    '<region> sample=b.wav fil_type=lpf_4p cutoff=900 resonance=6 fil_keytrack=50 fil_veltrack=1200 eq1_freq=1200 eq1_gain=5',
  ],
  ['vibrato and tremolo', '<region> sample=b.wav amplfo_freq=4 amplfo_depth=3', { vibratoDepthCents: 20 }],
  [
    'effects',
    '<region> sample=b.wav',
    { reverbAmount: 0.3, delayAmount: 0.3, delaySeconds: 0.1, delayDamping: 0, chorusAmount: 0.5 },
  ],
])('%s come back within −100 dB', async (_, text, knobs) => {
  expect((await roundTrip(await fromSfz(`${STRAIGHT} ${text}`, knobs))).errorDb).toBeLessThan(-100);
});

test("the knobs' envelopes are steeper than the format's, and come back within −35 dB", async () => {
  const knobs = {
    decaySeconds: 0.3,
    sustain: 0.5,
    filterType: 'lowpass',
    cutoffHz: 800,
    filterEnvelopeSemitones: 12,
  } as const;
  const { errorDb, losses } = await roundTrip(await fromSfz('<region> sample=b.wav', knobs));
  expect(errorDb).toBeLessThan(-35);
  expect(losses).toEqual(['The end of a decay or release, from about 35 dB down.']);
});

test('a preset comes back as its knobs stand, with its tremolo', async () => {
  const tremolo =
    '<modulators><lfo frequency="5" modAmount="0.7"><binding level="group" parameter="AMP_VOLUME"/></lfo></modulators>';
  const level = knob('Level', 'value="0.3"', 'level="group" parameter="AMP_VOLUME"');
  const { patch } = await read(
    panel(level) +
      tremolo +
      groups(
        group(tone(1) + tone(2, 'ampEnvEnabled="false" loopEnabled="false"')),
        'attack="0.1" decay="0.2" sustain="0.4" release="0.2" decayCurve="30"',
      ),
  );
  const { errorDb, losses } = await roundTrip(patch);
  expect(errorDb).toBeLessThan(-100);
  expect(losses).toEqual(['Its knobs and controllers: the sound is written as they stand.']);
});

test('what cannot be said is listed', async () => {
  const patch = await fromSfz(
    `${STRAIGHT} <region> sample=b.wav loop_mode=loop_sustain fil_type=lsh cutoff=300 fil_gain=3 bend_up=700`,
    { delayAmount: 0.2, delayPingPong: true },
  );
  expect((await planExport(patch, 'dspreset')).losses.join(' ')).toMatch(
    /bend range.*Leaving a loop.*Shelving.*ping-pong/,
  );
});

test('no name can add markup', async () => {
  const patch = await fromSfz('<region> sample=b.wav');
  const piece = fc.constantFrom(
    '"',
    "'",
    '<',
    '>',
    '&',
    '&amp;',
    '/>',
    '-->',
    '\0',
    '\n',
    '\ud800',
    '../',
    'é',
    '<sample path="x"/>',
  );
  const property = fc.asyncProperty(fc.string({ unit: piece, minLength: 1 }), async (name) => {
    const samples = Object.fromEntries(
      Object.entries(patch.instrument.samples).map(([id, one]) => [id, { ...one, name }]),
    );
    const { text } = await planExport(
      { ...patch, instrument: { ...patch.instrument, name, samples } },
      'dspreset',
    );
    const tag = /^ *(<\/\w+>|<\??\w+( \w+="([^<&"\p{C}]|&(amp|lt|gt|quot);)*")*[/?]?>)$/u;
    expect(
      text
        .trimEnd()
        .split('\n')
        .filter((line) => !tag.test(line)),
    ).toEqual([]);
    const nodes = parse(text, {
      decodeEntities: true,
      filter: ({ tagName }) => /label|sample/.test(tagName),
    }) as TNode[];
    expect(nodes.map(({ attributes }) => attributes.text ?? attributes.path)).toEqual([
      name.replace(/\p{C}/gu, ' '),
      expect.stringMatching(/^samples\/[^/]+\.wav$/),
    ]);
  });
  await fc.assert(property, { seed: 16, numRuns: 40 });
});
