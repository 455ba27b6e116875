import { HashTable } from "../collections/hash-table.js";
import type { Walk } from "../terms/rebuild.js";
import { unchain } from "../terms/term-set.js";
import type { Term } from "../terms/term.js";
import { admit, hashFor, patternOf, shapeOf, type Shape } from "./pattern.js";

/** The calls of one procedure that have bound the same parts of their arguments to the same values. */
export interface IndexedCall<Procedure> {
  readonly procedure: Procedure;
  readonly patterns: readonly Term[];
  /** The index's own link. */
  sameHash: this | undefined;
}

/** The calls that have bound the same parts of their arguments, by the hash of those parts. */
interface Shelf<Call> {
  readonly shapes: readonly Shape[];
  readonly calls: HashTable<Call>;
}

function haveShapes(patterns: readonly Term[], shapes: readonly Shape[]): boolean {
  for (let i = 0; i < shapes.length; i++) if (!isSame(shapeOf(patterns[i]), shapes[i])) return false;
  return true;
}

function isSame(a: Shape, b: Shape): boolean {
  if (typeof a === "string" || typeof b === "string") return a === b;
  return a.length === b.length && a.every((part, i) => isSame(part, b[i]));
}

/** Calls that somebody waits on, filed so that a fact which comes or goes finds those that it may affect. */
export class CallIndex<Procedure, Call extends IndexedCall<Procedure>> {
  private readonly byProcedure = new Map<Procedure, Shelf<Call>[]>();

  constructor(private readonly create: (procedure: Procedure, patterns: readonly Term[]) => Call) {}

  /** The record of calls like this one, which is made if there is none. */
  enter(procedure: Procedure, args: readonly Term[], walk: Walk): Call {
    const patterns = Array<Term>(args.length);
    for (let i = 0; i < args.length; i++) patterns[i] = patternOf(args[i], walk);
    const { shapes, calls } = this.shelfFor(procedure, patterns);
    const hash = hashFor(shapes, patterns)!;
    const first = calls.get(hash);
    for (let call = first; call !== undefined; call = call.sameHash) if (admit(call.patterns, patterns)) return call;
    const call = this.create(procedure, patterns);
    call.sameHash = first;
    calls.set(hash, call);
    return call;
  }

  /** Every call that unifies with a head that has these arguments, and perhaps a few that do not. */
  affectedBy(procedure: Procedure, args: readonly Term[]): Call[] {
    const affected: Call[] = [];
    for (const { shapes, calls } of this.byProcedure.get(procedure) ?? []) {
      const hash = hashFor(shapes, args);
      for (let call of hash === undefined ? calls.values() : [calls.get(hash)])
        for (; call !== undefined; call = call.sameHash) if (admit(call.patterns, args)) affected.push(call);
    }
    return affected;
  }

  forget(call: Call): void {
    const shelf = this.shelfFor(call.procedure, call.patterns);
    const hash = hashFor(shelf.shapes, call.patterns)!;
    shelf.calls.set(hash, unchain(shelf.calls.get(hash), call));
    const shelves = this.byProcedure.get(call.procedure)!;
    if (shelf.calls.size === 0) shelves.splice(shelves.indexOf(shelf), 1);
  }

  private shelfFor(procedure: Procedure, patterns: readonly Term[]): Shelf<Call> {
    let shelves = this.byProcedure.get(procedure);
    if (shelves === undefined) this.byProcedure.set(procedure, (shelves = []));
    for (const shelf of shelves) if (haveShapes(patterns, shelf.shapes)) return shelf;
    return shelves[shelves.push({ shapes: patterns.map(shapeOf), calls: new HashTable() }) - 1];
  }
}
