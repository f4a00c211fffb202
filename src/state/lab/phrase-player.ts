import { create } from 'zustand';
import type { Instrument } from '../../instrument/instrument';
import { notify } from '../notices';
import { usePatch } from '../patch';
import { passageAsPhrase, pauseSong, playPhrase, useSong, type Phrase } from '../song';
import { outputRate } from './output-rate';
import { composePhrase, type PhraseId } from './phrases';

export interface PhraseChoice {
  /** `passage` is the looped part of the user's own song. */
  phrase: PhraseId | 'passage';
  octave: number;
}

interface PlayerState extends PhraseChoice {
  /** What phrases are fitted to while that is not the user's instrument. */
  guest: Instrument | null;
}

export const OCTAVES = { min: -5, max: 3 };

export const usePhrasePlayer = create<PlayerState>(() => ({ phrase: 'scale', octave: 0, guest: null }));

function chosenPhrase(): Phrase | null {
  const { phrase, octave, guest } = usePhrasePlayer.getState();
  if (phrase === 'passage') return passageAsPhrase();
  const instrument = guest ?? usePatch.getState().patch.instrument;
  const song = composePhrase(phrase, { instrument, outputRate: outputRate(), octave });
  return song && { song, loop: [0, song.seconds] };
}

export function startPhrase(): void {
  const phrase = chosenPhrase();
  if (phrase) void playPhrase(phrase);
  else
    notify({ kind: 'info', message: 'There is nothing to play yet. Open a file, or try a demonstration.' });
}

export function stopPhrase(): void {
  if (useSong.getState().phrase) void pauseSong();
}

export function choosePhrase(choice: Partial<PhraseChoice>): void {
  usePhrasePlayer.setState(choice);
  if (useSong.getState().phrase) startPhrase();
}

// A phrase is placed around the roots of the instrument, so another instrument needs it anew.
usePatch.subscribe(({ patch }, { patch: before }) => {
  const { phrase, guest } = usePhrasePlayer.getState();
  const isFitted = phrase !== 'passage' && !guest && useSong.getState().phrase;
  if (isFitted && patch.instrument.samples !== before.instrument.samples) startPhrase();
});

useSong.subscribe(({ song }) => {
  if (!song && usePhrasePlayer.getState().phrase === 'passage') usePhrasePlayer.setState({ phrase: 'scale' });
});
