import { KeyMap } from "../collections/key-map.js";
import { mix } from "../terms/term-set.js";
import { Var, argsOf, type Term } from "../terms/term.js";
import { Bucket, sizeOf, type Filed, type StoredClause } from "./bucket.js";
import { hasCut, type Clause } from "./clause.js";
import { Cursor, type Amendment } from "./cursor.js";
import { AS_WRITTEN, deepKey, rootKey, type Key, type Walker } from "./keys.js";

export { Cursor };

/** Whoever makes a call. It is asked only about the arguments that can tell clauses apart. */
export interface Caller {
  walk(term: Term): Term;
  /** The call's outcome may change from outside. The variable stands for it, and gets a new value when it does. */
  depend(dependency: Var): void;
}

/** The clauses of one procedure, as some goal sees them. */
export interface Clauses {
  readonly size: number;
  /** Differs after every edit. */
  readonly version: number;
  /** Whether any clause has had a cut. */
  readonly haveCut: boolean;
  /** Every clause, as of now. */
  all(): Cursor | undefined;
  /** The clauses that may match a call, as of now. */
  select(args: readonly Term[], caller: Walker): Cursor | undefined;
}

/** Sorts clauses by one key of their arguments. */
class Index {
  readonly buckets = new KeyMap<Key, Filed>();
  /** The clauses that may match any key. */
  unkeyed: Bucket | undefined = undefined;

  constructor(
    /** The argument for principal functors, and for the deep keys of several together minus the sum of their bits. */
    readonly name: number,
    private readonly keyOf: (clause: Clause) => Key,
  ) {}

  add(stored: StoredClause, first: boolean): void {
    const key = this.keyOf(stored.clause);
    if (key === undefined) return (this.unkeyed ??= new Bucket()).add(stored, first);
    const filed = this.buckets.get(key);
    if (filed instanceof Bucket) return filed.add(stored, first);
    if (filed === undefined) return this.buckets.set(key, stored);
    const bucket = new Bucket();
    bucket.add(filed, false);
    bucket.add(stored, first);
    this.buckets.set(key, bucket);
  }

  drop(stored: StoredClause): void {
    const key = this.keyOf(stored.clause);
    const filed = key === undefined ? this.unkeyed : this.buckets.get(key);
    if (filed instanceof Bucket) filed.shrink();
    if (filed === stored || sizeOf(filed) === 0) this.buckets.delete(key);
  }
}

/** So few clauses are quicker to scan than to index. */
const FEW = 8;
/** An index of several arguments has a bit for each, in a safe integer. */
const MOST_JOINED = 52;

function rootKeyAt(place: number): (head: readonly Term[]) => Key {
  return (head) => rootKey(head[place]);
}

/** `bits` has one for each argument that counts. */
function jointKeyAt(bits: number): (head: readonly Term[]) => Key {
  const places = Array.from({ length: MOST_JOINED }, (_, i) => i).filter((i) => Math.floor(bits / 2 ** i) % 2 === 1);
  return (head) => {
    let key = 0;
    for (const place of places) {
      const part = deepKey(head[place], AS_WRITTEN);
      if (part === undefined) return undefined;
      key = mix(key, part);
    }
    return key;
  };
}

/** The clauses of one procedure. An index is built when a call first needs it, and kept up from then on. */
export class ClauseTable implements Clauses {
  version = 0;
  haveCut = false;
  /** Whether any clause has had a body. */
  haveRule = false;
  private readonly everything = new Bucket();
  /** A table has few, so they are searched in turn. */
  private indexes: readonly Index[] = [];
  /** For each argument, whether any clause has had something other than a variable there. */
  private readonly telling: boolean[] = [];
  /** What the indexes take some clauses' arguments for. */
  private patterns: WeakMap<Clause, readonly Term[]> | undefined = undefined;
  private generation = 0;
  private latestSnapshot: Snapshot | undefined = undefined;

  /** Its clauses are numbered from after `added`. */
  constructor(public added = 0) {}

  /** The clauses from a cursor on, with the numbers that they have. */
  static of(cursor: Cursor | undefined): ClauseTable {
    const table = new ClauseTable();
    for (; cursor !== undefined; cursor = cursor.next())
      table.insert({ clause: cursor.clause, order: cursor.stored.order, died: Infinity, erased: false }, false);
    return table;
  }

  get size(): number {
    return this.everything.size;
  }

  /** Takes constant time. No clause may be hidden. */
  snapshot(): Snapshot {
    return (this.latestSnapshot ??= new Snapshot(this));
  }

  add(clause: Clause, first = false): StoredClause {
    return this.insert({ clause, order: first ? -++this.added : ++this.added, died: Infinity, erased: false }, first);
  }

  /** Adds a clause in the place of one that is hidden. That one may be of a table with which this one is merged. */
  addInPlaceOf({ order }: StoredClause, clause: Clause): StoredClause {
    return this.insert({ clause, order, died: Infinity, erased: false, isStandIn: true }, false);
  }

