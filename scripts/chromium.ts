// Finds a Chromium for the browser tests, the benchmark and the screenshot, or else installs one.
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const SETTING = 'MULTUM_CHROMIUM';
const LIGHTEST_FOUND = 'MULTUM_LIGHTEST_CHROMIUM';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome'];
const INSTALL_TIMEOUT_MS = 240_000;

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { env, stdio: ['ignore', 2, 2], timeout: INSTALL_TIMEOUT_MS }).status === 0;
}

/** A file can be there and not start: a download without its libraries, or Ubuntu's stub for a snap. */
function starts(path: string): boolean {
  if (!existsSync(path)) return false;
  return process.platform !== 'linux' || spawnSync(path, ['--version'], { stdio: 'ignore' }).status === 0;
}

function placesOnPath(command: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}

function installed(): string | undefined {
  return [...COMMANDS.flatMap(placesOnPath), chromium.executablePath()].find(starts);
}

function download(): string | undefined {
  console.error('No Chromium was found: downloading Playwright’s.');
  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  return succeeds(process.execPath, cli, 'install', '--no-shell', 'chromium') ? installed() : undefined;
}

function installWithApt(): string | undefined {
  if (process.getuid?.() !== 0) return undefined;
  console.error('Installing Chromium with apt.');
  succeeds('apt-get', 'update');
  return succeeds('apt-get', 'install', '-y', '--no-install-recommends', 'chromium')
    ? installed()
    : undefined;
}

/** The path of a Chromium that starts. Child processes inherit the answer, and do not search again. */
export function findChromium(): string {
  const path = process.env[SETTING] || (installed() ?? download() ?? installWithApt());
  if (!path)
    throw new Error(`No Chromium was found or could be installed. Set ${SETTING} to the path of one.`);
  if (!existsSync(path)) throw new Error(`${SETTING} is ${path}, but there is no such file.`);
  return (process.env[SETTING] = path);
}

/** The headless shell opens pages for far less work, but has no permissions and installs no apps. */
export function findLightestChromium(): string {
  const shell = (): string | undefined =>
    process.env[SETTING] ? undefined : placesOnPath('chromium-headless-shell').find(starts);
  return (process.env[LIGHTEST_FOUND] ??= shell() ?? findChromium());
}
