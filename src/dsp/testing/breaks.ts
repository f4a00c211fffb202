// Drum breaks whose hits are known to the frame.

export function randomFrom(seed: number) {
  let state = seed * 7919 + 13;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 4; i++) next();
  return next;
}

type Random = () => number;
type Voice = (seconds: number) => number;
const TURN = 2 * Math.PI;

/** Through `poles` high-passes of first order. */
function hiss(random: Random, rate: number, hertz: number, poles: number): Voice {
  const keep = Math.exp((-TURN * hertz) / rate);
  const lows = new Float64Array(poles);
  return () => {
    let value = 2 * random() - 1;
    for (let i = 0; i < poles; i++) value -= lows[i] = keep * lows[i] + (1 - keep) * value;
    return value / keep ** poles;
  };
}

const swept = (t: number, hertz: number, extraHz: number, seconds: number) =>
  Math.sin(TURN * (hertz * t + extraHz * seconds * (1 - Math.exp(-t / seconds))));

/** Each gives its length in seconds, and its sound. */
const DRUMS = {
  kick: (random) => {
    const hertz = 45 + 20 * random();
    return [0.5, (t) => swept(t, hertz, 110, 0.025) * Math.exp(-t / 0.09)];
  },
  boom: (random) => {
    const hertz = 40 + 20 * random();
    return [2, (t) => Math.tanh(1.5 * swept(t, hertz, 40, 0.03) * Math.exp(-t / 0.45))];
  },
  tom: (random) => {
    const hertz = 85 + 90 * random();
    const modes = (t: number) => swept(t, hertz, 30, 0.06) + 0.7 * swept(t, hertz + 6, 30, 0.06);
    return [1.6, (t) => 0.5 * (modes(t) + 0.4 * Math.sin(TURN * 1.59 * hertz * t)) * Math.exp(-t / 0.3)];
  },
  snare: (random, rate) => {
    const [wires, hertz] = [hiss(random, rate, 900, 1), 170 + 60 * random()];
    return [
      0.4,
      (t) => 0.5 * wires(t) * Math.exp(-t / 0.06) + 0.6 * Math.sin(TURN * hertz * t) * Math.exp(-t / 0.045),
    ];
  },
  clap: (random, rate) => {
    const hands = hiss(random, rate, 700, 2);
    return [
      0.4,
      (t) => hands(t) * (t < 0.022 ? Math.exp(-(t % 0.011) / 0.003) : Math.exp(-(t - 0.022) / 0.05)),
    ];
  },
  hat: (random, rate) => {
    const metal = hiss(random, rate, 4000, 2);
    return [0.15, (t) => 0.7 * metal(t) * Math.exp(-t / 0.02)];
  },
  openHat: (random, rate) => {
    const metal = hiss(random, rate, 4000, 3);
    return [1.4, (t) => 0.6 * metal(t) * Math.exp(-t / 0.22)];
  },
  crash: (random, rate) => {
    const wash = hiss(random, rate, 2000, 3);
    const partials = Array.from({ length: 4 }, () => TURN * (1500 + 5000 * random()));
    const ring = (t: number) => partials.reduce((sum, speed) => sum + Math.sin(speed * t), 0);
    return [
      3,
      (t) => (0.5 * wash(t) * (1 + 0.25 * Math.sin(TURN * 5 * t)) + 0.06 * ring(t)) * Math.exp(-t / 0.55),
    ];
  },
} satisfies Record<string, (random: Random, rate: number) => [number, Voice]>;

export type Drum = keyof typeof DRUMS;
export type Stroke = [seconds: number, drum: Drum, gainDb: number];

/** A drum is cut off at its length, as samples are. */
export function played(strokes: Stroke[], seconds: number, rate: number, seed: number) {
  const random = randomFrom(seed);
  const audio = new Float32Array(Math.round(seconds * rate));
  for (const [at, drum, gainDb] of strokes) {
    const [length, voice] = DRUMS[drum](random, rate);
    const [first, gain] = [Math.round(at * rate), 0.6 * 10 ** (gainDb / 20)];
    const frames = Math.min(audio.length - first, length * rate);
    for (let i = 0; i < frames; i++) audio[first + i] += gain * voice(i / rate);
  }
  return audio;
}

/** Kick and snare on the beats, and hats, ghost notes and kicks on some of the sixteenths between. */
export function groove(tempoBpm: number, beats: number, seed: number, swing = 0): Stroke[] {
  const random = randomFrom(seed);
  const backbeat = random() < 0.3 ? 'clap' : 'snare';
  return Array.from({ length: 4 * beats }, (_, step): Stroke[] => {
    const at = ((step + (step % 2) * swing) * 15) / tempoBpm;
    if (step % 4 === 0) return [[at, step % 8 === 0 ? 'kick' : backbeat, -3 * random()]];
    if (step % 2 === 0) return [random() < 0.25 ? [at, 'kick', -4] : [at, 'hat', -8 - 6 * random()]];
    return random() < 0.3 ? [[at, 'snare', -10 - 6 * random()]] : [];
  }).flat();
}
