// The page's audio thread.
import { Engine } from './engine/engine';
import { Player } from './player';
import { registerPlayer } from './register';

registerPlayer(({ kit, ...options }, port) => new Player(new Engine(kit, { sampleRate, ...options }), port));
