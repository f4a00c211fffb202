// Finds a file by the path that a library gives it. A server has no listing, so each other spelling is a request.
import type { FileLink } from '../../instrument/file-data';
import { isNamedAsAudio } from '../../instrument/file-names';
import { isHttp } from './basics';
import type { Download } from './download';
import { LinkError } from './http/failures';
import { newDownload, open } from './opening';

/** Enough for the header of nearly any sample, and for nearly any text. FLAC's is mostly 8 kB of padding. */
const FIRST_BYTES = { plain: 1 << 12, mp3: 1 << 13, other: 3 << 12, text: 1 << 19 };
/** A spelling that has failed so often, and never worked, is tried no more. */
const MOST_FRUITLESS_TRIES = 16;

const inName = (change: (name: string) => string) => (path: string) => path.replace(/[^/]*$/, change);
const inExtension = (change: (text: string) => string) => (path: string) => path.replace(/\.\w+$/, change);
const lowerCase = (text: string): string => text.toLowerCase();

/** Libraries are written where neither letter case nor Unicode form matters. */
const SPELLINGS: ((path: string) => string)[] = [
  (path) => path,
  (path) => path.normalize('NFC'),
  (path) => path.normalize('NFD'),
  lowerCase,
  inName(lowerCase),
  inExtension(lowerCase),
  inExtension((text) => text.toUpperCase()),
  (path) => path.replace(/.*\//, lowerCase),
  (path) => path.replace(/(?<=^|\/)[^/](?=[^/]*\/)/g, (letter) => letter.toUpperCase()),
];

function firstBytesOf(path: string): number {
  if (/\.(wav|w64|aif[cf]?)$/i.test(path)) return FIRST_BYTES.plain;
  if (/\.mp3$/i.test(path)) return FIRST_BYTES.mp3;
  return isNamedAsAudio(path) ? FIRST_BYTES.other : FIRST_BYTES.text;
}

/** Every name is escaped, so that none can be taken for a scheme, a host, a query or a fragment. */
export function addressOf(path: string, base: string): string {
  const names = path.split('/').map((name) => encodeURIComponent(name.replace(/\p{Cs}/gu, '\ufffd')));
  const url = new URL(`./${names.join('/')}`, base);
  url.search = new URL(base).search;
  return url.href;
}

/**
 * As for a page, paths count from where redirects have led, and have no query. But a file may have been handed to
 * a store that has no folders, and a query may be the key to all of a library.
 */
function basesOf({ url, finalUrl, scope }: FileLink): string[] {
  const mayFollow = isHttp(finalUrl) && (!scope.isAnonymous || new URL(finalUrl).host === new URL(url).host);
  const addresses = (mayFollow ? [finalUrl, url] : [url]).filter(isHttp);
  return [
    ...new Set(addresses.flatMap((address) => [address.replace(/[?#].*/, ''), address.replace(/#.*/, '')])),
  ];
}

/** The files beside one link. It learns which base and which spellings the server knows. */
export class Search {
  private bases: string[];
  /** By spelling. One that has worked stays at minus infinity. */
  private readonly failures = SPELLINGS.map((_, index) => (index === 0 ? -Infinity : 0));

  constructor(private readonly link: FileLink) {
    this.bases = basesOf(link);
  }

  /** `onTry` is told of each download that it begins. It rejects with why the path as written gave nothing. */
  async find(path: string, onTry: (download: Download) => void): Promise<Download> {
    const tried = new Set<string>();
    let failure: unknown;
    for (const [index, spell] of SPELLINGS.entries()) {
      for (const base of this.bases) {
        const url = addressOf(spell(path), base);
        if (tried.has(url) || !this.bases.includes(base) || this.failures[index] >= MOST_FRUITLESS_TRIES)
          continue;
        tried.add(url);
        const download = newDownload(url, this.link.scope);
        onTry(download);
        try {
          await open(download, firstBytesOf(path));
          [this.bases, this.failures[index]] = [[base], -Infinity];
          return download;
        } catch (error) {
          const mayBeElsewhere = error instanceof LinkError && (error.isAbsent || base !== this.bases.at(-1));
          if (!mayBeElsewhere) throw failure ?? error;
          failure ??= error;
          this.failures[index]++;
        }
      }
    }
    throw failure ?? new LinkError('nothing lies beside such an address');
  }
}
