export { readSong } from './midi/read';
export { writeSong } from './midi/write';
