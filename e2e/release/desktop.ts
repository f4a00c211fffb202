// What a browser other than headless Chromium needs of a desktop: its program, and a sound device.
import { expect, test } from '@playwright/test';
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { emptyFolder } from './outside';

export function program(debianPackage: string, ...names: string[]) {
  const places = [debianPackage, ...names].flatMap((file) =>
    process.env.PATH!.split(delimiter).map((folder) => join(folder, file)),
  );
  const path = places.find((place) => existsSync(place));
  if (!path) throw new Error(`This test needs ${debianPackage}: apt-get install ${debianPackage}`);
  return path;
}

export interface Desktop {
  /** A home folder of its own. */
  folder: string;
  env: Record<string, string>;
  /** Starts a program that ends with the test. */
  start(path: string, args: string[], options?: SpawnOptions): ChildProcess;
  stop(child: ChildProcess): unknown;
  /** The last to be added is the first to be done. */
  afterwards(cleanUp: () => unknown): void;
}

const stop = (child: ChildProcess) => child.kill() && once(child, 'exit');

/** Its sound device is private, and discards its input. Without one, no real-time context runs. */
export const onDesktop = test.extend<{ desktop: Desktop }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  desktop: async ({}, use) => {
    const folder = emptyFolder();
    const socket = join(folder, 'pulse-socket');
    const env = { PATH: process.env.PATH!, HOME: folder, XDG_RUNTIME_DIR: folder };
    const cleanUps: (() => unknown)[] = [
      () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
    ];
    const start: Desktop['start'] = (path, args, options) => {
      const child = spawn(path, args, { env, stdio: 'ignore', ...options });
      cleanUps.push(() => stop(child));
      return child;
    };
    const modules = [
      'module-null-sink rate=48000',
      `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
    ];
    const flags = ['-n', '--exit-idle-time=-1', '--use-pid-file=no'];
    start(program('pulseaudio'), [...flags, ...modules.map((line) => `--load=${line}`)]);
    await expect.poll(() => existsSync(socket)).toBe(true);
    const afterwards = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);
    await use({ folder, env: { ...env, PULSE_SERVER: `unix:${socket}` }, start, stop, afterwards });
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  },
});
