import type { List } from "../collections/list.js";
import { asIs } from "../terms/rebuild.js";
import { Var, argsOf, type Term } from "../terms/term.js";
import { Bucket, type StoredClause } from "./bucket.js";
import type { Clause } from "./clause.js";
import { deepKey, rootKey, type Key } from "./keys.js";

/** Whoever makes a call. It is asked only about the arguments that can tell clauses apart. */
export interface Caller {
  walk(term: Term): Term;
  /** The call's outcome may change from outside. The variable stands for it, and gets a new value when it does. */
  depend(dependency: Var): void;
}

/** A call sees the clauses that were alive when it began, less those that its keys rule out. */
interface Filter {
  readonly generation: number;
  readonly keys: readonly Key[];
}

/** A place among the clauses of one call. Immutable, so a failure continuation can hold one. */
export class Cursor {
  private constructor(
    readonly stored: StoredClause,
    private readonly filter: Filter,
    private readonly front: List<StoredClause>,
    private readonly back: readonly StoredClause[],
    private readonly index: number,
    private readonly end: number,
    /** A place in a second bucket, whose clauses are merged with these in order. */
    private readonly other: Cursor | undefined,
  ) {}

  static over(filter: Filter, bucket: Bucket | undefined, other?: Cursor): Cursor | undefined {
    return bucket ? Cursor.seek(filter, bucket.front, bucket.back, bucket.start, bucket.back.length, other) : other;
  }

  private static seek(
    filter: Filter,
    front: List<StoredClause>,
    back: readonly StoredClause[],
    index: number,
    end: number,
    other: Cursor | undefined,
  ): Cursor | undefined {
    while (front !== undefined || index < end) {
      const stored = front === undefined ? back[index++] : front.head;
      front = front?.tail;
      if (!passes(stored, filter)) continue;
      if (other === undefined || stored.order < other.stored.order)
        return new Cursor(stored, filter, front, back, index, end, other);
      const later = new Cursor(stored, filter, front, back, index, end, undefined);
      return new Cursor(other.stored, filter, other.front, other.back, other.index, other.end, later);
    }
    return other;
  }

  get clause(): Clause {
    return this.stored.clause;
  }

  next(): Cursor | undefined {
    return Cursor.seek(this.filter, this.front, this.back, this.index, this.end, this.other);
  }
}

function passes({ clause, died }: StoredClause, { generation, keys }: Filter): boolean {
  if (died <= generation) return false;
  const args = argsOf(clause.head);
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] === undefined) continue;
    const key = rootKey(args[i]);
    if (key !== undefined && key !== keys[i]) return false;
  }
  return true;
}

/** Sorts clauses by one key of their arguments. */
class Index {
  readonly buckets = new Map<Key, Bucket>();

  constructor(private readonly keyOf: (args: readonly Term[]) => Key) {}

  add(stored: StoredClause, first: boolean): void {
    const key = this.keyOf(argsOf(stored.clause.head));
    if (!this.buckets.has(key)) this.buckets.set(key, new Bucket());
    this.buckets.get(key)!.add(stored, first);
  }

  drop(stored: StoredClause): void {
    const key = this.keyOf(argsOf(stored.clause.head));
    const bucket = this.buckets.get(key)!;
    bucket.shrink();
    if (bucket.size === 0) this.buckets.delete(key);
  }

  count(key: Key): number {
    return (this.buckets.get(key)?.size ?? 0) + (this.buckets.get(undefined)?.size ?? 0);
  }
}

/** So few clauses are quicker to scan than to index. */
const FEW = 8;

function jointKey(keys: readonly (string | undefined)[]): Key {
  return keys.includes(undefined) ? undefined : keys.join(" ");
}

/** The clauses of one procedure. An index is built when a call first needs it, and kept up from then on. */
export class ClauseTable {
  private readonly everything = new Bucket();
  /** By argument for the principal functors, and by a list of arguments for their deep keys together. */
  private readonly indexes = new Map<number | string, Index>();
  /** For each argument, whether any clause has had something other than a variable there. */
  private readonly telling: boolean[] = [];
  private generation = 0;
  private added = 0;

  get size(): number {
    return this.everything.size;
  }

  add(clause: Clause, first = false): StoredClause {
    const stored = { clause, order: first ? -++this.added : ++this.added, died: Infinity, erased: false };
    argsOf(clause.head).forEach((arg, i) => (this.telling[i] ||= !(arg instanceof Var)));
    this.everything.add(stored, first);
    for (const index of this.indexes.values()) index.add(stored, first);
    return stored;
  }

  /** Keeps the clause from later calls, until `restore` or `erase`. */
  hide(stored: StoredClause): void {
    stored.died = Math.min(stored.died, ++this.generation);
  }

  restore(stored: StoredClause): void {
    stored.died = Infinity;
  }

  erase(stored: StoredClause): void {
    if (stored.erased) return;
    this.hide(stored);
    stored.erased = true;
    this.everything.shrink();
    for (const index of this.indexes.values()) index.drop(stored);
  }

  /** Every clause, as of now. */
  all(): Cursor | undefined {
    return Cursor.over({ generation: this.generation, keys: [] }, this.everything);
  }

  /** The clauses that may match a call, as of now. */
  select(args: readonly Term[], caller: Pick<Caller, "walk">): Cursor | undefined {
    const keys = this.telling.map((tells, i) => (tells ? rootKey(caller.walk(args[i])) : undefined));
    const filter = { generation: this.generation, keys };
    let best: Index | undefined;
    let bestKey: Key;
    let fewest = this.size;
    const consider = (index: Index, key: Key): void => {
      const count = index.count(key);
      if (count < fewest) [best, bestKey, fewest] = [index, key, count];
    };
    for (let i = 0; i < keys.length && fewest > FEW; i++)
      if (keys[i] !== undefined) consider(this.indexes.get(i) ?? this.build(i, (head) => rootKey(head[i])), keys[i]);
    if (fewest > FEW) this.considerDeep(args, keys, caller, consider);
    if (best === undefined) return Cursor.over(filter, this.everything);
    return Cursor.over(filter, best.buckets.get(bestKey), Cursor.over(filter, best.buckets.get(undefined)));
  }

  private considerDeep(
    args: readonly Term[],
    keys: readonly Key[],
    caller: Pick<Caller, "walk">,
    consider: (index: Index, key: Key) => void,
  ): void {
    const deep = keys.map((key, i) => (key === undefined ? undefined : deepKey(args[i], (part) => caller.walk(part))));
    const places = deep.flatMap((key, i) => (key === undefined ? [] : [i]));
    if (places.length === 0 || (places.length === 1 && typeof caller.walk(args[places[0]]) !== "object")) return;
    const name = places.join();
    const index =
      this.indexes.get(name) ?? this.build(name, (head) => jointKey(places.map((i) => deepKey(head[i], asIs))));
    consider(index, jointKey(places.map((i) => deep[i])));
  }

  private build(name: number | string, keyOf: (args: readonly Term[]) => Key): Index {
    const index = new Index(keyOf);
    for (const stored of this.everything.all()) index.add(stored, false);
    this.indexes.set(name, index);
    return index;
  }
}

export function clausesFrom(cursor: Cursor | undefined): Clause[] {
  const clauses: Clause[] = [];
  for (; cursor !== undefined; cursor = cursor.next()) clauses.push(cursor.clause);
  return clauses;
}
