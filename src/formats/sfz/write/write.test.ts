// Libraries and SoundFonts, written as SFZ and opened again.
import { describe, expect, it } from 'vitest';
import type { Patch } from '../../../instrument/instrument';
import { group, groups, knob, panel, read, tone } from '../../decent/testing/preset';
import { planExport } from '../../export';
import { patchOf } from '../../export/testing/instruments';
import { roundTrip, songFor } from '../../export/testing/round-trip';
import { quietContext, sine } from '../../library/testing/support';
import { readSoundFont } from '../../soundfont';
import { absoluteCents, bankFile, timeCents, type TestZone } from '../../soundfont/testing/bank-writer';
import { loopedTone, readLibrary } from '../testing/library';

async function expectAlike(patch: Patch, limitDb: number) {
  const result = await roundTrip(patch, songFor(patch.instrument, 12));
  expect(result.warnings).toEqual([]);
  expect(result.differenceDb).toBeLessThan(limitDb);
  return result;
}

const library = async (text: string) =>
  (await readLibrary(`<global> sample=b.wav ampeg_release=0.2 ${text}`, { 'b.wav': loopedTone(330) })).patch;

describe('an SFZ library', () => {
  it.each([
    '<region> xfin_lovel=20 xfin_hivel=90 xfout_locc1=10 xfout_hicc1=120 xf_cccurve=gain amp_velcurve_40=0.6 amplitude_oncc11=80 amplitude_curvecc11=4 amp_random=3 pitch_random=20 pan_keytrack=1 offset_random=300 phase=invert',
    '<region> cutoff=900 fil_type=lpf_4p fil_veltrack=1200 fil_keytrack=60 fil_keycenter=50 cutoff_oncc20=1200 cutoff_smoothcc20=80 cutoff2=200 fil2_type=hsh fil2_gain=-6 eq2_gain=5 eq2_gaincc21=6 var1_mod=mult var1_oncc131=1 var1_oncc20=1 var1_cutoff=900',
    '<region> delay=0.01 delay_random=0.02 fileg_depth=900 fileg_decay=0.3 cutoff=500 pitcheg_depth=80 pitcheg_attack=0.1 pitchlfo_freq=5 pitchlfo_depthcc1=40 ampeg_release_oncc64=1 ampeg_dynamic=1 ampeg_vel2attack=0.05',
    '<region> lfo2_wave=12 lfo2_freq=9 lfo2_pitch=60 lfo1_freq=2 lfo1_freq_lfo2=3 lfo1_pan=50 lfo1_pan_oncc20=50 lfo1_pan_stepcc20=30 eg1_time1=0.05 eg1_level1=1 eg1_time2=0.2 eg1_shape2=-3 eg1_sustain=1 eg1_ampeg=100',
    'note_polyphony=1 <group> polyphony=2 <region> hikey=60 <region> lokey=61 <group> group=2 off_by=2 off_time=0.1 seq_length=2 <region> tune=7 lorand=0.3 <region> seq_position=2 tune=30 hicc64=10 <group> <region> trigger=release rt_decay=6 <region> on_locc64=100 on_hicc64=127 loop_mode=one_shot',
  ])('%s', async (text) => {
    expect((await expectAlike(await library(text), -70)).losses).toEqual([]);
  });

  it('keeps its knobs and key switches, with their names', async () => {
    const patch =
      await library(`set_cc20=90 label_cc20=Mic A/B\n set_hdcc21=0.5 sw_lokey=24 sw_hikey=25 sw_default=25 lokey=30
      <region> sw_last=24 sw_label=Long\n gain_cc20=-6 <region> sw_last=25 sw_label=Short C#\n tune_cc21=50`);
    const { controllers, keyLabels, defaultKeySwitch } = patch.instrument;
    expect([controllers.length, keyLabels.length]).toEqual([2, 2]);
    expect((await expectAlike(patch, -70)).copy.instrument).toMatchObject({
      controllers,
      keyLabels,
      defaultKeySwitch,
    });
  });
});

