const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** At most so many items, spread over the list. Even steps could meet the same note in every layer. */
export function probesOf<Item>(items: Item[], count: number): Item[] {
  const picked = new Set<Item>();
  for (let turn = 0.5; picked.size < Math.min(count, items.length); turn++)
    picked.add(items[Math.floor(((turn * GOLDEN_RATIO) % 1) * items.length)]);
  return [...picked];
}

/** So large a share of the files that were heard speaks for the whole set. */
export const isMost = (count: number, total: number): boolean => count > 0 && 3 * count >= 2 * total;
