import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { TABS } from '../src/ui/tabs';
import { expect, test } from './support/app';
import { button } from './support/editing';
import { textFile } from './support/files';
import { layoutFaults } from './support/layout';

const LAPTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 844 };
const TIGHTEST = [{ width: 667, height: 375 }, { width: 360, height: 640 }, PHONE];
const SCREENS = [
  { width: 1920, height: 1080 },
  LAPTOP,
  { width: 1024, height: 768 },
  { width: 820, height: 1180 },
  { width: 844, height: 390 },
  ...TIGHTEST,
];

type Size = typeof PHONE;
type Theme = 'dark' | 'light';
/** Colours depend on the theme and layout on the size, so two runs of axe see both of each. */
const BOTH_THEMES = new Map<Size, Theme>([
  [LAPTOP, 'dark'],
  [PHONE, 'light'],
]);
/** The other browser tests run on a laptop in the light. */
const DARK_PHONE = new Map<Size, Theme>([[PHONE, 'dark']]);

/** Every rule, also the one for the size of targets, which axe leaves off. */
async function violationsIn(page: Page, part: string) {
  const options = { resultTypes: ['violations' as const], rules: { 'target-size': { enabled: true } } };
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options(options)
    .include(part)
    .analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

async function expectWhole(page: Page, what: string, part: string, sizes: Size[], themes: Map<Size, Theme>) {
  for (const size of sizes) {
    await page.setViewportSize(size);
    const where = `${what} at ${size.width} × ${size.height}`;
    expect.soft(await page.evaluate(layoutFaults), where).toEqual([]);
    if (!themes.has(size)) continue;
    await page.emulateMedia({ colorScheme: themes.get(size), reducedMotion: 'reduce' });
    expect.soft(await violationsIn(page, part), where).toEqual([]);
  }
}

test('every tab fits each screen and passes axe, in both themes', async ({ app, page }) => {
  for (const { label } of TABS) {
    await app.showTab(label);
    await expectWhole(page, label, label === TABS[0].label ? 'html' : '#tab-panel', SCREENS, BOTH_THEMES);
  }
});

test.describe('under a finger', () => {
  test.use({ hasTouch: true });

  test('so do the pads, a notice and the dialogs of the frame', async ({ app, page }) => {
    await app.chooseSound('Drum Kit');
    await app.connectMidi();
    await app.open(textFile('broken.wav', 'This is no sound.'));
    await button(app, 'Dismiss').focus();
    await expectWhole(page, 'Pads and a notice', 'html', SCREENS, DARK_PHONE);
    await button(app, 'Dismiss').click();
    for (const name of [/^Earlier messages/, /^Sound:/, /^Library/, /^MIDI settings/, /^DSP/, null]) {
      await (name ? page.getByRole('button', { name }).click() : page.keyboard.press('?'));
      await expect(page.getByRole('dialog')).toBeVisible();
      await expectWhole(page, name?.source ?? 'Shortcuts', 'dialog[open]', TIGHTEST, DARK_PHONE);
      await button(app, 'Close').click();
    }
  });
});
