import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { installFakeMidi } from './fake-midi';
import type { TestFile } from './files';
import { cents, peakDb, pitchHz, type Sound } from './measure';
import { installDropoutCounter, installSpeakers, type EncodedSound } from './speakers';

/** Listening takes time of its own, so a poll need not wait between tries. */
const EAGERLY = { intervals: [0] };

export function decode({ sampleRate, channels }: EncodedSound): Sound {
  const [left, right] = channels.map(
    (text) => new Float32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer),
  );
  return { left, right, sampleRate };
}

/** The page as a player meets it: by its controls, a MIDI keyboard and the speakers. */
export class App {
  constructor(readonly page: Page) {}

  /** Plugs in the keyboard and the speakers. It must come before the first `goto`. */
  async install() {
    await this.page.addInitScript(installFakeMidi);
    await this.page.addInitScript(installSpeakers);
  }

  get soundName() {
    return this.page.getByRole('button', { name: /^Sound:/ });
  }

  async goto(url = './') {
    await this.page.goto(url);
    await this.ready();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** Waits until there is an instrument and no work is under way. */
  async ready() {
    await expect(this.soundName).toHaveText(/\S/);
    await expect(this.page.locator('.notices progress')).toHaveCount(0);
  }

  /** Opens files through the page's first file input, and waits for the outcome. */
  async open(...files: (TestFile | Promise<TestFile>)[]) {
    const input = this.page.locator('input[type=file]').first();
    await input.setInputFiles(await Promise.all(files));
    await this.ready();
  }

  /** Picks a sound from the list. Saw and Glass Harpsichord are dry and steady, and have one zone each. */
  async chooseSound(name: string) {
    await this.soundName.click();
    const list = this.page.getByRole('group', { name: 'Factory sounds' });
    await list.getByRole('button', { name: new RegExp(`^${name}`) }).click();
    await expect(this.soundName).toHaveText(name);
    await this.ready();
  }

  /** Chooses a folder as the Open folder button does. It does not wait for the outcome. */
  chooseFolder(path: string) {
    return this.page.locator('input[webkitdirectory]').first().setInputFiles(path);
  }

  /** Only the browser itself can make a drop that holds a folder. */
  async drop(path: string) {
    const browser = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await browser.send('Input.dispatchDragEvent', { type, x: 640, y: 30, data });
    }
  }

  async showTab(name: string) {
    await this.page.getByRole('tab', { name, exact: true }).click();
    await expect(this.page.locator('#tab-panel > [aria-busy]')).toHaveCount(0);
  }

  slider(name: string) {
    return this.page.getByRole('slider', { name, exact: true });
  }

  /** Types a value into a knob, with its unit if need be. */
  async setKnob(name: string, value: string) {
    await this.slider(name).press('Enter');
    await this.page.keyboard.type(value);
    await this.page.keyboard.press('Enter');
  }

  async connectMidi() {
    const connect = this.page.getByRole('button', { name: 'Connect MIDI' });
    if (!(await connect.isVisible())) return;
    await connect.click();
    await expect(this.page.getByRole('button', { name: /^MIDI settings/ })).toBeVisible();
  }

  /** Sends messages from the test keyboard, connecting it first if need be. */
  async midi(...messages: number[][]) {
    await this.connectMidi();
    await this.page.evaluate(
      (all) => all.forEach((bytes) => window.fakeMidi.send('Test Keyboard', bytes)),
      messages,
    );
  }

  /** Sound that reaches the speakers after this call: up to 32768 frames. */
  async listen(frames = 16384) {
    return decode(await this.page.evaluate((count) => window.speakers.listen(count), frames));
  }

  /** Every frame that reaches the speakers while `action` runs, and a little more. */
  async record(action: () => Promise<unknown>) {
    await this.page.evaluate(() => window.speakers.startRecording());
    await action();
    return decode(await this.page.evaluate(() => window.speakers.stopRecording()));
  }

  /** As when the audio interface is unplugged: every context that is open hears of it. */
  async loseOutput() {
    const lost = await this.page.evaluateHandle(() => window.speakers.loseDevice());
    await this.page.waitForFunction((context) => context.state === 'closed', lost);
  }

  /** Waits until the strongest tone is within half a cent of `hz`. */
  async expectPitch(hz: number) {
    await expect.poll(async () => cents(pitchHz(await this.listen(4096)), hz), EAGERLY).toBeCloseTo(0, 0);
  }

  async expectSilence() {
    await expect.poll(async () => peakDb(await this.listen(2048)), EAGERLY).toBeLessThan(-140);
  }

  /** Near the front of a key on screen, where no other covers it. */
  async pointOnKey(name: string): Promise<[x: number, y: number]> {
    const box = (await this.page.getByRole('button', { name, exact: true }).boundingBox())!;
    return [box.x + box.width / 2, box.y + 0.85 * box.height];
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found).toEqual([]);
  }
}

/** For a page that a test has set up itself. */
export async function start(page: Page) {
  const app = new App(page);
  await app.install();
  await app.goto();
  return app;
}

/** `app` is the page, loaded and ready to play. Any uncaught error in it fails the test. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const app = new App(page);
    await app.install();
    await page.addInitScript(installDropoutCounter);
    await app.goto();
    await use(app);
    expect(errors).toEqual([]);
  },
});

export { expect };
