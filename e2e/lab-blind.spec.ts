import { expect, test, type App } from './support/app';
import { toneFile } from './support/files';
import { press, setSlot, showLab } from './support/lab';
import { levelDb, spurDb, type Sound } from './support/measure';

const HZ = 6000 * 2 ** (-5 / 12);

/** A held tone that is clean in A, and in B clips its Q30 arithmetic: that would show on any lamp, meter or plot. */
async function prepare(app: App, trials: number) {
  await app.open(toneFile({ hz: 6000, amplitude: 1.4 }));
  await setSlot(app, 'B', 'mip', true);
  await app.setKnob('Q30 headroom', '0');
  await showLab(app, 'Blind test');
  await app.page.getByRole('spinbutton', { name: 'Trials' }).fill(String(trials));
  await app.midi([0x90, 55, 80]);
}

async function slotHeard(app: App) {
  await app.listen(4096);
  return spurDb(await app.listen(2048), HZ) > -60 ? 'B' : 'A';
}

test('a whole run is scored by what was really heard', async ({ app, page }) => {
  await prepare(app, 6);
  await press(app, 'Start the test');
  const heard: string[] = [];
  for (let trial = 1; trial <= 6; trial++) {
    await expect(page.getByText(`Trial ${trial} of 6`)).toBeVisible();
    await press(app, 'Hear X');
    heard.push(await slotHeard(app));
    const isMistake = trial === 3;
    await press(app, (heard.at(-1) === 'A') !== isMistake ? 'X is A' : 'X is B');
  }
  await expect(page.getByText('5 of 6 right, p = 0.109')).toBeVisible();
  await expect(page.getByText('Guessing would score 5 or more out of 6 in 11 of 100 runs')).toBeVisible();
  const revealed = page.getByRole('list', { name: 'What X was' }).getByRole('listitem');
  await expect(revealed).toHaveText(heard.map((slot, i) => `${slot}, ${i === 2 ? 'wrong' : 'right'}`));
  await expect(page.getByRole('combobox', { name: 'Mode B' })).toBeEnabled();
  await app.expectAccessible();
});

test('X is drawn afresh in each trial, and a run can be taken on the keyboard', async ({ app, page }) => {
  await showLab(app, 'Blind test');
  await page.getByRole('spinbutton', { name: 'Trials' }).fill('40');
  await press(app, 'Start the test');
  for (let trial = 0; trial < 40; trial++) {
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Shift+ArrowLeft');
  }
  // A fair coin falls outside these limits once in five million runs.
  const score = parseInt(await page.getByText(/of 40 right/).innerText());
  expect(score).toBeGreaterThan(4);
  expect(score).toBeLessThan(36);
});

test('A and B are matched in level for what is played', async ({ app }) => {
  const hz = 9000 * 2 ** (1 / 12);
  await app.open(toneFile({ hz: 9000 }));
  await showLab(app, 'Blind test');
  await app.midi([0x90, 61, 100]);
  const levelAfter = async (name: string) => {
    await press(app, name);
    await app.listen(8192);
    return levelDb(await app.listen(4096), hz);
  };
  expect((await levelAfter('Listen to A')) - (await levelAfter('Listen to B'))).toBeGreaterThan(0.9);
  await press(app, 'Start the test');
  expect(Math.abs((await levelAfter('Hear A')) - (await levelAfter('Hear B')))).toBeLessThan(0.05);
});

test('a run that ends early says why, and one that need not end goes on', async ({ app, page }) => {
  await showLab(app, 'Blind test');
  await press(app, 'Start the test');
  await app.open(toneFile());
  await app.loseOutput();
  await app.showTab('Play');
  await app.showTab('Lab');
  await press(app, 'Stop without a score');

  await press(app, 'Dull treble');
  await expect(page.getByRole('radio', { name: 'Live' })).toBeChecked();
  await showLab(app, 'Blind test');
  await press(app, 'Start the test');
  await app.showTab('Play');
  await expect(page.getByRole('log')).toContainText('because leaving the Lab ended its demonstration');
});

const silentFrames = ({ left }: Sound) => left.filter((x) => Math.abs(x) < 1e-7).length;

/** All that the page holds, but for what changes from trial to trial whatever X is. */
const contentsOf = ({ page }: App) =>
  page.evaluate(() => ({
    elements: document.body.outerHTML.replace(/\bP\d+(-\d+)+|Trial \d|Latency <b>\d+/g, '').split('<'),
    canvases: [...document.querySelectorAll('canvas')].map((canvas) => canvas.toDataURL()),
  }));

test('neither the page nor the switching depends on X', async ({ app, page }) => {
  await prepare(app, 5);
  await page.evaluate(() => {
    let draws = 0;
    crypto.getRandomValues = (bytes) => bytes.fill(draws++);
  });
  await press(app, 'Start the test');
  // The start has a dip of its own.
  await app.listen(4096);
  const seen = [];
  for (const slot of ['A', 'B']) {
    const dipFrames = silentFrames(await app.record(() => press(app, 'Hear X').then(() => app.listen(4096))));
    expect(await slotHeard(app)).toBe(slot);
    const tabs = [];
    for (const tab of ['Play', 'Zones', 'Lab']) {
      await app.showTab(tab);
      await expect
        .poll(async () => {
          const before = await contentsOf(app);
          await app.listen(8192);
          return JSON.stringify(await contentsOf(app)) === JSON.stringify(before);
        }, 'The page comes to rest')
        .toBe(true);
      tabs.push(await contentsOf(app));
    }
    seen.push({ dipFrames, tabs });
    await press(app, 'X is A');
    await app.listen(4096);
  }
  expect(seen[1].tabs).toEqual(seen[0].tabs);
  expect(seen[0].dipFrames).toBeGreaterThan(64);
  expect(Math.abs(seen[1].dipFrames - seen[0].dipFrames)).toBeLessThan(8);
});
