import { expect, test } from '@playwright/test';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expectCommandToWork } from './command';
import { CHECKOUT, emptyFolder, install, run } from './outside';

const LEFT_BEHIND = ['.git', 'node_modules', 'dist', 'test-results'];

test('installed from a git URL, the package builds itself and works', async ({ page }) => {
  test.setTimeout(400_000);
  const [repository, folder] = [emptyFolder(), emptyFolder()];
  try {
    // A repository of its own holds the work that is not committed yet, too.
    cpSync(CHECKOUT, repository, {
      recursive: true,
      filter: (path) => !LEFT_BEHIND.includes(basename(path)),
    });
    const git = (...args: string[]) =>
      run(
        repository,
        'git',
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@localhost',
        '-c',
        'commit.gpgSign=false',
        ...args,
      );
    await git('init');
    await git('add', '.');
    await git('commit', '-m', 'Test');
    await install(folder, `git+file://${repository}`);

    await expectCommandToWork(folder, page);
    expect(
      await run(folder, 'node', '-e', 'import("multum").then((m) => console.log(typeof m.createSampler))'),
    ).toBe('function\n');
    expect(existsSync(join(folder, 'node_modules/multum/dist/lib/index.d.ts'))).toBe(true);
  } finally {
    for (const path of [repository, folder]) rmSync(path, { recursive: true });
  }
});
