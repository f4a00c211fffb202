// The browser's storage as another release, or damage, would reach it.
import { expect, type Page } from '@playwright/test';
import type { App } from './app';

export async function untilStored({ page }: App) {
  await expect(page.locator('[data-autosave]')).toHaveAttribute('data-autosave', 'stored');
}

/** The browser goes on using a quota that it has once read, so this comes before the page loads. */
export async function limitStorage(page: Page, url: string, quotaSize: number) {
  const browser = await page.context().newCDPSession(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin: new URL(url).origin, quotaSize });
}

/** Everything in one object store, by key. Audio is given as its size. */
export function readStore({ page }: App, store: string): Promise<Record<string, never>> {
  return page.evaluate(async (name) => {
    const result = (request) =>
      new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database: IDBDatabase = await result(indexedDB.open('multum'));
    const source = database.transaction(name).objectStore(name);
    const [keys, values]: never[][] = await Promise.all([
      result(source.getAllKeys()),
      result(source.getAll()),
    ]);
    database.close();
    return Object.fromEntries(
      keys.map((key, i) => [key, values[i] instanceof Blob ? values[i].size : values[i]]),
    );
  }, store);
}

/** Puts values, by store and key. Audio is given in base64, and a key of several parts with commas. */
export function writeStores({ page }: App, contents: Record<string, Record<string, unknown>>) {
  return page.evaluate(async (stores) => {
    const request = indexedDB.open('multum');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction(Object.keys(stores), 'readwrite');
    const blobOf = (text) => new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
    for (const [name, values] of Object.entries(stores)) {
      for (const [key, value] of Object.entries(values)) {
        const isAudio = name === 'files' && typeof value === 'string';
        transaction
          .objectStore(name)
          .put(isAudio ? blobOf(value) : value, key.includes(',') ? key.split(',') : key);
      }
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
  }, contents);
}

/** Runs in the page before its own scripts. A cookie then makes the writes of every tab fail, as full storage does. */
export function installFailingWrites() {
  const refuse = (target: object, method: string, isFailing: (self: unknown) => boolean) => {
    const write = target[method];
    target[method] = function (...args: unknown[]) {
      if (isFailing(this)) throw new DOMException('There is no room', 'QuotaExceededError');
      return write.apply(this, args);
    };
  };
  refuse(IDBObjectStore.prototype, 'put', () => /failing=(database|everything)/.test(document.cookie));
  refuse(
    Storage.prototype,
    'setItem',
    (self) => self === localStorage && document.cookie.includes('failing=everything'),
  );
}

export const failWrites = ({ page }: App, what: 'database' | 'everything' | 'nothing') =>
  page.evaluate((value) => void (document.cookie = `failing=${value}`), what);
