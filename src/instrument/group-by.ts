/** Groups, and the items in each, keep the order of their coming. */
export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const countDistinct = <Item>(items: Item[], keyOf: (item: Item) => unknown): number =>
  new Set(items.map(keyOf)).size;
