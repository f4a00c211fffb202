import type { Locator, Page } from '@playwright/test';
import type { App } from './app';
import { button, drag, pointIn } from './editing';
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

/** The same gestures by mouse or by touch, so that one test can walk a flow on both. */
export interface Hands {
  press(target: Locator): Promise<void>;
  drag(from: Point, to: Point): Promise<void>;
  /** By a drop, or on a phone through the Open button. */
  bring(file: TestFile): Promise<void>;
  /** Holds keys down while `meanwhile` runs: with fingers, or else with the letters that are shown on them. */
  hold(keys: string[], meanwhile: () => Promise<unknown>): Promise<void>;
}

export function mouseHands(app: App): Hands {
  const { page } = app;
  return {
    press: (target) => target.click(),
    drag: (from, to) => drag(app, from, to),
    bring: (file) => dropFiles(page.getByRole('tabpanel'), file),
    async hold(keys, meanwhile) {
      const letters = await Promise.all(keys.map((key) => button(app, key).getAttribute('data-letter')));
      for (const letter of letters) await page.keyboard.down(`Key${letter}`);
      await meanwhile();
      for (const letter of letters) await page.keyboard.up(`Key${letter}`);
    },
  };
}

export async function fingers(app: App): Promise<Hands> {
  const { page } = app;
  const session = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', points: Point[]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((at, id) => ({ ...at, id })) });
  return {
    press: (target) => target.tap(),
    async drag(from, to) {
      await touch('touchStart', [from]);
      for (const share of [0.25, 0.5, 0.75, 1])
        await touch('touchMove', [
          { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
        ]);
      await touch('touchEnd', []);
    },
    async bring(file) {
      const choosing = page.waitForEvent('filechooser');
      await button(app, 'Open').tap();
      await (await choosing).setFiles(file);
    },
    async hold(keys, meanwhile) {
      await touch('touchStart', await Promise.all(keys.map((key) => pointIn(button(app, key), 0.5, 0.85))));
      await meanwhile();
      await touch('touchEnd', []);
    },
  };
}
