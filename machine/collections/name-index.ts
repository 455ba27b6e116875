/**
 * Finds items by their names, by linear probing. Its slots hold the items themselves, so among very many it misses the
 * cache half as often as a `Map`, and takes less room.
 */
export class NameIndex<T extends { readonly name: string }> {
  private readonly slots: (T | undefined)[];

  /** No two items may have the same name. */
  constructor(items: readonly T[]) {
    // At most half full.
    this.slots = Array<T | undefined>(2 ** (32 - Math.clz32(2 * items.length))).fill(undefined);
    for (const item of items) this.slots[this.slotOf(item.name)] = item;
  }

  get(name: string): T | undefined {
    return this.slots[this.slotOf(name)];
  }

  /** The slot that has the name, or else the free one that it would take. */
  private slotOf(name: string): number {
    const { slots } = this;
    let hash = 0;
    for (let i = 0; i < name.length; i++) hash = Math.imul((hash ^ (hash >>> 15)) + name.charCodeAt(i), 0x2c1b3c6d);
    let at = (hash ^ (hash >>> 15)) & (slots.length - 1);
    while (slots[at] !== undefined && slots[at]!.name !== name) at = (at + 1) & (slots.length - 1);
    return at;
  }
}
