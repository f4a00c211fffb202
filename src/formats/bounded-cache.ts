/** Keeps what was used last, up to a total weight. The newest entry stays, whatever it weighs. */
export class BoundedCache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; weight: number }>();
  private weight = 0;

  constructor(
    private readonly mostWeight: number,
    private readonly onDropped?: (key: Key, value: Value) => void,
  ) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: Key, value: Value, weight = 1): Value {
    this.delete(key);
    this.entries.set(key, { value, weight });
    this.weight += weight;
    while (this.weight > this.mostWeight && this.entries.size > 1) {
      const [[oldest, entry]] = this.entries;
      this.delete(oldest);
      this.onDropped?.(oldest, entry.value);
    }
    return value;
  }

  /** Shares one piece of work among all who ask for it. A failure is not kept. */
  share<Result>(
    this: BoundedCache<Key, Promise<Result>>,
    key: Key,
    make: () => Promise<Result>,
    weight = 1,
  ): Promise<Result> {
    const known = this.get(key);
    if (known) return known;
    const made = this.set(key, make(), weight);
    made.catch(() => this.entries.get(key)?.value === made && this.delete(key));
    return made;
  }

  delete(key: Key): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
