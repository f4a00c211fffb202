// What a user of Tone.js writes. The tests copy it into a project that has both packages, and compile it strictly.
import { createSampler, type Sampler } from 'multum';
import * as Tone from 'tone';

const RATE = 48000;
const baseUrl = '/public';

const listed = (buffer: AudioBuffer | Tone.ToneAudioBuffer) => Array.from(buffer.getChannelData(0));

async function digest(buffer: AudioBuffer | Tone.ToneAudioBuffer) {
  const sides = [0, 1].map((side) => new Float32Array(buffer.getChannelData(side)).map((value) => value + 0));
  const hashes = await Promise.all(sides.map((side) => crypto.subtle.digest('SHA-256', side)));
  return {
    hashes: hashes.map((hash) => new Uint8Array(hash).join()),
    lastPeak: Math.max(...sides[0].subarray(-128)),
  };
}

function sine(hertz: number, sampleRate = RATE) {
  const buffer = new AudioBuffer({ length: sampleRate, sampleRate });
  buffer
    .getChannelData(0)
    .forEach((_, i, all) => (all[i] = 0.2 * Math.sin((2 * Math.PI * hertz * i) / sampleRate)));
  return buffer;
}

/** The same long notes in three ways. Only the first has the memory for all of the file, and calls `sync`. */
async function renderThreeWays() {
  const [seconds, keys] = [3, ['C3', 'C#4', 'G#5', 'F#6']];
  const ready = async (sampler: Sampler) => (await sampler.load({ C4: 'long.wav' }, { baseUrl }), sampler);
  const playAll = (sampler: Sampler) =>
    keys.forEach((key, i) =>
      sampler.play(key, { when: i / 2, duration: 2, velocity: 60 }).bend(13, i / 2 + 1),
    );

  const native = new OfflineAudioContext(2, seconds * RATE, RATE);
  const whole = await ready(await createSampler(native));
  whole.connect(native.destination);
  playAll(whole);
  await whole.sync();

  const direct = await Tone.Offline(
    async (context) => {
      const sampler = await ready(await createSampler(context.rawContext, { memoryMegabytes: 16 }));
      sampler.connect(new Tone.Gain()).toDestination();
      playAll(sampler);
    },
    ...([seconds, 2, RATE] as const),
  );

  const sequenced = await Tone.Offline(
    async ({ transport }) => {
      const sampler = await ready(await createSampler(Tone.getContext(), { memoryMegabytes: 16 }));
      sampler.connect(Tone.getDestination());
      const play = (when: number, key: string) =>
        sampler.play(key, { when, duration: '1m', velocity: 60 }).bend(13, when + 1);
      new Tone.Part(
        play,
        keys.map((key, i): [number, string] => [i / 2, key]),
      ).start(0);
      transport.start();
    },
    ...([seconds, 2, RATE] as const),
  );
  return Promise.all([await native.startRendering(), direct, sequenced].map(digest));
}

/** Each kind of source on its own key, in a native context without `sync`. A chord of their neighbours plays. */
async function renderMap() {
  const bytesOf = async (name: string) => (await fetch(`${baseUrl}/${name}`)).arrayBuffer();
  const [bytes, decoded] = [await bytesOf('400hz-C4.flac'), sine(1300, 22050)];
  const before = () =>
    [bytes.byteLength, new Uint8Array(bytes).join(), decoded.getChannelData(0).join()].join();
  const untouched = before();
  const context = new OfflineAudioContext(1, 0.3 * RATE, RATE);
  const sampler = await createSampler(context);
  const samples = {
    'f#1': '600hz-C4.mp3',
    40: bytes,
    D3: new Uint8Array(await bytesOf('500hz-C4.ogg')),
    C4: new Blob([await bytesOf('tone.wav')]),
    Bb4: decoded,
    'G#5': new Tone.ToneAudioBuffer(sine(1900)),
  };
  await sampler.load(samples, { baseUrl: `${baseUrl}/` });
  sampler.connect(context.destination);
  sampler.play([31, 41, 51, 61, 71, 81], { velocity: 60 });
  return { left: listed(await context.startRendering()), isUntouched: before() === untouched };
}

/** Two samplers with lone sources, and a worklet of Tone's that is made before or after them. */
async function renderBesideWorklet(isCrusherFirst: boolean) {
  const bytes = await (await fetch(`${baseUrl}/tone.wav`)).arrayBuffer();
  const rendering = Tone.Offline(
    async (context) => {
      const early = isCrusherFirst ? new Tone.BitCrusher(4) : null;
      const [crushed, clean] = await Promise.all([createSampler(context), createSampler(context)]);
      await Promise.all([crushed.load(bytes), clean.load(sine(440))]);
      crushed.connect(early ?? new Tone.BitCrusher(4)).toDestination();
      clean.connect(new Tone.Gain(4)).toDestination();
      clean.disconnect();
      clean.connect(new Tone.Channel({ volume: -6, channelCount: 2 })).toDestination();
      clean.disconnect(clean.connect(context.destination));
      crushed.noteOn('C4', 127);
      clean.play('A5', { velocity: 127 });
      clean.play('C5', { when: 0.1 }).stop();
    },
    ...([0.3, 1, RATE] as const),
  );
  return listed(await rendering);
}

const ONSETS = `registerProcessor('onsets', class extends AudioWorkletProcessor {
  last = -Infinity;
  process([[left = []]]) {
    left.forEach((value, i) => {
      if (value !== 0 && currentFrame + i - this.last > 500) this.port.postMessage(currentFrame + i);
      if (value !== 0) this.last = currentFrame + i;
    });
    return true;
  }
})`;

/** Plays a sequence live, and returns by how many frames each note's first sound came after its time. */
async function playLive(kind: 'own' | 'raw' | 'native') {
  if (kind !== 'own') Tone.setContext(kind === 'native' ? new AudioContext() : new Tone.Context());
  const context = Tone.getContext();
  // Enough for a busy machine.
  context.lookAhead = 0.4;
  await Tone.start();
  const sampler = await createSampler(kind === 'raw' ? context.rawContext : context);
  await sampler.load({ A4: sine(1000) });
  sampler.setParameters({ releaseSeconds: 0.005 });
  await context.addAudioWorkletModule(URL.createObjectURL(new Blob([ONSETS], { type: 'text/javascript' })));
  const listener = context.createAudioWorkletNode('onsets');
  listener.connect(context.rawContext.destination);
  sampler.connect(new Tone.Gain()).connect(listener);

  const [asked, heard]: number[][] = [[], []];
  const play = (when: number, key: string) => {
    sampler.play(key, { when, duration: 0.02 });
    asked.push(Math.round(when * context.sampleRate));
  };
  // It loops, since Tone now and then passes over an event as its transport starts.
  new Tone.Sequence(play, ['A4', 'C5', 'E3'], 0.0731).start(0);
  context.transport.start();
  await new Promise((done) => (listener.port.onmessage = ({ data }) => heard.push(data) === 3 && done(null)));
  context.transport.stop().cancel();
  sampler.dispose();
  return heard.map((frame, i) => frame - asked[i]);
}

Object.assign(window, { renderThreeWays, renderMap, renderBesideWorklet, playLive });

// @ts-expect-error A context is no node.
export const wrongNode = (sampler: Sampler) => sampler.connect(Tone.getContext());
// @ts-expect-error A node is no context.
export const wrongContext = () => createSampler(new Tone.Gain());
