// Sets of templates. Variants of one term have identical templates, so these are sets up to renaming.
import { appended } from "../collections/arrays.js";
import { HashTable } from "../collections/hash-table.js";
import { identical } from "./identical.js";
import { Float, PrologString, Struct, Var, isGround, type Term } from "./term.js";

export interface Keyed<T> {
  readonly term: Term;
  /** The set's own link. */
  sameHash: T | undefined;
}

/** Most sets have one item, so a few are just a chain. More are chains by hash. */
export type TermSet<T> = T | HashTable<T> | undefined;

const FEW = 8;

export function findIn<T extends Keyed<T>>(set: TermSet<T>, term: Term): T | undefined {
  let item = set instanceof HashTable ? set.get(hashOf(term)) : set;
  while (item !== undefined && !isSame(item.term, term)) item = item.sameHash;
  return item;
}

/** The set must lack the item's term. Gives the set to use from now on. */
export function addTo<T extends Keyed<T>>(set: TermSet<T>, item: T): TermSet<T> {
  if (set instanceof HashTable) {
    const hash = hashOf(item.term);
    item.sameHash = set.get(hash);
    set.set(hash, item);
    return set;
  }
  item.sameHash = set;
  let size = 0;
  for (let each = set; each !== undefined; each = each.sameHash) size++;
  return size < FEW ? item : itemsOf(item).reduce<TermSet<T>>(addTo, new HashTable());
}

/** Does nothing if the item is not there. Gives the set to use from now on. */
export function removeFrom<T extends Keyed<T>>(set: TermSet<T>, item: T): TermSet<T> {
  if (!(set instanceof HashTable)) return unchain(set, item);
  const hash = hashOf(item.term);
  set.set(hash, unchain(set.get(hash), item));
  return set;
}

/** In no useful order. */
export function itemsOf<T extends Keyed<T>>(set: TermSet<T>): T[] {
  let items = set instanceof HashTable ? set.values() : set === undefined ? [] : [set];
  for (let i = 0; i < items.length; i++)
    if (items[i].sameHash !== undefined) items = appended(items, items[i].sameHash!);
  return items;
}

/** A set of other items with the same terms, less those for which `convert` gives `undefined`. It hashes nothing. */
export function mapSet<T extends Keyed<T>, U extends Keyed<U>>(
  set: TermSet<T>,
  convert: (item: T) => U | undefined,
): TermSet<U> {
  const mapChain = (item: T | undefined): U | undefined => {
    let first: U | undefined;
    for (; item !== undefined; item = item.sameHash) {
      const image = convert(item);
      if (image === undefined) continue;
      image.sameHash = first;
      first = image;
    }
    return first;
  };
  return set instanceof HashTable ? set.map(mapChain) : mapChain(set);
}

export function unchain<T extends { sameHash: T | undefined }>(first: T | undefined, item: T): T | undefined {
  if (first === item) return item.sameHash;
  let before = first;
  while (before !== undefined && before.sameHash !== item) before = before.sameHash;
  if (before !== undefined) before.sameHash = item.sameHash;
  return first;
}

function isSame(a: Term, b: Term): boolean {
  if (!(a instanceof Struct && b instanceof Struct)) return identical(a, b);
  if (a.name !== b.name || a.arity !== b.arity) return false;
  for (let i = 0; i < a.arity; i++) if (!identical(a.arg(i), b.arg(i))) return false;
  return true;
}

/** The result has 30 bits, which V8 keeps unboxed. */
export function mix(hash: number, unit: number): number {
  const product = Math.imul(hash ^ unit, 0x5bd1e995);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** Of the principal functor alone. */
export function hashOfRoot(term: Term): number {
  if (typeof term === "number") return hashOfInteger(term);
  if (typeof term === "string") return hashOfText(term, 2);
  if (term instanceof Struct) return hashOfText(term.name, 5 + term.arity);
  if (term instanceof Var) return mix(3, term.id);
  if (term instanceof PrologString) return hashOfText(term.text, 3);
  return hashOfText(String(term instanceof Float ? term.value : BigInt.asUintN(96, term)), 4);
}

function hashOfInteger(integer: number): number {
  return mix(mix(1, integer | 0), (integer / 2 ** 32) | 0);
}

function hashOfText(text: string, seed: number): number {
  let hash = mix(0, seed);
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/**
 * Some deep ground terms have their hashes remembered, so that calls on each tail of a list take linear time in all.
 * The hash itself picks one in sixteen, because a weak map of millions slows every garbage collection.
 */
const remembered = new WeakMap<Struct, number>();
const ONE_IN = 16;
const SHALLOW = 4;

function hashOf(term: Term): number {
  return shallowHash(term, SHALLOW) ?? deepHash(term as Struct);
}

function shallowHash(term: Term, depth: number): number | undefined {
  let hash = hashOfRoot(term);
  if (!(term instanceof Struct)) return hash;
  if (depth === 0) return undefined;
  for (let i = 0; i < term.arity; i++) {
    const arg = term.arg(i);
    const part = typeof arg === "number" ? hashOfInteger(arg) : shallowHash(arg, depth - 1);
    if (part === undefined) return undefined;
    hash = mix(hash, part);
  }
  return hash;
}

function deepHash(root: Struct): number {
  const done = new Map<Term, number>();
  const pending = [root];
  while (pending.length > 0) {
    const height = pending.length;
    const term = pending[height - 1];
    let hash = hashOfRoot(term);
    for (const arg of term.args) {
      const part = shallowHash(arg, 1) ?? done.get(arg) ?? remembered.get(arg as Struct);
      if (part === undefined) pending.push(arg as Struct);
      else hash = mix(hash, part);
    }
    if (pending.length > height) continue;
    done.set(pending.pop()!, hash);
    if (hash % ONE_IN === 0 && isGround(term)) remembered.set(term, hash);
  }
  return done.get(root)!;
}
