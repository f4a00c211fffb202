import { writeSong } from '../../formats/midi-file';
import type { Song } from '../../instrument/song';

export function run({ song }: { song: Song }): Blob {
  return new Blob([writeSong(song)], { type: 'audio/midi' });
}
