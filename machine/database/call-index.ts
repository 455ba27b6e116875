import type { Walk } from "../terms/rebuild.js";
import type { Term } from "../terms/term.js";
import { Pattern, type Shape } from "./pattern.js";

/** The calls of one procedure that have bound the same parts of their arguments to the same values. */
export interface IndexedCall<Procedure> {
  readonly procedure: Procedure;
  readonly patterns: readonly Pattern[];
}

/** The calls that have bound the same parts of their arguments, by the values of those parts. */
interface Shelf<Call> {
  readonly shapes: readonly Shape[];
  readonly calls: Map<string, Call>;
}

function nameOf(shapes: readonly Shape[]): string {
  return JSON.stringify(shapes);
}

function keyOf(patterns: readonly Pattern[]): string {
  let key = "";
  for (const pattern of patterns) key += pattern.key;
  return key;
}

/** Calls that somebody waits on, filed so that a fact which comes or goes finds those that it may affect. */
export class CallIndex<Procedure, Call extends IndexedCall<Procedure>> {
  private readonly byProcedure = new Map<Procedure, Map<string, Shelf<Call>>>();

  constructor(private readonly create: (procedure: Procedure, patterns: readonly Pattern[]) => Call) {}

  /** The record of calls like this one, which is made if there is none. */
  enter(procedure: Procedure, args: readonly Term[], walk: Walk): Call {
    const patterns = args.map((arg) => new Pattern(arg, walk));
    const shapes = patterns.map(({ shape }) => shape);
    const [name, key] = [nameOf(shapes), keyOf(patterns)];
    if (!this.byProcedure.has(procedure)) this.byProcedure.set(procedure, new Map());
    const shelves = this.byProcedure.get(procedure)!;
    if (!shelves.has(name)) shelves.set(name, { shapes, calls: new Map() });
    const { calls } = shelves.get(name)!;
    if (!calls.has(key)) calls.set(key, this.create(procedure, patterns));
    return calls.get(key)!;
  }

  /** Every call that unifies with a head that has these arguments, and perhaps a few that do not. */
  *affectedBy(procedure: Procedure, args: readonly Term[]): Generator<Call> {
    for (const { shapes, calls } of this.byProcedure.get(procedure)?.values() ?? []) {
      const key = Pattern.keyForAll(shapes, args);
      for (const call of key === undefined ? calls.values() : [calls.get(key)])
        if (call?.patterns.every((pattern, i) => pattern.admits(args[i]))) yield call;
    }
  }

  forget({ procedure, patterns }: Call): void {
    const name = nameOf(patterns.map(({ shape }) => shape));
    const shelves = this.byProcedure.get(procedure)!;
    const calls = shelves.get(name)?.calls;
    calls?.delete(keyOf(patterns));
    if (calls?.size === 0) shelves.delete(name);
  }
}
