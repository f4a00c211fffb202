// Presets as people save and pack them, and as nobody should.
import fc from 'fast-check';
import { strToU8, zipSync, type Zippable } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { InputFile } from '../input';
import { inspectFiles } from '../inspect';
import { expectSoundOrRefusal, mutations } from '../library/testing/mutations';
import { quietContext, sine } from '../library/testing/support';
import { openFiles, type OpenOptions } from '../open';
import { wavOf } from '../sfz/testing/library';
import { PROPERTIES } from './controls/properties';
import { fixed, group, groups, knob, panel, presetOf, read, readFile, tone } from './testing/preset';

const WAV = wavOf(sine(1000));
const naming = (path: string) => presetOf(groups(group(`<sample path="${path}" rootNote="62"/>`)));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const declaring = (encoding: string, text: string) => text.replace('UTF-8', encoding);
const bytesIn = (text: string, bytes: number[]) =>
  Buffer.from(text.replace('@', String.fromCharCode(...bytes)), 'latin1');

describe('a preset opens', () => {
  const PATH = 'Samples/Flûte & co.wav';
  const text = naming(PATH);
  test.each<[string, BlobPart]>([
    ['with a stray &', text],
    ['with entities', naming('Samples/Fl&#251;te &amp; co.wav')],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16', utf16(`\ufeff${text}`)],
    ['in UTF-16 the other way round, unmarked', utf16(text).swap16()],
    ['in Windows-1252 that says it is UTF-8', Buffer.from(text, 'latin1')],
    ['in UTF-8 that says it is not', declaring('ISO-8859-1', text)],
    ['in UTF-8 that says it is UTF-16', declaring('UTF-16', text)],
    ['with old line ends inside its tags', text.replace(/ (?=path|rootNote)/g, '\r')],
    ['with backslashes and other letter case', naming('.\\SAMPLES\\flÛte & CO.WAV'.normalize('NFD'))],
    ["with its maker's own folders", naming(`C:\\Users\\me\\Flute\\${PATH}`)],
    [
      'after other text, and before more',
      `Saved by <me> & co\n<!-- <DecentSampler> -->${text}\0<DecentSampler>`,
    ],
    [
      'with comments that hold tags and dashes',
      text.replace('<sample', '<!-- -- <sample path="x"/> --><sample'),
    ],
    [
      'with attributes twice, and unquoted',
      text.replace('rootNote="62"', "volume='1' volume='1' ROOTNOTE = 62"),
    ],
    ['with tags left open or wrongly closed', text.replace('/></group>', '></option>')],
    ['with a tag that lacks its bracket', text.replace('/></group>', '</group>')],
  ])('%s', async (_, content) => {
    const { names, zones, warnings } = await readFile(content, { [PATH]: WAV });
    expect([names, zones[0].root, warnings]).toEqual([['Flûte & co.wav'], 62, []]);
  });

  test('in the code page in which its samples are found', async () => {
    const piano = bytesIn(naming('@.wav'), [0x83, 0x73, 0x83, 0x41, 0x83, 0x6d]);
    expect((await readFile(piano, { 'ピアノ.wav': WAV })).names).toEqual(['ピアノ.wav']);
  });

  test('in the code page that it declares', async () => {
    const body = panel(knob('@', '', 'parameter="ENV_ATTACK"')) + groups(group(tone(1)));
    const { controllers } = await readFile(
      bytesIn(declaring('windows-1251', presetOf(body)), [0xd2, 0xee, 0xed]),
    );
    expect(controllers[0].label).toBe('Тон');
  });

  test('when it is cut off, with a warning', async () => {
    const { zones, warnings } = await readFile(`<DecentSampler><groups><group>${tone(1)}<sample pa`);
    expect([zones.length, warnings]).toEqual([
      1,
      ['Main.dspreset: it ends early, so some of it may be missing'],
    ]);
  });
});

