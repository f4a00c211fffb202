import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress, splitQuery } from './address';

const PAGE = 'https://page.test/app/?open=x';

test.each([
  [' https://a.test/My piano/p.sfz?v=1#x ', 'https://a.test/My%20piano/p.sfz?v=1'],
  ['https://trusted.test@other.test/p.sfz', 'https://other.test/p.sfz'],
  ['https://trusted.test:pass@other.test/p.sfz', 'https://other.test/p.sfz'],
  ['https://other.test\\@trusted.test/p.sfz', 'https://other.test/@trusted.test/p.sfz'],
  ['https://аpple.test/p.sfz', 'https://xn--pple-43d.test/p.sfz'],
  ['http://0x7f.1:80/p.sfz', 'http://127.0.0.1/p.sfz'],
  ['a.test/p.sfz', 'https://a.test/p.sfz'],
  ['localhost:8000/p.sfz', 'http://localhost:8000/p.sfz'],
  ['//a.test/p.sfz', 'https://a.test/p.sfz'],
  ['../sounds/p.sfz', 'https://page.test/sounds/p.sfz'],
  ['p.sfz', 'https://page.test/app/p.sfz'],
  ...[
    '',
    'javascript:1',
    'java\tscript:1',
    'data:,x',
    'blob:https://page.test/1',
    'file:///p.sfz',
    'https://',
  ].map((text) => [text, undefined]),
])('%j is %s', (written, href) => expect(parseAddress(written!, PAGE)?.href).toBe(href));

test.each([
  ['?open=https://a.test/C%23+.sfz&x=1', 'https://a.test/C%23+.sfz', 'x=1'],
  ['?x=1&open=https://a.test/p.sfz?a=1&b=2', 'https://a.test/p.sfz?a=1&b=2', 'x=1'],
  ['?open=/p.sfz', '/p.sfz', ''],
])('the query %s holds %s', (query, address, rest) => expect(splitQuery(query)).toEqual({ address, rest }));

test('an address that was escaped comes out as it went in', () => {
  const property = fc.property(fc.webUrl({ withQueryParameters: true }), (address) => {
    expect(splitQuery(`?open=${encodeURIComponent(address)}&x=1`)).toEqual({ address, rest: 'x=1' });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
