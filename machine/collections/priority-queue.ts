export interface Placed {
  /** The queue's own: where the item stands in it. */
  place: number;
}

/** A binary heap, from which any item can be removed in logarithmic time. */
export class PriorityQueue<T extends Placed> {
  readonly items: T[] = [];

  /** `compare` is negative if its first argument is to come first. */
  constructor(private readonly compare: (a: T, b: T) => number) {}

  get first(): T | undefined {
    return this.items[0];
  }

  add(item: T): void {
    this.settle(item, this.items.length);
  }

  take(): T | undefined {
    const { first } = this;
    if (first !== undefined) this.remove(first);
    return first;
  }

  remove(item: T): void {
    const last = this.items.pop()!;
    if (last !== item) this.settle(last, item.place);
  }

  /** Fills the gap at `place`, moving others up or down until the item fits. */
  private settle(item: T, place: number): void {
    const { items, compare } = this;
    const size = items.length;
    for (let above = (place - 1) >> 1; place > 0 && compare(item, items[above]) < 0; above = (place - 1) >> 1) {
      (items[place] = items[above]).place = place;
      place = above;
    }
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && compare(items[child + 1], items[child]) < 0) child++;
      if (compare(items[child], item) >= 0) break;
      (items[place] = items[child]).place = place;
      place = child;
    }
    (items[place] = item).place = place;
  }
}