describe('packs', async () => {
  const wav = new Uint8Array(await WAV.arrayBuffer());
  const preset = strToU8(naming('Samples/a.wav'));
  const LIBRARY = {
    'Soft.dspreset': preset,
    'Samples/a.wav': wav,
    'DSLibraryInfo.xml': strToU8('<DecentSamplerLibraryInfo/>'),
    'README.md': strToU8('Add a <group> to <DecentSampler>'),
  };
  const fileOf = (path: string, bytes: Uint8Array): InputFile => ({
    path,
    blob: new Blob([Buffer.from(bytes)]),
  });
  const zipOf = (path: string, content: Zippable) => [fileOf(path, zipSync(content))];
  const folderOf = (content: Record<string, Uint8Array>) =>
    Object.entries(content).map(([path, bytes]) => fileOf(`Keys.dsbundle/${path}`, bytes));
  async function open(files: InputFile[], options?: OpenOptions) {
    const opened = await openFiles(files, quietContext, options);
    return opened.kind === 'patch' ? [opened.patch.instrument.name, ...opened.warnings] : opened;
  }

  test.each([
    ['a bundle', folderOf(LIBRARY)],
    ['a library', zipOf('Keys.dslibrary', LIBRARY)],
    [
      'a zipped bundle',
      zipOf('Keys.dsbundle.zip', { 'Keys.dsbundle': LIBRARY, '__MACOSX/._Soft.dspreset': preset }),
    ],
    ['a library in a zip', zipOf('Download.zip', { 'Keys.dslibrary': zipSync(LIBRARY) })],
    ['a preset picked with its samples', [fileOf('Soft.dspreset', preset), fileOf('a.wav', wav)]],
  ])('%s opens', async (_, files) => {
    expect(await open(files)).toEqual(['Soft']);
  });

  test('several presets give a choice', async () => {
    const files = zipOf('Keys.dslibrary', { ...LIBRARY, 'Loud.DSPRESET': preset });
    expect(await open(files)).toEqual({
      kind: 'choice',
      paths: ['Keys/Loud.DSPRESET', 'Keys/Soft.dspreset'],
    });
    expect(await open(files, { choice: 'loud.dspreset' })).toEqual(['Loud']);
  });

  test('a lone SFZ beside them opens for a program, and the page offers both', async () => {
    const files = folderOf({ ...LIBRARY, 'Old.sfz': strToU8('<region> sample=Samples/a.wav') });
    expect(await open(files)).toEqual(['Old', 'Soft.dspreset: not opened; choose it by name']);
    expect(await open(files, { offersAll: true })).toMatchObject({ kind: 'choice' });
  });

  test('inspecting one gives the numbers of its controls', async () => {
    const text = presetOf(
      panel(knob('Attack', 'value="1"', 'parameter="ENV_ATTACK"')) +
        groups(group('<sample path="Samples/a.wav"/>')),
    );
    const facts = await inspectFiles(folderOf({ ...LIBRARY, 'Soft.dspreset': strToU8(text) }), quietContext);
    expect(facts).toMatchObject({ controls: [{ label: 'Attack', controller: 102, value: 127 }] });
  });
});

