// The library's audio thread.
import { CorePlayer } from './core-player';
import { CoreEngine } from './engine/core-engine';
import { registerPlayer } from './register';

registerPlayer(
  ({ kit, ...options }, port) => new CorePlayer(new CoreEngine(kit, { sampleRate, ...options }), port),
);
