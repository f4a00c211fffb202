export class Listeners<News> {
  private readonly all = new Set<(news: News) => void>();

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  /** Returns the function that unsubscribes. */
  readonly add = (listener: (news: News) => void): (() => void) => {
    this.all.add(listener);
    return () => this.all.delete(listener);
  };

  readonly tell = (news: News): void => {
    for (const listener of this.all) listener(news);
  };

  clear(): void {
    this.all.clear();
  }
}
