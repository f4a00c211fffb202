// A preset's text as a tree. People edit these by hand and DecentSampler forgives much, so the text is mended first.
import { parse, type TNode } from 'txml/txml';
import { FileError } from '../../instrument/file-error';
import { Element } from './element';
import type { Tally } from './limits';

const ROOT = 'decentsampler';
/** These hold nothing, also where their closing slash was forgotten. */
const EMPTY = ['sample', 'oscillator', 'binding', 'effect', 'tag', 'color', 'label', 'image'];
/** txml would read on to the end of these as it does in HTML. */
const OF_HTML = ['script', 'style'];
const LONGEST_VALUE = 20_000;

/** Where a tag's attributes end: at its own bracket, or at the next tag's if it has none. */
function endOfTag(text: string, from: number, tally: Tally): number {
  const part = /=\s*(?:"[^"]*"|'[^']*')?|[<>]/g;
  part.lastIndex = from;
  let count = 0;
  for (let found; (found = part.exec(text)); tally.check('attributes in one element', ++count))
    if (!found[0].startsWith('=')) return found.index;
  return text.length;
}

/** The root element alone, with every element closed. No declaration of an entity survives, so none is expanded. */
function mended(text: string, tally: Tally): { xml: string; isCutOff: boolean } {
  const opening = /<(?:!--[^]*?(?:-->|$)|!\[CDATA\[[^]*?(?:\]\]>|$)|(\/?)([a-z][\w-]*))/gi;
  const tags: string[] = [];
  const open: string[] = [];
  const close = (depth: number): void =>
    open
      .splice(depth)
      .reverse()
      .forEach((name) => tags.push(`</${name}>`));
  for (let match; (match = opening.exec(text));) {
    const name = match[2]?.toLowerCase().replaceAll('_', '-');
    if (!name || OF_HTML.includes(name) || (open.length === 0 && (name !== ROOT || match[1]))) continue;
    // No element of the format lies within one of its own kind.
    if (open.includes(name)) close(open.indexOf(name));
    if (match[1] && open.length === 0) break;
    if (match[1]) continue;
    const end = endOfTag(text, opening.lastIndex, tally);
    const attributes = text.slice(opening.lastIndex, end).trimEnd();
    opening.lastIndex = end;
    tags.push(`<${name} ${attributes.replaceAll('<', '&lt;').replaceAll('>', '&gt;')} >`);
    open.push(name);
    if (attributes.endsWith('/') || EMPTY.includes(name)) close(open.length - 1);
    tally.add('elements');
    tally.check('levels of elements', open.length);
  }
  const isCutOff = open.length > 0;
  close(0);
  return { xml: tags.join(''), isCutOff };
}

function elementOf({ tagName, attributes, children }: TNode, parent?: Element): Element {
  const entries = Object.entries(attributes).flatMap(([name, value]): [string, string][] =>
    value?.trim() ? [[name.toLowerCase(), value.trim().slice(0, LONGEST_VALUE)]] : [],
  );
  const element = new Element(tagName, new Map(entries), parent);
  for (const child of children)
    if (typeof child !== 'string') element.children.push(elementOf(child, element));
  return element;
}

export function parsePreset(text: string, tally: Tally): { root: Element; isCutOff: boolean } {
  const { fileName } = tally;
  const { xml, isCutOff } = mended(text, tally);
  if (!xml) throw new FileError(fileName, 'not a DecentSampler preset: it has no <DecentSampler> element');
  try {
    return {
      root: elementOf(parse(xml, { decodeEntities: true, selfClosingTags: [] })[0] as TNode),
      isCutOff,
    };
  } catch {
    throw new FileError(fileName, 'its XML is damaged: look for a quotation mark that is not closed');
  }
}
