import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ByteReader } from '../../formats/bytes';
import type { RemoteFile } from '../../instrument/file-data';
import { STALL_MS } from './basics';
import { libraryOf, noiseWav, openByAddress, serve } from './testing/rig';
import type { Habits } from './testing/server';

const BYTES = 1.1e6;
const FILES = libraryOf([noiseWav(BYTES, 0, [500, 1500]), noiseWav(BYTES, 1)]);
const ONE = { 'one.wav': noiseWav(1e5) };

const realSetTimeout = setTimeout;

/** Shortens the loader's own waits of up to so long, and leaves those of the server and of Node as they are. */
function hasten(longestMs: number) {
  const isOurs = () => /links.(http.exchange|small-file)/.test(new Error().stack!.split('\n')[3]);
  vi.stubGlobal('setTimeout', (work: () => void, ms: number, ...rest: []) =>
    realSetTimeout(work, ms <= longestMs && isOurs() ? ms / 25 : ms, ...rest),
  );
}
beforeEach(() => hasten(STALL_MS - 1));
afterEach(() => void vi.unstubAllGlobals());

async function openSecond(habits: Habits) {
  const server = await serve({ ...FILES }, habits);
  const { patch, warnings } = await openByAddress(server.url('lib.sfz'));
  expect([warnings, patch.instrument.zones[0].loop]).toMatchObject([[], { start: 500, end: 1501 }]);
  const blob = Object.values(patch.files)[1] as RemoteFile;
  const read = async (start: number, length: number) =>
    Buffer.from(await new ByteReader({ path: '1.wav', blob }, { purpose: 'audio' }).read(start, length));
  const isRight = async (start: number, length: number) =>
    (await read(start, length)).equals((FILES['1.wav'] as Buffer).subarray(start, start + length));
  return { server, read, isRight };
}

const failing = (status: number, headers = {}): Habits => ({
  intercept: ({ earlierCount }, response) =>
    earlierCount % 3 === 0 && response.writeHead(status, headers).end(),
});
let versionCount = 0;

const HABITS: [string, Habits][] = [
  ['answers ranges with 200', { ignoresRanges: true }],
  ['has neither ranges nor Content-Length', { ignoresRanges: true, omitsLength: true }],
  ['compresses, and has no ranges', { ignoresRanges: true, compresses: true }],
  ['gives ranges of a compressed form', { compresses: true }],
  ['hides Content-Range', { hidesContentRange: true }],
  ['hides it, and has no HEAD', { hidesContentRange: true, refusesHead: true }],
  ['hides it, and has no Content-Length', { hidesContentRange: true, omitsLength: true }],
  ['sends less than was asked for', { mostRangeBytes: 7e4 }],
  [
    'answers every range with 416',
    { intercept: ({ headers }, response) => headers.range && response.writeHead(416).end() },
  ],
  ['is often busy', failing(503)],
  ['limits the rate', failing(429, { 'Retry-After': '1' })],
  [
    'drops requests unanswered',
    { intercept: ({ earlierCount }, response) => earlierCount % 3 === 0 && response.destroy() },
  ],
  ['drops bodies halfway', { fault: ({ earlierCount }) => earlierCount % 2 === 0 && 'drop' }],
  [
    'drops a whole file halfway',
    { ignoresRanges: true, fault: ({ earlierCount }) => earlierCount === 0 && 'drop' },
  ],
  [
    'gives each answer another version',
    { intercept: (_, response) => void response.setHeader('ETag', `"${versionCount++}"`) },
  ],
];

describe.each(HABITS)('a server that %s', (_, habits) => {
  test('gives the right bytes of a library and of one file', async () => {
    const { isRight } = await openSecond(habits);
    expect(await Promise.all([isRight(9e5, 1e4), isRight(3e5, 7e5), isRight(0, 2e6)])).toEqual([
      true,
      true,
      true,
    ]);
    const { patch } = await openByAddress((await serve(ONE, habits)).url('one.wav'));
    expect(
      ONE['one.wav'].equals(Buffer.from(await (Object.values(patch.files)[0] as Blob).arrayBuffer())),
    ).toBe(true);
  });
});

