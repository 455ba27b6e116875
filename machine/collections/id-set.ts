export interface Identified {
  readonly id: number;
}

/**
 * An immutable set, keyed by `id`: a binary trie on the bits of the id, lowest first. An item is its
 * own leaf, so the commonest sets, of none and of one, take no memory. Depth is bounded by 54 bits.
 */
export type IdSet<T extends Identified> = T | Branch<T> | undefined;

export class Branch<T extends Identified> {
  constructor(
    readonly zero: IdSet<T>,
    readonly one: IdSet<T>,
  ) {}
}

function bit(id: number, depth: number): boolean {
  return ((depth < 31 ? id >> depth : Math.floor(id / 2 ** depth)) & 1) === 1;
}

export function find<T extends Identified>(set: IdSet<T>, id: number, depth = 0): T | undefined {
  for (; set instanceof Branch; depth++) set = bit(id, depth) ? set.one : set.zero;
  return set !== undefined && set.id === id ? set : undefined;
}

/** Adds an item, in place of any with its id. */
export function insert<T extends Identified>(set: IdSet<T>, item: T, depth = 0): IdSet<T> {
  if (!(set instanceof Branch)) {
    if (set === undefined || set.id === item.id) return item;
    set = bit(set.id, depth) ? new Branch(undefined, set) : new Branch(set, undefined);
  }
  return bit(item.id, depth)
    ? new Branch(set.zero, insert(set.one, item, depth + 1))
    : new Branch(insert(set.zero, item, depth + 1), set.one);
}

export function remove<T extends Identified>(set: IdSet<T>, id: number, depth = 0): IdSet<T> {
  if (!(set instanceof Branch)) return set?.id === id ? undefined : set;
  const zero = bit(id, depth) ? set.zero : remove(set.zero, id, depth + 1);
  const one = bit(id, depth) ? remove(set.one, id, depth + 1) : set.one;
  if (zero === undefined && !(one instanceof Branch)) return one;
  if (one === undefined && !(zero instanceof Branch)) return zero;
  return new Branch(zero, one);
}

/** Takes time in the smaller set, and none in the parts that the two share. */
export function union<T extends Identified>(a: IdSet<T>, b: IdSet<T>, depth = 0): IdSet<T> {
  if (a === b || a === undefined || b === undefined) return a ?? b;
  if (!(a instanceof Branch)) return find(b, a.id, depth) === undefined ? insert(b, a, depth) : b;
  if (!(b instanceof Branch)) return union(b, a, depth);
  const [zero, one] = [union(a.zero, b.zero, depth + 1), union(a.one, b.one, depth + 1)];
  return zero === a.zero && one === a.one ? a : new Branch(zero, one);
}

/** The members, in no useful order. */
export function members<T extends Identified>(set: IdSet<T>, into: T[] = []): T[] {
  if (set instanceof Branch) return members(set.one, members(set.zero, into));
  if (set === undefined) return into;
  if (into.length === 0) return [set];
  into.push(set);
  return into;
}

export function byId(a: Identified, b: Identified): number {
  return a.id - b.id;
}
