import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, 'tones');

/** A sine for each decoder that is loaded on demand. Its name gives its frequency, and makes key 60 its root. */
export const TONES = readdirSync(FOLDER).map((name) => ({
  hz: parseInt(name),
  file: { name, mimeType: 'application/octet-stream', buffer: readFileSync(join(FOLDER, name)) },
}));
