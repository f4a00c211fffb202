// Importing the package itself on demand would bring its synthesiser too: a bundler keeps only what is named.
export { SoundBankLoader } from 'spessasynth_core';
