// The public calls. The package's test compiles each example.
import type { Mode } from '../../instrument/modes';
import type { InstrumentParameters } from '../../instrument/parameters';
import type {
  Key,
  LoadOptions,
  LoadResult,
  PlayOptions,
  SampleMap,
  SampleSource,
  Time,
  ToneNode,
} from './values';

/** A note or chord that `play` has started. Other notes, even on its key, are not affected by it. */
export interface PlayedNote {
  /**
   * Moves it to so many semitones from its key, up to 127 either way, within a few milliseconds.
   * The pitch wheel adds to that. A bend at or before the note's start holds from its first frame.
   * @example
   * const note = sampler.play('C4');
   * note.bend(7, context.currentTime + 0.5);
   */
  bend(semitones: number, when?: Time): void;
  /**
   * Releases it, as lifting a key does: a pedal holds it on, and a one-shot plays out.
   * At or before its start, this cancels it.
   * @example
   * const note = sampler.play('C4');
   * note.stop(context.currentTime + 2);
   */
  stop(when?: Time): void;
}

/** Every `when` is in the context's time. Without it, the call acts at once. */
export interface Sampler {
  /**
   * Replaces the instrument and its parameters. If it rejects, the instrument before plays on.
   * @example
   * await sampler.load('/piano/piano.sfz', { onProgress: ({ fraction }) => console.log(fraction) });
   * @example
   * await sampler.load({ A3: 'a3.mp3', 'F#4': 'fs4.mp3', 72: 'c5.mp3' }, { baseUrl: '/piano' });
   */
  load(source: SampleSource | Iterable<SampleSource> | SampleMap, options?: LoadOptions): Promise<LoadResult>;
  /**
   * Sends the stereo output to a node, and returns that node.
   * @example
   * sampler.connect(context.destination);
   * @example
   * sampler.connect(new Tone.Reverb(2)).toDestination();
   */
  connect<Destination extends AudioNode | ToneNode>(destination: Destination): Destination;
  /**
   * From all nodes.
   * @example
   * sampler.disconnect();
   */
  disconnect(): void;
  /**
   * From one node.
   * @example
   * sampler.disconnect(context.destination);
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- The form above can be a listener.
  disconnect(destination: AudioNode | ToneNode): void;
  /**
   * Plays a note or a chord with a length and a bend of its own. It follows channel 1's pedals, wheel and controllers.
   * @example
   * sampler.play('C4', { velocity: 90, when: context.currentTime + 0.1, duration: 0.5 });
   * @example
   * new Tone.Loop((when) => sampler.play(['C4', 'E4', 'G4'], { when, duration: '8n' }), '4n').start();
   */
  play(keys: Key | readonly Key[], options?: PlayOptions): PlayedNote;
  /**
   * Releases all that sounds at that time, and lifts the pedals. It cancels the notes and MIDI messages that have been
   * scheduled from then on. What is scheduled after this call stays, and so do changes of parameters and mode.
   * @example
   * sampler.stopAll();
   */
  stopAll(when?: Time): void;
  /**
   * Presses a key on channel 1. `velocity` runs from 1 to 127, and is 100 by default.
   * @example
   * sampler.noteOn('C4', 100);
   */
  noteOn(key: Key, velocity?: number, when?: Time): void;
  /**
   * Lifts a key that `noteOn` or `midi` has pressed.
   * @example
   * sampler.noteOff('C4', context.currentTime + 1);
   */
  noteOff(key: Key, when?: Time): void;
  /**
   * Moves the pitch wheel of channel 1, from −1 to 1.
   * @example
   * sampler.bend(-0.5);
   */
  bend(amount: number, when?: Time): void;
  /**
   * Sends one MIDI channel message, or a system exclusive message from its 0xF0 to its 0xF7.
   * @example
   * sampler.midi([0xb0, 64, 127]); // Presses the sustain pedal.
   */
  midi(bytes: ArrayLike<number>, when?: Time): void;
  /**
   * Sets knobs and effects, until the next load.
   * @example
   * sampler.setParameters({ releaseSeconds: 1, reverbAmount: 0.3, reverbSeconds: 2.5 });
   */
  setParameters(values: Partial<InstrumentParameters>, when?: Time): void;
  /**
   * Changes the interpolator. Sounding notes carry on in the new mode.
   * @example
   * sampler.setMode('linear');
   */
  setMode(mode: Mode, options?: { q30?: boolean; when?: Time }): void;
  /**
   * Resolves once the audio thread has everything sent so far; in an offline context, also all audio for that.
   * `startRendering` waits for this by itself, and `resume` does not.
   * @example
   * sampler.play('C4');
   * await sampler.sync();
   */
  sync(): Promise<void>;
  /**
   * Falls silent for good, and frees its threads and memory. A load that is under way rejects.
   * @example
   * sampler.dispose();
   */
  dispose(): void;
}
