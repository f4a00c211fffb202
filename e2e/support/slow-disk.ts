import type { Page } from '@playwright/test';

/** Runs in each worker. Headers are read in smaller pieces than audio, and always come. */
function holdReads(pattern: string) {
  const { slice } = Blob.prototype;
  const released = new Promise((resolve) => (new BroadcastChannel('disk').onmessage = resolve));
  Blob.prototype.slice = function (this: File, ...range) {
    const part = slice.apply(this, range);
    const read = part.arrayBuffer.bind(part);
    if (new RegExp(pattern).test(this.name) && part.size > 100_000)
      part.arrayBuffer = () => released.then(read);
    return part;
  };
}

/** The audio of files whose names match does not come until the result is called. This comes before the page loads. */
export async function holdFiles(page: Page, names: RegExp) {
  await page.route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `(${holdReads})(${JSON.stringify(names.source)});${await response.text()}`,
    });
  });
  return () => page.evaluate(() => new BroadcastChannel('disk').postMessage(null));
}
