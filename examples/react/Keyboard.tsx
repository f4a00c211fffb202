import type { PlayedNote, SampleMap } from 'multum';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useSampler } from './use-sampler';

const NOTES = ['C4', 'D4', 'E4', 'F4', 'G4', 'A4', 'B4', 'C5'];

export function Keyboard({ context, samples }: { context: AudioContext; samples: SampleMap }): ReactNode {
  const { sampler, error } = useSampler(context, samples);
  const [reverbAmount, setReverbAmount] = useState(0.2);
  const held = useRef(new Map<string, PlayedNote>());

  useEffect(() => sampler?.setParameters({ reverbAmount }), [sampler, reverbAmount]);

  function press(note: string): void {
    void context.resume();
    if (sampler && !held.current.has(note)) held.current.set(note, sampler.play(note));
  }

  function lift(note: string): void {
    held.current.get(note)?.stop();
    held.current.delete(note);
  }

  if (error) return <p role="alert">{error.message}</p>;
  return (
    <>
      <div className="keys" role="group" aria-label="Keys">
        {NOTES.map((note) => (
          <button
            key={note}
            disabled={!sampler}
            onPointerDown={() => press(note)}
            onPointerUp={() => lift(note)}
            onPointerLeave={() => lift(note)}
            onKeyDown={({ key }) => (key === ' ' || key === 'Enter') && press(note)}
            onKeyUp={() => lift(note)}
            onBlur={() => lift(note)}
            // A phone lets sound start only once a finger has lifted.
            onClick={() => void context.resume()}
          >
            {note}
          </button>
        ))}
      </div>
      <label>
        Reverb
        <input
          type="range"
          max={1}
          step={0.01}
          value={reverbAmount}
          onChange={({ target }) => setReverbAmount(target.valueAsNumber)}
        />
      </label>
    </>
  );
}
