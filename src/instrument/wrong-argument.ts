/** The name of a built-in class. Unlike `instanceof`, it also knows objects from another frame. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (Object(value) !== value) return String(value);
  const kind = kindOf(value);
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export const complaint = (name: string, expected: string, value: unknown): string =>
  `${name} must be ${expected}, not ${describe(value)}`;

export function refuse(name: string, expected: string, value: unknown, Kind = TypeError): never {
  throw new Kind(complaint(name, expected, value));
}

export function checkObject(name: string, value: unknown): void {
  if (!value || typeof value !== 'object' || Array.isArray(value)) refuse(name, 'an object', value);
}
