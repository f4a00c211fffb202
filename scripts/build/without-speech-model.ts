import type { Plugin } from 'vite';

const MODEL = '@wasm-audio-decoders/opus-ml';

/** The Opus decoder can fetch 4 MB of neural speech enhancement, which Multum never turns on. */
export const withoutSpeechModel = (): Plugin => ({
  name: 'without-speech-model',
  enforce: 'pre',
  resolveId: (id) => (id === MODEL ? `\0${MODEL}` : null),
  load: (id) => (id === `\0${MODEL}` ? 'export {};' : null),
});
