// Random work in up to two tabs, against a model of what the page has called saved. `--repeat-each` draws other steps.
import { createHash } from 'node:crypto';
import { App, expect, test } from './support/app';
import { button } from './support/editing';
import { toneFile } from './support/files';
import { failWrites, installFailingWrites } from './support/stored';

const STEPS = 50;

/** An instrument is one tone, and the cents of its last edit, which no other has. */
interface Sound {
  hz: number;
  cents: number;
}
interface Promised extends Sound {
  name: string;
  state: 'edited' | 'saved' | 'replaced';
}

/** Reads the documented format without the page's code. By id: what would open, with the hash of its audio. */
async function readStorage() {
  const result = (request) =>
    new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
  const journals = Object.entries(localStorage).filter(([key]) => key.startsWith('multum.unwritten.'));
  const database: IDBDatabase = await result(indexedDB.open('multum'));
  const transaction = database.transaction(['entries', 'instruments', 'files']);
  const get = (store: string, key: IDBValidKey) => result(transaction.objectStore(store).get(key));
  const records = new Map();
  for (const entry of await result(transaction.objectStore('entries').getAll()))
    records.set(entry.id, { entry, text: await get('instruments', entry.id) });
  for (const [, lines] of journals) {
    const [entry, text] = [JSON.parse(lines.split('\n')[0]), lines.split('\n')[1]];
    if (entry.savedAt >= (records.get(entry.id)?.entry.savedAt ?? 0)) records.set(entry.id, { entry, text });
  }
  for (const record of records.values()) {
    const { digest } = (await get('files', record.entry.fileIds[0])) ?? {};
    record.audio = digest && (await get('files', ['content', digest]));
  }
  const fileCount = (await result(transaction.objectStore('files').getAllKeys())).filter(
    Array.isArray,
  ).length;
  database.close();
  const instruments = {};
  for (const [id, { entry, text, audio }] of records) {
    const hash =
      audio && [...new Uint8Array(await crypto.subtle.digest('SHA-256', await audio.arrayBuffer()))].join();
    instruments[id] = {
      name: entry.name,
      state: entry.state,
      cents: JSON.parse(text).parameters.fineTuneCents,
      hash,
    };
  }
  return { instruments, fileCount };
}

