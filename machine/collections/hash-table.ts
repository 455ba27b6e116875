/** Eight slots, of a hash and an item each. */
const FEWEST = 16;

/**
 * A map from hashes to items, by linear probing. A hash stands beside its item, so a look-up misses the cache once, where
 * a large `Map` does so two or three times.
 */
export class HashTable<T> {
  size = 0;
  private slots = emptySlots<T>(FEWEST);

  get(hash: number): T | undefined {
    return this.slots[this.find(hash) + 1] as T | undefined;
  }

  /** With `undefined`, it removes the hash. */
  set(hash: number, item: T | undefined): void {
    const { slots } = this;
    const at = this.find(hash);
    const isNew = slots[at + 1] === undefined;
    if (item === undefined) return isNew ? undefined : this.remove(at);
    slots[at] = hash;
    slots[at + 1] = item;
    // At most half full. Otherwise, filling one table in the order of another would make runs of quadratic length.
    if (isNew && 4 * ++this.size > slots.length) this.resize(2 * slots.length);
  }

  /** In no useful order. */
  values(): T[] {
    const items: T[] = [];
    for (let at = 1; at < this.slots.length; at += 2) if (this.slots[at] !== undefined) items.push(this.slots[at] as T);
    return items;
  }

  /** With the same hashes, less those for which `convert` gives `undefined`. */
  map<U>(convert: (item: T) => U | undefined): HashTable<U> {
    const { slots } = this;
    const copy = new HashTable<U>();
    copy.slots = emptySlots(slots.length);
    for (let at = 0; at < slots.length; at += 2)
      if (slots[at + 1] !== undefined) copy.set(slots[at] as number, convert(slots[at + 1] as T));
    return copy;
  }

  /** The slot that has the hash, or else the free one that it would take. */
  private find(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    while (slots[at] !== hash && slots[at + 1] !== undefined) at = (at + 2) & mask;
    return at;
  }

  /** Moves up each later item that could not be found past the gap. */
  private remove(gap: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = (gap + 2) & mask; slots[at + 1] !== undefined; at = (at + 2) & mask) {
      if (((at - ((slots[at] as number) << 1)) & mask) < ((at - gap) & mask)) continue;
      slots[gap] = slots[at];
      slots[gap + 1] = slots[at + 1];
      gap = at;
    }
    slots[gap] = slots[gap + 1] = undefined;
    if (16 * --this.size < slots.length && slots.length > FEWEST) this.resize(slots.length / 2);
  }

  private resize(length: number): void {
    const old = this.slots;
    const slots = (this.slots = emptySlots<T>(length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === undefined) continue;
      const at = this.find(old[from] as number);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

function emptySlots<T>(length: number): (number | T | undefined)[] {
  return Array<number | T | undefined>(length).fill(undefined);
}
