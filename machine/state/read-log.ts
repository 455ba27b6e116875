import { find, insert, type IdSet } from "../collections/id-set.js";
import { keepSpecimen } from "../specimens.js";
import type { Term } from "../terms/term.js";
import { Position } from "./position.js";
import type { Variable } from "./variable.js";

/** One look at a common variable. */
export class Read {
  constructor(
    readonly variable: Variable,
    /** Where its aliases led: to a value, or to an unbound variable. */
    readonly seen: Term,
    readonly position: Position,
    /** The proof's read before this one. */
    readonly previous: Read | undefined,
    /** The proof's last read of the same variable, which found it unbound. */
    readonly repeats: Read | undefined,
  ) {}

  get id(): number {
    return this.variable.id;
  }
}

/** Beyond so many reads, an index beats a search. */
const FEW = 8;

/** Where a proof stands, and what it has read. Unlike σ it outlasts a failed branch, unless that had published. */
export class ReadLog {
  private constructor(
    readonly position: Position,
    readonly latest: Read | undefined,
    private readonly index: IdSet<Read>,
    /** As it was when it left the previous position. */
    private readonly earlier: ReadLog | undefined,
    /** Whether the proof could have gone another way, for reasons that its reads do not show. */
    readonly chose: boolean,
  ) {}

  /** With no history, and too few reads for an index. */
  static at(position: Position, latest?: Read, chose = false): ReadLog {
    return new ReadLog(position, latest, undefined, undefined, chose);
  }

  get isIndexed(): boolean {
    return this.index !== undefined;
  }

  readOf(variable: Variable): Read | undefined {
    if (this.index !== undefined) return find(this.index, variable.id);
    let read = this.latest;
    while (read !== undefined && read.variable !== variable) read = read.previous;
    return read;
  }

  /** Oldest first. */
  all(): Read[] {
    const reads: Read[] = [];
    for (let read = this.latest; read !== undefined; read = read.previous) reads.push(read);
    return reads.reverse();
  }

  noting(variable: Variable, seen: Term, repeats: Read | undefined): ReadLog {
    const read = new Read(variable, seen, this.position, this.latest, repeats);
    const index = this.index === undefined ? indexIfMany(read) : insert(this.index, read);
    return new ReadLog(this.position, read, index, this.earlier, this.chose);
  }

  advanced(): ReadLog {
    const { actor, generation, slot } = this.position;
    return new ReadLog(new Position(actor, generation, slot + 1), this.latest, this.index, this, this.chose);
  }

  /** Forgets what was read after the given slot. `choosing` says that the proof now takes another way of its own. */
  rewound(slot: number, choosing: boolean): ReadLog {
    if (this.position.slot <= slot) return this;
    let { earlier } = this;
    while (earlier!.position.slot > slot) earlier = earlier!.earlier;
    const { position, latest, index, chose } = earlier!;
    return new ReadLog(position, latest, index, earlier!.earlier, chose || choosing);
  }

  /** Forgets what was read since the last publication. */
  reopened(): ReadLog {
    return this.earlier?.advanced() ?? this;
  }

  withoutHistory(position: Position, chose: boolean): ReadLog {
    return new ReadLog(position, this.latest, this.index, undefined, chose);
  }
}

function indexIfMany(latest: Read): IdSet<Read> {
  let count = 0;
  for (let read: Read | undefined = latest; read !== undefined; read = read.previous) count++;
  if (count <= FEW) return undefined;
  let index: IdSet<Read>;
  for (let read: Read | undefined = latest; read !== undefined; read = read.previous)
    if (find(index, read.id) === undefined) index = insert(index, read);
  return index;
}

keepSpecimen(Read);