test('whatever is done, all that the page called saved opens whole', async ({ context }) => {
  test.setTimeout(180_000);
  await context.addInitScript(installFailingWrites);
  let state = 1 + test.info().repeatEachIndex;
  const random = (count: number) => (state = (state * 48271) % 0x7fffffff) % count;
  const pick = <Item>(items: Item[]) => items[random(items.length)];

  const promised = new Map<string, Promised>();
  const hashes = new Map<number, string>();
  const tabs: Tab[] = [];
  let [lastHz, lastCents, isFailing] = [400, 0, false];

  class Tab extends App {
    hz = 0;
    promptCount = 0;

    static async open() {
      const tab = new Tab(await context.newPage());
      tab.page.on('dialog', (dialog) => void (tab.promptCount++, dialog.accept()));
      await tab.install();
      await tab.goto();
      await tab.learnWhatPlays();
      tabs.push(tab);
      return tab;
    }
    async learnWhatPlays() {
      this.hz = Number(/^(\d+)hz\.wav/.exec(await this.page.getByRole('tabpanel').innerText())?.[1] ?? 0);
    }
    bookmark() {
      return this.page.evaluate(() => sessionStorage.getItem('multum.present.v1')!);
    }
    async sound(): Promise<Sound> {
      return { hz: this.hz, cents: Number(await this.slider('Fine tune').getAttribute('aria-valuenow')) };
    }
    /** Whether the page calls its work stored, once it has tried. */
    async isStored() {
      const bar = this.page.locator('[data-autosave]');
      await expect(bar).not.toHaveAttribute('data-autosave', 'storing');
      const lacksAudio = await this.page.getByText(/without its audio|needs its audio/).count();
      return (await bar.getAttribute('data-autosave')) === 'stored' && lacksAudio === 0;
    }
    async edit() {
      const before = await this.bookmark();
      await this.setKnob('Fine tune', String(++lastCents));
      return before;
    }
    async promiseDraft() {
      const name = await this.soundName.innerText();
      promised.set(await this.bookmark(), { ...(await this.sound()), name, state: 'edited' });
    }
    async inLibrary<Result>(act: () => Promise<Result>) {
      await button(this, 'Library').or(button(this, 'Unsaved: open the library')).click();
      await expect(this.page.getByRole('region', { name: 'Recent' })).toBeVisible();
      const result = await act();
      if (await this.page.getByRole('dialog').isVisible()) await button(this, 'Close').click();
      return result;
    }
  }

  const ACTIONS = {
    async 'open a file'(tab: Tab) {
      const hz = (lastHz += 10);
      const file = await toneFile({ name: `${hz}hz.wav`, hz, seconds: 0.1 });
      hashes.set(hz, [...createHash('sha256').update(file.buffer).digest()].join());
      await tab.open(file);
      await expect(tab.soundName).toHaveText(`${hz}hz`);
      tab.hz = hz;
      await tab.isStored();
    },
    async edit(tab: Tab) {
      const before = await tab.edit();
      if (await tab.isStored()) await tab.promiseDraft();
      // It has said that this edit is at risk, and may store it in the place of the last at any time.
      else if (promised.get(before)?.state === 'edited' && promised.get(before)?.hz === tab.hz)
        promised.delete(before);
    },
    async 'edit and reload at once'(tab: Tab) {
      const prompts = tab.promptCount;
      const before = await tab.edit();
      const sound = await tab.sound();
      await tab.reload();
      await tab.learnWhatPlays();
      if (tab.promptCount === prompts) {
        expect(await tab.sound()).toEqual(sound);
        await tab.promiseDraft();
      } else if (promised.get(before)?.state === 'edited' && promised.get(before)?.hz === sound.hz)
        promised.delete(before);
    },
    async save(tab: Tab) {
      const name = pick(['Lead', 'Lead', 'Bass']);
      await ACTIONS.edit(tab);
      const [draftId, sound] = [await tab.bookmark(), await tab.sound()];
      const isSaved = await tab.inLibrary(async () => {
        await tab.page.getByLabel('Instrument name').fill(name);
        await tab.page.getByRole('button', { name: /in library$/ }).click();
        await expect(button(tab, 'Saved').or(tab.page.getByRole('dialog').getByRole('alert'))).toBeVisible();
        return button(tab, 'Saved').isVisible();
      });
      expect(isSaved).toBe(!isFailing);
      // Saving renames the draft, and then takes its place.
      if (promised.get(draftId)?.state === 'edited' && promised.get(draftId)?.hz === sound.hz)
        promised.delete(draftId);
      if (!isSaved) return void ((await tab.isStored()) && (await tab.promiseDraft()));
      for (const other of promised.values())
        if (other.name === name && other.state === 'saved') other.state = 'replaced';
      promised.set(await tab.bookmark(), { ...sound, name, state: 'saved' });
      const earlier = [...promised].filter(([, other]) => other.name === name && other.state === 'replaced');
      for (const [id] of earlier.slice(0, -8)) promised.delete(id);
    },
    async delete(tab: Tab) {
      await tab.inLibrary(async () => {
        const rows = await tab.page
          .getByRole('listitem')
          .filter({ has: tab.page.getByRole('button', { name: /^Delete/, disabled: false }) })
          .all();
        if (rows.length === 0) return;
        const row = pick(rows);
        const [name, state] = (await row.innerText()).toLowerCase().split(/\n| /);
        await row.getByRole('button', { name: /^Delete/ }).click();
        const before = (await tab.page.evaluate(readStorage)).instruments;
        await button(tab, 'Delete for good').click();
        await expect(button(tab, 'Delete for good')).toHaveCount(0);
        const after = (await tab.page.evaluate(readStorage)).instruments;
        const isChosen = (id: string) =>
          before[id].name.toLowerCase().startsWith(name) && (name === 'tine' || before[id].state === state);
        const gone = Object.keys(before).find((id) => !after[id] && isChosen(id));
        expect(gone).toBeDefined();
        promised.delete(gone!);
      });
    },
    async 'open what was saved'(tab: Tab) {
      const saved = [...promised.values()].filter(({ state }) => state === 'saved');
      if (saved.length > 0) await expectToOpen(tab, pick(saved));
    },
    async 'open or close a second tab'(tab: Tab) {
      if (tabs.length === 1) return void (await Tab.open());
      tabs.splice(tabs.indexOf(tab), 1);
      await tab.page.close();
    },
    async 'let writes fail, or work again'(tab: Tab) {
      isFailing = !isFailing;
      await failWrites(tab, isFailing ? pick(['database', 'database', 'everything'] as const) : 'nothing');
    },
  };

  async function expectToOpen(tab: Tab, { name, hz, cents }: Promised) {
    await tab.inLibrary(() => tab.page.getByRole('button', { name: new RegExp(`^${name} Saved`) }).click());
    await expect.poll(async () => (await tab.learnWhatPlays(), tab.sound())).toEqual({ hz, cents });
    await tab.midi([0x90, 60, 100]);
    await tab.expectPitch(hz * 2 ** (cents / 1200));
    await tab.midi([0x80, 60, 0]);
  }

  await ACTIONS['open a file'](await Tab.open());
  const names = [...Object.keys(ACTIONS), 'save', 'edit and reload at once'];
  const done: string[] = [];
  for (let step = 0; step < STEPS; step++) {
    const tab = pick(tabs);
    const name = tab.hz === 0 ? 'open a file' : pick(names);
    done.push(`tab ${tabs.indexOf(tab) + 1}: ${name}${isFailing ? ' (failing)' : ''}`);
    await test.step(done.at(-1)!, () => ACTIONS[name](tab));
    // Earlier saves make way when storage is full.
    if (isFailing) for (const [id, { state }] of promised) if (state === 'replaced') promised.delete(id);
    const { instruments } = await tabs[0].page.evaluate(readStorage);
    for (const [id, { hz, ...rest }] of promised)
      expect(instruments[id], done.join('\n')).toEqual({ ...rest, hash: hashes.get(hz) });
  }

  const [tab] = tabs;
  await failWrites(tab, 'nothing');
  isFailing = false;
  await ACTIONS['open a file'](tab);
  await ACTIONS.save(tab);
  for (const saved of promised.values()) if (saved.state === 'saved') await expectToOpen(tab, saved);
  for (const other of tabs.slice(1)) await other.page.close();
  await tab.reload();
  const countUnusedFiles = async () => {
    const { instruments, fileCount } = await tab.page.evaluate(readStorage);
    return fileCount - new Set(Object.values(instruments).flatMap(({ hash }) => hash ?? [])).size;
  };
  await expect.poll(countUnusedFiles).toBe(0);
});
