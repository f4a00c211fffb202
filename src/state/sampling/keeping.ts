// Makes a sound of a recording, and puts it where it was meant to go.
import { noteName } from '../../instrument/note-name';
import type { Audio } from '../../instrument/sample';
import type { MidiNote } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { runJob } from '../jobs';
import { notify } from '../notices';
import { fillPads, playOnKeys } from '../pads/placing';
import { usePatch } from '../patch';
import type { Source } from './setup';

export interface Destination {
  key: MidiNote | null;
  isPad: boolean;
}

const NAMES: Record<Source, string> = { microphone: 'Microphone', output: 'Resample' };
const TRIMMING = 'Drag Start and End to trim it.';
const CLIPPED = 'The input clipped: turn it down for a cleaner recording.';

/** "Microphone", then "Microphone 2", so that pads can be told apart. */
function freeName(name: string): string {
  const taken = new Set(Object.values(usePatch.getState().patch.instrument.samples).map(({ name }) => name));
  for (let count = 1; ; count++) {
    const numbered = count === 1 ? name : `${name} ${count}`;
    if (!taken.has(`${numbered}.wav`)) return numbered;
  }
}

function describeRoot({ root, rootFrom }: Zone): string {
  if (rootFrom === 'detected') return `Its root is ${noteName(root)}.`;
  const asItWas = `${noteName(root)} plays it as it was.`;
  return rootFrom === 'user' ? asItWas : `It has no clear pitch, so ${asItWas}`;
}

/** The result says whether it is now being played. If not, the reason has been shown. */
export async function keepRecording(
  audio: Audio,
  source: Source,
  { key, isPad }: Destination,
  hasClipped: boolean,
): Promise<boolean> {
  const name = isPad ? freeName(NAMES[source]) : NAMES[source];
  const input = { audio, name, isExact: source === 'output' };
  const sound = await runJob('Trimming the recording', 'openRecording', input);
  if (!sound || !(isPad && key !== null ? fillPads([sound], key) : await playOnKeys(sound, key)))
    return false;
  const [zone] = usePatch.getState().patch.instrument.zones;
  const news = [
    !isPad && `Your recording is on the keys. ${describeRoot(zone)} ${TRIMMING}`,
    hasClipped && CLIPPED,
  ];
  const message = news.filter(Boolean).join(' ');
  if (message) notify({ kind: hasClipped ? 'warning' : 'info', message, topic: 'recording' });
  return true;
}
