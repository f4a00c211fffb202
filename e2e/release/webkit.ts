// Debian's WebKitGTK, driven over WebDriver on a display of its own. Playwright drives only its own build of WebKit.
import { expect } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { onDesktop, program, type Desktop } from './desktop';
import { listen } from './outside';

export function miniBrowser() {
  const places = readdirSync('/usr/lib').map((cpu) => `/usr/lib/${cpu}/webkit2gtk-4.1/MiniBrowser`);
  const path = places.find((place) => existsSync(place));
  if (!path) throw new Error('This test needs webkit2gtk-driver: apt-get install webkit2gtk-driver');
  return path;
}

async function freePort() {
  const server = await listen(() => {});
  server.close();
  return Number(new URL(server.url).port);
}

const untilListening = (port: number) =>
  expect(async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect').finally(() => socket.destroy());
  }).toPass({ timeout: 30_000, intervals: [100] });

async function startDisplay({ start }: Desktop) {
  const flags = ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp'];
  const server = start(program('xvfb', 'Xvfb'), flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  return `:${String(await once(server.stdout!, 'data')).trim()}`;
}

export class WebKit {
  constructor(private readonly address: string) {}

  async call(path: string, body?: object, method = body ? 'POST' : 'GET') {
    const response = await fetch(this.address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  goto(url: string) {
    return this.call('/url', { url });
  }

  reload() {
    return this.call('/refresh', {});
  }

  evaluate<Result>(run: (...args: never[]) => Result, ...args: unknown[]): Promise<Awaited<Result>> {
    return this.call('/execute/sync', { script: `return (${run})(...arguments)`, args });
  }

  text(selector: string) {
    return this.evaluate((css: string) => document.querySelector(css)?.textContent ?? '', selector);
  }

  private async find(selector: string) {
    const element = await this.call('/element', { using: 'css selector', value: selector });
    return `/element/${Object.values(element)[0]}`;
  }

  async click(selector: string) {
    await this.call(`${await this.find(selector)}/click`, {});
  }

  /** A file input takes the paths of files, a line each. */
  async type(selector: string, text: string) {
    await this.call(`${await this.find(selector)}/value`, { text });
  }
}

export const inWebKit = onDesktop.extend<{ webKitEnv: Desktop['env']; webKit: WebKit }>({
  webKitEnv: async ({ desktop }, use) =>
    use({ ...desktop.env, DISPLAY: await startDisplay(desktop), WEBKIT_DISABLE_COMPOSITING_MODE: '1' }),
  webKit: async ({ desktop, webKitEnv: env }, use) => {
    const port = await freePort();
    desktop.start(program('webkit2gtk-driver', 'WebKitWebDriver'), [`--port=${port}`], { env });
    await untilListening(port);
    const driver = `http://127.0.0.1:${port}/session`;
    const options = { binary: miniBrowser(), args: ['--automation'] };
    const { sessionId } = await new WebKit(driver).call('', {
      capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options, timeouts: { implicit: 20_000 } } },
    });
    const webKit = new WebKit(`${driver}/${sessionId}`);
    desktop.afterwards(() => webKit.call('', undefined, 'DELETE'));
    await use(webKit);
  },
});
