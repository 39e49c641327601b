interface Entry<Item> {
  item: Item;
  users: number;
}

/** Things on the GPU that many models share. A few that are out of use are kept, in case. */
export class Pool<Item extends { dispose(): void }> {
  private readonly entries = new Map<string, Entry<Item>>();
  /** Oldest first. */
  private readonly idle = new Set<string>();

  constructor(private readonly spares: number) {}

  /** Each call must be matched by one of `release`. */
  take(key: string, create: () => Item): Item {
    const entry = this.entries.get(key) ?? { item: create(), users: 0 };
    this.entries.set(key, entry);
    this.idle.delete(key);
    entry.users++;
    return entry.item;
  }

  release(key: string): void {
    const entry = this.entries.get(key);
    if (!entry || --entry.users > 0) return;
    this.idle.add(key);
    for (const oldest of this.idle) {
      if (this.idle.size <= this.spares) break;
      this.entries.get(oldest)?.item.dispose();
      this.entries.delete(oldest);
      this.idle.delete(oldest);
    }
  }
}