describe('bad input', () => {
  test('no entity that a preset declares is expanded', async () => {
    const laughs = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join('');
    const doctype = `<!DOCTYPE DecentSampler [<!ENTITY e0 "ha">${laughs}<!ENTITY file SYSTEM "2.wav">]>`;
    const { warnings } = await readFile(
      doctype + presetOf(groups(group(`${tone(1)}<sample path="&e30;"/><sample path="&file;"/>`))),
    );
    expect(warnings).toEqual(['Missing samples: &e30;, &file;']);
  });

  const nested = Array.from({ length: 50_000 }, (_, n) => `<a${n}>`).join('');
  const manyTargets =
    panel(knob('x', '', ...Array<string>(400).fill('level="group" tags="t" parameter="PAN"'))) +
    groups(group(tone(1), 'tags="t"').repeat(400));
  test.each([
    ['it has no samples', ''],
    ['its samples are missing (gone.wav); open its whole folder', groups(group('<sample path="gone.wav"/>'))],
    ['too many zones', groups(group('<sample/>'.repeat(20_001)))],
    ['too many elements', '<a/>'.repeat(200_001)],
    ['too many levels of elements', nested],
    ['too many controls', panel('<control/>'.repeat(1001))],
    ['too many targets of bindings', manyTargets],
    ['too many attributes', `<a ${'b="" '.repeat(601)}/>`],
    [
      'too many links between controls',
      panel(knob('x', 'tags="t" type="integer"', 'level="ui" tags="t" parameter="VALUE"').repeat(200)),
    ],
    ['too large', ' '.repeat(32_000_000)],
    ['it has no samples', `<script><style>${'<a b="'.repeat(200)}${'<!--'.repeat(20_000)}`],
  ])('is refused: %s', async (reason, body) => {
    await expect(read(body)).rejects.toThrow(`Main.dspreset: ${reason}`);
  });

  const WHOLE = presetOf(
    panel(
      knob('A', 'value="0.5"', 'type="effect" position="0" parameter="FX_REVERB_WET_LEVEL"') +
        `<menu value="1"><option name="x">${fixed('level="group" parameter="ENABLED"', true)}</option></menu>`,
    ) +
      groups(
        group(
          tone(1, 'loopStart="10" loopEnd="999" seqPosition="2" seqMode="random"'),
          'tags="t" silencedByTags="t"',
        ),
      ) +
      '<effects><effect type="reverb"/></effects><modulators><lfo><binding parameter="PAN"/></lfo></modulators>',
  );
  test('damaged anywhere, a preset opens or is refused', () =>
    fc.assert(
      fc.asyncProperty(mutations(strToU8(WHOLE)), (bytes) => expectSoundOrRefusal(readFile(bytes))),
      { seed: 16, numRuns: 100 },
    ));

  test('whatever its settings and bindings say, it opens as an instrument that can be stored', () => {
    const value = fc.constantFrom(
      '',
      '0',
      '-1',
      '1',
      '0.5',
      '2',
      '127',
      '1e11',
      '-1e11',
      '1e999',
      'true',
      '999dB',
      '-infdB',
      'C3',
      'constructor',
    );
    const pairs = (...names: string[]) =>
      fc
        .array(fc.tuple(fc.constantFrom(...names), value), { maxLength: 6 })
        .map((all) => all.map(([name, text]) => `${name}="${text}"`).join(' '));
    const settings = pairs(
      ...Object.keys(PROPERTIES),
      'tuning',
      'delay',
      'seqLength',
      'seqPosition',
      'loopCrossfade',
      'loCC1',
      'onHiCC2',
      'releaseTriggerDecay',
      'legatoInterval',
    );
    const binding = fc
      .tuple(
        fc.constantFrom(...Object.values(PROPERTIES).flatMap(({ parameters }) => parameters), 'VALUE'),
        fc.constantFrom(
          'level="group"',
          'level="ui"',
          'type="effect"',
          'type="effect" position="1"',
          'type="modulator"',
          'level="tag" identifier="t"',
          '',
        ),
        fc.constantFrom('', 'translation="table" translationTable="0,0;0,5;1,-9"', 'modBehavior="multiply"'),
        pairs('translationOutputMin', 'translationOutputMax', 'translationValue', 'factor', 'position'),
      )
      .map(([parameter, ...rest]) => `<binding parameter="${parameter}" ${rest.join(' ')}/>`);
    const bindings = fc.array(binding, { maxLength: 8 }).map((all) => all.join(''));
    const type = fc.constantFrom('lowpass', 'peak', 'gain', 'reverb', 'delay', 'chorus');
    const range = pairs('minValue', 'maxValue', 'value');
    const body = fc.tuple(range, bindings, bindings, bindings, settings, settings, settings, type, type).map(
      ([knobRange, ofKnob, ofWheel, ofLfo, ofSample, ofGroup, ofEffect, first, second]) =>
        panel(`<control ${knobRange}>${ofKnob}</control>`) +
        groups(group(tone(1, ofSample), `tags="t" seqMode="true_random" ${ofGroup}`)) +
        `<effects><effect type="${first}" ${ofEffect}/><effect type="${second}"/></effects>
        <midi><cc number="1">${ofWheel}</cc><note note="1-3">${ofWheel}</note></midi><modulators><lfo ${ofEffect}>${ofLfo}</lfo></modulators>`,
    );
    return fc.assert(
      fc.asyncProperty(body, (text) => expectSoundOrRefusal(read(text))),
      { seed: 16, numRuns: 80 },
    );
  });
});
