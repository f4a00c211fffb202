import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the event loop stays up for work that does not hold it, and then lets the process end', () => {
  const script = `
    import { keepAwake } from ${JSON.stringify(new URL('keep-awake.ts', import.meta.url).href)};
    console.log(await keepAwake(() => new Promise((resolve) => setTimeout(resolve, 200, 'done').unref())));`;
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--import', 'tsx', '--input-type=module', '--eval', script],
    { encoding: 'utf8', timeout: 20_000 },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'done\n' });
});