test('no byte comes twice, whether the server gives ranges or not', async () => {
  for (const habits of [{}, { ignoresRanges: true }]) {
    const { server, isRight } = await openSecond(habits);
    const before = server.sentBytes;
    await Promise.all([isRight(1e5, 5e5), isRight(3e5, 7e5), isRight(0, 2e6)]);
    await isRight(0, 2e6);
    expect(server.sentBytes - before).toBeLessThan(BYTES + 100);
  }
});

test('a server may stop giving ranges', async () => {
  const { server, isRight } = await openSecond({});
  server.habits.ignoresRanges = true;
  expect(await Promise.all([isRight(9e5, 1e4), isRight(1e5, 1e4)])).toEqual([true, true]);
});

test('a body that stalls is taken up where it stopped', async () => {
  const { server, isRight } = await openSecond({});
  hasten(STALL_MS);
  server.habits.fault = ({ earlierCount }) => earlierCount === 1 && 'stall';
  expect(await isRight(1e5, 2e5)).toBe(true);
  expect(server.requests.slice(-2).map(({ headers }) => headers.range)).toEqual([
    'bytes=100000-299999',
    'bytes=200000-299999',
  ]);
});

test('one small file that stalls is asked for again', async () => {
  hasten(STALL_MS);
  const server = await serve(ONE, { fault: ({ earlierCount }) => earlierCount === 0 && 'stall' });
  expect((await openByAddress(server.url('one.wav'))).patch.instrument.zones).toHaveLength(1);
});

test.each<[string, Habits, Uint8Array]>([
  ['of the same size', {}, noiseWav(BYTES, 2)],
  ['longer, with no version', { omitsVersion: true }, noiseWav(BYTES + 4, 1)],
  ['too short for the range', { omitsVersion: true, hidesContentRange: true }, noiseWav(1000)],
])('a file that is replaced by one %s is not mixed with it', async (_, habits, replacement) => {
  const { server, read } = await openSecond(habits);
  server.files['1.wav'] = replacement;
  await expect(read(5e5, 1e4)).rejects.toThrow(/^1.wav: .*has changed on the server/);
});

test('a file that is only put up again plays on', async () => {
  const { server, isRight } = await openSecond({});
  server.habits.intercept = (_, response) => void response.setHeader('ETag', '"deployed again"');
  expect(await isRight(5e5, 1e4)).toBe(true);
});

describe.each(['a.wav', 'a.sfz'])('%s is refused with its cause', (name) => {
  const refusal = async (content: string | undefined, habits?: Habits) => {
    const server = await serve(content === undefined ? {} : { [name]: content }, habits);
    const { message } = await openByAddress(server.url(name)).catch((error) => error);
    return [message, server.requests.length];
  };

  test('a 404, at once', async () => {
    expect(await refusal(undefined)).toEqual([
      `${name}: could not be fetched (the server answered 404, not found)`,
      1,
    ]);
  });

  test.each([
    ['\ufeff<!-- a -->\n<HTML lang="en"><body>#define $X', /an HTML page/],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:0', /Git LFS pointer/],
    ['', /the file is empty/],
  ])('%j', async (content, cause) => expect((await refusal(content))[0]).toMatch(cause));

  test('a server that keeps failing, after a few tries', async () => {
    const [message, count] = await refusal('', { intercept: (_, response) => response.writeHead(500).end() });
    expect([message, count >= 4 && count <= 5]).toEqual([expect.stringMatching(/answered 500/), true]);
  });

  test('a server that has gone, as against a device that is offline', async () => {
    const server = await serve({});
    server.close();
    await expect(openByAddress(server.url(name))).rejects.toThrow(`${server.host} cannot be reached`);
    vi.stubGlobal('navigator', { onLine: false });
    await expect(openByAddress(server.url(name))).rejects.toThrow('this device is offline');
  });
});

test('a blocked answer is told from none, as a browser gives them', async () => {
  vi.stubGlobal('fetch', async (_: unknown, { mode }: RequestInit) =>
    mode === 'no-cors' ? { type: 'opaque' } : Promise.reject(new TypeError('Failed to fetch')),
  );
  await expect(openByAddress(new URL('http://127.0.0.1:1/a.wav'))).rejects.toThrow(
    'a.wav: could not be fetched (CORS: 127.0.0.1:1 does not let other sites read it)',
  );
});
