// What an answer's headers say of its file. Across origins, most are hidden unless the server exposes them.

/** Of the body as it is sent. */
export function lengthOf({ headers }: Response): number | undefined {
  const text = headers.get('Content-Length') ?? '';
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** Where the body of a 206 begins and ends, and the size of the file. */
export function rangeOf({ headers }: Response): { start?: number; end?: number; size?: number } {
  const [, start, last, size] = /(\d+)-(\d+)\/(\d+)?/.exec(headers.get('Content-Range') ?? '') ?? [];
  return start ? { start: +start, end: +last + 1, size: size ? +size : undefined } : {};
}

export const isEncoded = ({ headers }: Response): boolean =>
  (headers.get('Content-Encoding') ?? 'identity') !== 'identity';

/** Servers mark the tag of what they compress. */
export const versionOf = ({ headers }: Response): string =>
  headers.get('ETag')?.replace(/^W\/|-(gzip|br|zstd)(?="$)/g, '') ?? headers.get('Last-Modified') ?? '';

/**
 * The size of a file that is sent whole, if that is certain before its end. Another origin may have compressed it
 * without saying so, and is believed only if the file's own header agrees.
 */
export function certainSizeOf(response: Response, start: Uint8Array): number | undefined {
  const length = isEncoded(response) ? undefined : lengthOf(response);
  if (response.type !== 'cors') return length;
  if (start.length < 8) return undefined;
  const mark = String.fromCharCode(...start.subarray(0, 4));
  const stated = new DataView(start.buffer, start.byteOffset).getUint32(4, mark === 'RIFF') + 8;
  return (mark === 'RIFF' || mark === 'FORM') && stated === length ? length : undefined;
}
