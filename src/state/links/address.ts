// From what someone wrote to the address that the browser would ask.

const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+([/?#]|$))/i;
/** People leave out the scheme, but not the slash after the host. */
const HOST_FIRST = /^([^/\\.]+([.:][^/\\]+)|localhost)\//i;
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])[:/]/i;

/** Only http and https. A name and password in it are dropped: they would be credentials, and can pose as a host. */
export function parseAddress(written: string, pageUrl: string): URL | undefined {
  const text = written.trim();
  const lacksScheme = !SCHEME.test(text) && HOST_FIRST.test(text);
  try {
    const url = new URL(lacksScheme ? `${LOOPBACK.test(text) ? 'http' : 'https'}://${text}` : text, pageUrl);
    url.username = url.password = url.hash = '';
    return text !== '' && /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** An address that was not escaped is taken as it stands, with all that follows if it has a query of its own. */
const PLAIN_OPEN = /(?<=[?&])open=(https?:\/\/[^&?]*(\?.*)?)&?/i;

/** The value of `open` in the page's query, and the query without it. */
export function splitQuery(query: string): { address: string; rest: string } {
  const plain = PLAIN_OPEN.exec(query);
  const others = new URLSearchParams(query.replace(PLAIN_OPEN, ''));
  const address = plain?.[1] ?? others.get('open') ?? '';
  others.delete('open');
  return { address, rest: others.toString() };
}
