export type Attributes = Record<string, string | number | boolean | undefined>;

export interface Node {
  name: string;
  attributes: Attributes;
  children: Node[];
}

export const node = (name: string, attributes: Attributes = {}, children: Node[] = []): Node => ({
  name,
  attributes,
  children,
});

/** Without an exponent, which not every reader takes. */
export const numberText = (value: number): string => String(Number(value.toFixed(6)));

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to hold control characters or half of a surrogate pair. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (character) => ENTITIES[character]);

export function linesOf({ name, attributes, children }: Node, indent = ''): string[] {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : ` ${key}="${typeof value === 'number' ? numberText(value) : escaped(String(value))}"`,
  );
  const opening = `${indent}<${name}${pairs.join('')}`;
  if (children.length === 0) return [`${opening}/>`];
  return [
    `${opening}>`,
    ...children.flatMap((child) => linesOf(child, `${indent}  `)),
    `${indent}</${name}>`,
  ];
}
