import type { Locator, Page } from '@playwright/test';
import type { TestFile } from './files';

export interface Point {
  x: number;
  y: number;
}

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export const pad = (page: Page, number: string) =>
  page.getByRole('button', { name: new RegExp(`, pad ${number}$`) });

/** As from the desktop. The drop bubbles, so it lands on whatever takes it. */
export async function dropFiles(target: Locator, ...files: TestFile[]) {
  const dataTransfer = await target.page().evaluateHandle(
    (all) => {
      const dropped = new DataTransfer();
      for (const { name, base64 } of all)
        dropped.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return dropped;
    },
    files.map(({ name, buffer }) => ({ name, base64: buffer.toString('base64') })),
  );
  await target.dispatchEvent('drop', { dataTransfer });
}
