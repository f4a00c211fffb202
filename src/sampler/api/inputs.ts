import type { MidiNote } from '../../instrument/units';
import { checkObject, kindOf, refuse } from '../../instrument/wrong-argument';
import type { JobInput } from '../jobs';
import { readKey } from './arguments';
import type { DecodedAudio, LoadOptions } from './values';

export type InputFile = JobInput<'open'>['files'][number];

export type Input = URL | InputFile | { path: string; audio: DecodedAudio };

const SOURCES = 'an address, a Blob, an ArrayBuffer or an AudioBuffer';
const NAMELESS = 'sample';

const OPTION_KINDS = {
  baseUrl: ['an address', /String|URL/],
  onProgress: ['a function', /Function/],
  signal: ['an AbortSignal', /AbortSignal/],
  choice: ['a path', /String/],
  preset: ['{ bank, program }', /Object/],
  assume: ['an array', /Array/],
} satisfies Record<keyof LoadOptions, [expected: string, kinds: RegExp]>;

export function checkLoadOptions(options: LoadOptions): void {
  checkObject('options', options);
  for (const [name, [expected, kinds]] of Object.entries(OPTION_KINDS)) {
    const value = options[name as keyof LoadOptions];
    if (value && !kinds.test(kindOf(value))) refuse(name, expected, value);
  }
}

function resolve(address: string | URL, base: string | URL = location.href): URL {
  try {
    return new URL(address, base);
  } catch {
    return refuse('an address', 'a path or a URL', address);
  }
}

/** As in Tone.js, a path goes on from `baseUrl` even if it starts with a slash. The # of "C#4.wav" is no fragment. */
function addressOf(text: string, baseUrl: LoadOptions['baseUrl']): URL {
  const path = text.replace(/^[^?]*\.\w+(?=\?|$)/, (name) => name.replace(/(?<!\.\w{3,})#/g, '%23'));
  if (!baseUrl) return resolve(path);
  const base = resolve(baseUrl);
  base.pathname = base.pathname.replace(/\/?$/, '/');
  return resolve(path.replace(/^\/(?!\/)/, ''), base);
}

/** Bytes are copied here, before the caller can hand them to something that detaches them. */
function inputOf(source: unknown, path: string, baseUrl: LoadOptions['baseUrl']): Input | undefined {
  const kind = kindOf(source);
  if (kind === 'String') return addressOf(source as string, baseUrl);
  if (kind === 'URL') return new URL(source as URL);
  const file = source as File;
  if (kind === 'File' || kind === 'Blob')
    return { path: file.webkitRelativePath || file.name || path, blob: file };
  if (kind === 'ArrayBuffer' || ArrayBuffer.isView(source))
    return { path, blob: new Blob([source as BlobPart]) };
  if (!Object(source).getChannelData) return undefined;
  const audio = source as DecodedAudio;
  return audio.numberOfChannels > 0 ? { path, audio } : refuse(path, 'a buffer that has loaded', source);
}

/** A map also gives the root of each input. */
export function readInputs(
  source: unknown,
  baseUrl: LoadOptions['baseUrl'],
): { inputs: Input[]; roots?: MidiNote[] } {
  const only = inputOf(source, NAMELESS, baseUrl);
  if (only) return { inputs: [only] };
  const read = (item: unknown, name: string, path: string): Input =>
    inputOf(item, path, baseUrl) ?? refuse(name, SOURCES, item);
  const kind = kindOf(source);
  if (kind !== 'Map' && Symbol.iterator in Object(source))
    return { inputs: [...(source as unknown[])].map((item) => read(item, 'each source', NAMELESS)) };
  if (!/^(Map|Object|Module)$/.test(kind)) refuse('source', `${SOURCES}, or a list or map of those`, source);
  const entries = kind === 'Map' ? [...(source as Map<unknown, unknown>)] : Object.entries(source as object);
  return {
    roots: entries.map(([key]) => readKey(key, 'each key of a map')),
    inputs: entries.map(([key, item]) => read(item, `the sample for ${key}`, `the sample for ${key}`)),
  };
}
