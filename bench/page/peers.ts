// What browser samplers play through today, each with its default interpolation and no effects.
import type * as JsSynthesizer from 'js-synthesizer';
import * as spessa from 'spessasynth_core';
import {
  SAMPLE_RATE,
  SHAPE,
  notesOf,
  offlineContext,
  renderContext,
  renderQuanta,
  type Contender,
  type Sample,
  type Work,
} from './work';

declare const JSSynth: typeof JsSynthesizer;

const POLYPHONY = 1024;
/** SoundFont asks for a few frames on each side of a loop. */
const LOOP_MARGIN = 8;
/** A SoundFont's decay takes its stated time to fall this far. */
const DECAY_DB = 100;
const KEY_0_HZ = 8.176;

export const bufferSource: Contender = (work) => {
  const context = offlineContext(work);
  for (const { channels, sampleRate, root, keys } of work.samples) {
    const buffer = context.createBuffer(channels.length, channels[0].length, sampleRate);
    channels.forEach((channel, index) => buffer.copyToChannel(channel, index));
    for (const key of work.keys.filter((key) => key >= keys[0] && key <= keys[1])) {
      const source = new AudioBufferSourceNode(context, {
        buffer,
        loop: true,
        playbackRate: 2 ** ((key - root) / 12),
      });
      const amplifier = new GainNode(context, { gain: 0.5 });
      if (work.isShaped) amplifier.gain.setTargetAtTime(0, 0, 20 / Math.LN10 / SHAPE.fallDbPerSecond);
      const filtered = work.isShaped
        ? source.connect(new BiquadFilterNode(context, { frequency: SHAPE.cutoffHz }))
        : source;
      filtered.connect(amplifier).connect(context.destination);
      source.start();
    }
  }
  return renderContext(context);
};

function sampleOf(channel: Float32Array, { sampleRate, root }: Sample, name: string): spessa.BasicSample {
  const { length } = channel;
  const sample = new spessa.EmptySample();
  const padded = new Float32Array(length + 2 * LOOP_MARGIN).map(
    (_, i) => channel[(i + length - LOOP_MARGIN) % length],
  );
  sample.setAudioData(padded, sampleRate);
  return Object.assign(sample, {
    name,
    originalKey: root,
    loopStart: LOOP_MARGIN,
    loopEnd: LOOP_MARGIN + length,
  });
}

function soundFontOf({ samples, isShaped }: Work): ArrayBuffer {
  const { decayVolEnv, initialFilterFc, pan, sampleModes, sustainVolEnv } = spessa.GeneratorTypes;
  const bank = new spessa.BasicSoundBank();
  const instrument = new spessa.BasicInstrument();
  for (const source of samples) {
    source.channels.forEach((channel, index) => {
      const sample = sampleOf(channel, source, `${bank.samples.length}`);
      bank.addSamples(sample);
      const zone = instrument.createZone(sample);
      zone.keyRange = { min: source.keys[0], max: source.keys[1] };
      zone.setGenerator(sampleModes, 1);
      if (source.channels.length === 2) zone.setGenerator(pan, index === 0 ? -500 : 500);
      if (!isShaped) return;
      zone.setGenerator(initialFilterFc, 1200 * Math.log2(SHAPE.cutoffHz / KEY_0_HZ));
      zone.setGenerator(decayVolEnv, 1200 * Math.log2(DECAY_DB / SHAPE.fallDbPerSecond));
      zone.setGenerator(sustainVolEnv, 10 * DECAY_DB);
    });
  }
  const preset = new spessa.BasicPreset(bank);
  preset.createZone(instrument);
  bank.addInstruments(instrument);
  bank.addPresets(preset);
  return bank.writeSF2();
}

export const spessaSynth: Contender = async (work) => {
  const synth = new spessa.SpessaSynthProcessor(SAMPLE_RATE, { effectsEnabled: false, eventsEnabled: false });
  await synth.processorInitialized;
  synth.soundBankManager.addSoundBank(spessa.SoundBankLoader.fromArrayBuffer(soundFontOf(work)), 'bench');
  for (const { channel, key } of notesOf(work.keys)) synth.noteOn(channel, key, 127);
  const rendering = renderQuanta(work, (left, right) => synth.process(left, right));
  if (synth.voiceCount !== work.keys.length * work.samples[0].channels.length)
    throw new Error('SpessaSynth dropped voices');
  return rendering;
};

export const fluidSynth: Contender = async (work) => {
  await JSSynth.waitForReady();
  JSSynth.disableLogging();
  const synth = new JSSynth.Synthesizer();
  synth.init(SAMPLE_RATE, { reverbActive: false, chorusActive: false, polyphony: POLYPHONY });
  await synth.loadSFont(soundFontOf(work));
  for (const { channel, key } of notesOf(work.keys)) synth.midiNoteOn(channel, key, 127);
  const rendering = renderQuanta(work, (left, right) => synth.render([left, right]));
  synth.close();
  return rendering;
};
