import type { TimingCommand } from '../../worklet/protocol';
import type { Song } from '../instrument/song';

/** The way to the engine's looper and metronome. What drives them is in `loop-link.ts`, and is fetched on demand. */
export interface Timing {
  send(command: TimingCommand): void;
  /** Readies the presets that these events play. */
  prepare(song: Song): void;
  /** The codes that would bring a fresh port to the state of the player's. */
  describeChannels(): number[];
  /** Hears lists of what the player plays while the looper runs. */
  onPlayed(listener: (list: Float64Array) => void): () => void;
  /** Resolves once all that was played so far has been told. Unlike `sync`, it waits for no instrument. */
  flush(): Promise<unknown>;
  /** The engine is gone. */
  onLost(listener: () => void): () => void;
  /** A new one is ready, and has been sent no command. */
  onRestart(listener: () => void): () => void;
}
