// What browser samplers play through today, each with its default interpolation and no effects.
import type * as JsSynthesizer from 'js-synthesizer';
import * as spessa from 'spessasynth_core';
import {
  ROOT,
  SAMPLE_RATE,
  notesOf,
  offlineContext,
  renderContext,
  renderQuanta,
  type Contender,
} from './work';

declare const JSSynth: typeof JsSynthesizer;

const POLYPHONY = 1024;
/** SoundFont asks for a few frames on each side of a loop. */
const LOOP_MARGIN = 8;

export const bufferSource: Contender = (work) => {
  const context = offlineContext(work);
  const buffer = context.createBuffer(work.channels.length, work.channels[0].length, SAMPLE_RATE);
  work.channels.forEach((channel, index) => buffer.copyToChannel(channel, index));
  for (const key of work.keys) {
    const source = new AudioBufferSourceNode(context, {
      buffer,
      loop: true,
      playbackRate: 2 ** ((key - ROOT) / 12),
    });
    source.connect(new GainNode(context, { gain: 0.5 })).connect(context.destination);
    source.start();
  }
  return renderContext(context);
};

function soundFontOf(channels: Float32Array[]): ArrayBuffer {
  const bank = new spessa.BasicSoundBank();
  const instrument = new spessa.BasicInstrument();
  channels.forEach((channel, index) => {
    const { length } = channel;
    const sample = new spessa.EmptySample();
    const padded = new Float32Array(length + 2 * LOOP_MARGIN).map(
      (_, i) => channel[(i + length - LOOP_MARGIN) % length],
    );
    sample.setAudioData(padded, SAMPLE_RATE);
    Object.assign(sample, {
      name: `${index}`,
      originalKey: ROOT,
      loopStart: LOOP_MARGIN,
      loopEnd: LOOP_MARGIN + length,
    });
    bank.addSamples(sample);
    const zone = instrument.createZone(sample);
    zone.setGenerator(spessa.GeneratorTypes.sampleModes, 1);
    if (channels.length === 2) zone.setGenerator(spessa.GeneratorTypes.pan, index === 0 ? -500 : 500);
  });
  const preset = new spessa.BasicPreset(bank);
  preset.createZone(instrument);
  bank.addInstruments(instrument);
  bank.addPresets(preset);
  return bank.writeSF2();
}

export const spessaSynth: Contender = async (work) => {
  const synth = new spessa.SpessaSynthProcessor(SAMPLE_RATE, { effectsEnabled: false, eventsEnabled: false });
  await synth.processorInitialized;
  synth.soundBankManager.addSoundBank(
    spessa.SoundBankLoader.fromArrayBuffer(soundFontOf(work.channels)),
    'bench',
  );
  for (const { channel, key } of notesOf(work.keys)) synth.noteOn(channel, key, 127);
  const rendering = renderQuanta(work, (left, right) => synth.process(left, right));
  if (synth.voiceCount !== work.keys.length * work.channels.length)
    throw new Error('SpessaSynth dropped voices');
  return rendering;
};

export const fluidSynth: Contender = async (work) => {
  await JSSynth.waitForReady();
  JSSynth.disableLogging();
  const synth = new JSSynth.Synthesizer();
  synth.init(SAMPLE_RATE, { reverbActive: false, chorusActive: false, polyphony: POLYPHONY });
  await synth.loadSFont(soundFontOf(work.channels));
  for (const { channel, key } of notesOf(work.keys)) synth.midiNoteOn(channel, key, 127);
  const rendering = renderQuanta(work, (left, right) => synth.render([left, right]));
  synth.close();
  return rendering;
};