  private insert(stored: StoredClause, first: boolean): StoredClause {
    const { clause } = stored;
    this.edited();
    this.haveRule ||= clause.body !== "true";
    this.haveCut ||= hasCut(clause.body);
    const { head } = clause;
    if (typeof head !== "string")
      for (let i = 0; i < head.arity; i++) this.telling[i] ||= !(head.arg(i) instanceof Var);
    this.everything.add(stored, first);
    for (const index of this.indexes) index.add(stored, first);
    return stored;
  }

  /** Lets the indexes pass over a clause whose body fails at once for a call that does not unify with these arguments. */
  narrow(clause: Clause, args: readonly Term[]): void {
    (this.patterns ??= new WeakMap()).set(clause, args);
    args.forEach((arg, i) => (this.telling[i] ||= !(arg instanceof Var)));
    this.indexes = [];
  }

  private edited(): void {
    this.version++;
    this.latestSnapshot = undefined;
  }

  /** Keeps the clause from later calls, until `restore` or `erase`. */
  hide(stored: StoredClause): void {
    this.edited();
    stored.died = Math.min(stored.died, ++this.generation);
  }

  restore(stored: StoredClause): void {
    this.edited();
    if (!stored.erased) stored.died = Infinity;
  }

  erase(stored: StoredClause): void {
    if (stored.erased) return;
    this.hide(stored);
    stored.erased = true;
    this.everything.shrink();
    for (const index of this.indexes) index.drop(stored);
  }

  all(amendment?: Amendment): Cursor | undefined {
    return Cursor.over({ generation: this.generation, keys: [], amendment }, this.everything);
  }

  select(args: readonly Term[], caller: Walker, amendment?: Amendment): Cursor | undefined {
    const { telling } = this;
    // Not `map`, whose arrays change their kind once it is optimised, so that all who read them are compiled again.
    const keys = Array<Key>(telling.length);
    for (let i = 0; i < keys.length; i++) keys[i] = telling[i] ? rootKey(caller.walk(args[i])) : undefined;
    const filter = { generation: this.generation, keys, amendment };
    let best: Index | undefined;
    let bucket: Filed | undefined;
    let fewest = this.size;
    // The last turn is for the arguments' deep keys together.
    for (let i = 0; i <= keys.length && fewest > FEW; i++) {
      const deep = i === keys.length ? this.deepIndex(args, keys, caller) : undefined;
      const key = deep?.key ?? keys[i];
      if (key === undefined) continue;
      const index = deep?.index ?? this.indexNamed(i) ?? this.build(i, rootKeyAt(i));
      const found = index.buckets.get(key);
      const count = sizeOf(found) + sizeOf(index.unkeyed);
      if (count >= fewest) continue;
      best = index;
      bucket = found;
      fewest = count;
    }
    return best === undefined ? Cursor.over(filter, this.everything) : Cursor.over(filter, bucket, best.unkeyed);
  }

  private deepIndex(
    args: readonly Term[],
    keys: readonly Key[],
    caller: Walker,
  ): { index: Index; key: Key } | undefined {
    let key = 0;
    let name = 0;
    let count = 0;
    let isDeep = false;
    for (let i = 0; i < Math.min(keys.length, MOST_JOINED); i++) {
      const part = keys[i] === undefined ? undefined : deepKey(args[i], caller);
      if (part === undefined) continue;
      key = mix(key, part);
      name -= 2 ** i;
      isDeep ||= ++count > 1 || typeof caller.walk(args[i]) === "object";
    }
    if (!isDeep) return undefined;
    return { index: this.indexNamed(name) ?? this.build(name, jointKeyAt(-name)), key };
  }

  private indexNamed(name: number): Index | undefined {
    for (const index of this.indexes) if (index.name === name) return index;
    return undefined;
  }

  private build(name: number, keyOf: (args: readonly Term[]) => Key): Index {
    const index = new Index(name, (clause) => keyOf(this.patterns?.get(clause) ?? argsOf(clause.head)));
    this.everything.forEach((stored) => index.add(stored, false));
    this.indexes = [...this.indexes, index];
    return index;
  }
}

/** A table as it was. It shares the table and its indexes, and makes a copy only if it is used after an edit. */
export class Snapshot {
  readonly added: number;
  private version: number;
  private first: Cursor | undefined;

  constructor(private source: ClauseTable) {
    [this.added, this.version, this.first] = [source.added, source.version, source.all()];
  }

  /** To be read at once, and never edited. */
  get table(): ClauseTable {
    if (this.source.version === this.version) return this.source;
    this.source = ClauseTable.of(this.first);
    [this.version, this.first] = [this.source.version, undefined];
    return this.source;
  }
}

export function clausesFrom(cursor: Cursor | undefined): Clause[] {
  const clauses: Clause[] = [];
  for (; cursor !== undefined; cursor = cursor.next()) clauses.push(cursor.clause);
  return clauses;
}
