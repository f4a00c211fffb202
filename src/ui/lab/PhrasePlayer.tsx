import type { JSX } from 'react';
import { setHold, useHold } from '../../state/lab/hold';
import {
  choosePhrase,
  OCTAVES,
  startPhrase,
  stopPhrase,
  usePhrasePlayer,
  type PhraseChoice,
} from '../../state/lab/phrase-player';
import { PHRASES, type PhraseId } from '../../state/lab/phrases';
import { useSong } from '../../state/song';
import { Button, Section, Select, Toggle, type Option } from '../controls';
import { NumberField } from '../controls/NumberField';

const COMPOSED = Object.entries(PHRASES).map(([value, label]) => ({ value: value as PhraseId, label }));

export function PhrasePlayer(): JSX.Element {
  const { phrase, octave } = usePhrasePlayer();
  const isPlaying = useSong((state) => state.phrase !== null);
  const songName = useSong(({ song }) => song?.name);
  const isHolding = useHold(({ isOn }) => isOn);
  const options: Option<PhraseChoice['phrase']>[] = [
    ...COMPOSED,
    songName === undefined
      ? { value: 'passage', label: 'Your MIDI file or take', disabled: true }
      : { value: 'passage', label: `Passage of ${songName}` },
  ];
  return (
    <Section title="Hands free">
      <div className="phrase-controls">
        <Button
          icon={isPlaying ? 'stop' : 'play'}
          label={isPlaying ? 'Stop the phrase' : 'Play the phrase'}
          variant={isPlaying ? 'primary' : 'plain'}
          onClick={isPlaying ? stopPhrase : startPhrase}
        />
        <Select
          label="Phrase"
          hideLabel
          value={phrase}
          options={options}
          onChange={(next) => choosePhrase({ phrase: next })}
        />
      </div>
      <div className="row phrase-octave">
        <Toggle
          label="Hold"
          title="A note or chord sounds until you play the next"
          checked={isHolding}
          onChange={setHold}
        />
        <NumberField
          label="Phrase octave"
          value={octave}
          {...OCTAVES}
          disabled={phrase === 'passage'}
          onChange={(next) => choosePhrase({ octave: next })}
        />
      </div>
    </Section>
  );
}
