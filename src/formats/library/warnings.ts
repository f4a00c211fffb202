const MOST_NAMES_LISTED = 1000;
const LONGEST_NAME = 200;

/** One line that lists each name once, or no line if there is none. */
export function listWarning(title: string, names: Iterable<string>): string[] {
  const all = [...new Set(names)];
  if (all.length === 0) return [];
  const listed = all.slice(0, MOST_NAMES_LISTED).map((name) => name.slice(0, LONGEST_NAME));
  const rest = all.length > listed.length ? ` and ${all.length - listed.length} more` : '';
  return [`${title}: ${listed.join(', ')}${rest}`];
}
