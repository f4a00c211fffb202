import type { Mode } from '../../src/instrument/modes';
import { expect, type App } from './app';

export async function setSlot({ page }: App, slot: 'A' | 'B', mode: Mode, q30 = false) {
  await page.getByRole('combobox', { name: `Mode ${slot}` }).selectOption(mode);
  if (q30) await page.getByRole('switch', { name: `XCORE-Q30 on ${slot}` }).check();
}

export async function showLab(app: App, view: 'Live' | 'Measured' | 'Difference' | 'Blind test' = 'Live') {
  await app.showTab('Lab');
  await app.page.getByRole('radiogroup', { name: 'View' }).getByRole('radio', { name: view }).check();
}

export const press = ({ page }: App, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true }).click();

/** The number that stands under a figure's name, or NaN while there is none. */
export async function figure({ page }: App, name: string, within = page.locator('body')) {
  const value = within.locator('dl > div', { hasText: name }).getByRole('definition');
  await expect(value).toBeVisible();
  return parseFloat((await value.innerText()).replace('−', '-'));
}