describe("a SoundFont's preset", () => {
  const CC20 = 0x0094;
  const samples = [{ data: sine(440) }, { data: sine(660) }];
  const looped = { sampleID: 0, sampleModes: 1, releaseVolEnv: timeCents(0.4) };
  const swept = {
    ...looped,
    initialFilterFc: absoluteCents(700),
    initialFilterQ: 90,
    modEnvToFilterFc: 2400,
    modEnvToPitch: 300,
  };

  it.each<TestZone[]>([
    [
      {
        ...swept,
        attackModEnv: timeCents(0.015),
        decayModEnv: timeCents(0.5),
        sustainModEnv: 600,
        releaseModEnv: timeCents(1),
      },
    ],
    [
      {
        ...looped,
        decayVolEnv: timeCents(2),
        sustainVolEnv: 300,
        keyNumToVolEnvDecay: 60,
        delayVolEnv: timeCents(0.01),
      },
    ],
    [
      {
        ...looped,
        modLfoToVolume: 60,
        vibLfoToPitch: 30,
        modulators: [
          [CC20, 'initialAttenuation', 127, 0x0002],
          [0x0502, 'attackVolEnv', 7000],
        ],
      },
    ],
    [
      { ...looped, pan: -500, exclusiveClass: 1 },
      { ...looped, sampleID: 1, pan: 500, exclusiveClass: 1 },
    ],
  ])('%j', async (...zones) => {
    const file = bankFile({ samples, instruments: [zones], presets: [{ zones: [{ instrument: 0 }] }] });
    expect((await expectAlike((await readSoundFont(file, quietContext)).patch, -50)).losses).toEqual([]);
  });
});

describe('a DecentSampler preset', () => {
  const TONE = 'type="effect" level="instrument" position="0" parameter="FX_FILTER_FREQUENCY"';
  const VOLUME = 'type="amp" level="group" position="0" parameter="AMP_VOLUME" translation="linear"';
  const sound = groups(group(tone(1, 'loNote="30" hiNote="90"')), 'release="0.2"');

  it.each([
    `${panel(knob('Tone', 'minValue="100" maxValue="5000" value="800"', TONE))}<effects><effect type="lowpass" frequency="800"/></effects>`,
    `<modulators><lfo frequency="5" scope="voice"><binding ${VOLUME} translationOutputMin="0.3" translationOutputMax="1"/></lfo></modulators>`,
    `<modulators><envelope attack="0.2" decay="0.3" sustain="0.5"><binding ${VOLUME} translationOutputMin="0.2" translationOutputMax="1"/></envelope></modulators>`,
  ])('%s', async (body) => {
    expect((await expectAlike((await read(sound + body)).patch, -60)).losses).toEqual([]);
  });
});

it('says what SFZ 1 can in its opcodes, and states root and loop, which the files leave out', async () => {
  const knobs = {
    filterType: 'lowpass',
    filterVelocitySemitones: 12,
    vibratoDepthCents: 10,
    transposeSemitones: 2,
  } as const;
  const { text } = await planExport(patchOf([{ root: 59.75, start: 10 }], knobs), 'sfz');
  expect(text.match(/\w+=\S+/g)?.join(' ')).toBe(
    'transpose=2 tune=25 offset=10 loop_mode=no_loop sustain_lo=64 sostenuto_lo=64 fil_type=lpf_2p fil_veltrack=1200 cutoff=1000 ' +
      'ampeg_attack=0.001 ampeg_release=0.25 pitchlfo_depthcc1=50 pitchlfo_depthchanaft=30 pitchlfo_depthpolyaft=30 ' +
      'pitchlfo_depth=10 pitchlfo_freq=5.5 lokey=0 hikey=127 pitch_keycenter=60 sample=samples/mono.wav',
  );
});

it.each([
  ['polyphony=legato_last <region>', 'mono'],
  ['polyphony=legato_last off_time=0.3 <region>', 'poly'],
  ['<group> polyphony=legato_last <region> hikey=59 <group> polyphony=legato_last <region> lokey=60', 'poly'],
])('%s is read as %s', async (text, voiceMode) => {
  expect((await library(text)).instrument.parameters.voiceMode).toBe(voiceMode);
});
