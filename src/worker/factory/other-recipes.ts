// Each under its id.
export { bell } from './bell';
export { drumBreak } from './drums/break';
export { drumKit as drums } from './drums/kit';
export { feltPiano } from './felt-piano';
export { fingerBass } from './finger-bass';
export { harpsichord } from './harpsichord';
export { marimba } from './marimba';
export { nylonString } from './nylon-string';
export { saw, square } from './single-cycles';
export { slowStrings } from './slow-strings';
