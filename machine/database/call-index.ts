import { asIs, type Walk } from "../terms/rebuild.js";
import type { Term } from "../terms/term.js";
import { Pattern } from "./pattern.js";

/** The calls of one procedure that have bound the same parts of their arguments to the same values. */
export interface IndexedCall<Procedure> {
  readonly procedure: Procedure;
  readonly patterns: readonly Pattern[];
}

/** A call is filed by which of its arguments are whole, then by those arguments, and then by the others. */
type Shelves<Call> = Map<string, Map<string, Map<string, Call>>>;

function maskOf(patterns: readonly Pattern[]): string {
  let mask = "";
  for (const { whole } of patterns) mask += whole ? "+" : "-";
  return mask;
}

function keyOf(patterns: readonly Pattern[], mask: string, sign: "+" | "-"): string {
  let key = "";
  for (let i = 0; i < patterns.length; i++) if (mask[i] === sign) key += patterns[i].key;
  return key;
}

function within<K, V extends Map<string, unknown>>(map: Map<K, V>, key: K): V {
  if (!map.has(key)) map.set(key, new Map() as V);
  return map.get(key)!;
}

/** Calls that somebody waits on, filed so that a fact which comes or goes finds those that it may affect. */
export class CallIndex<Procedure, Call extends IndexedCall<Procedure>> {
  private readonly byProcedure = new Map<Procedure, Shelves<Call>>();

  constructor(private readonly create: (procedure: Procedure, patterns: readonly Pattern[]) => Call) {}

  /** The record of calls like this one, which is made if there is none. */
  enter(procedure: Procedure, args: readonly Term[], walk: Walk): Call {
    const patterns = args.map((arg) => new Pattern(arg, walk));
    const mask = maskOf(patterns);
    const shelf = within(within(within(this.byProcedure, procedure), mask), keyOf(patterns, mask, "+"));
    const key = keyOf(patterns, mask, "-");
    let call = shelf.get(key);
    if (call === undefined) shelf.set(key, (call = this.create(procedure, patterns)));
    return call;
  }

  /** Every call that unifies with a head that has these arguments, and perhaps a few that do not. */
  *affectedBy(procedure: Procedure, args: readonly Term[]): Generator<Call> {
    const filed = this.byProcedure.get(procedure);
    if (filed === undefined) return;
    const own = args.map((arg) => new Pattern(arg, asIs));
    for (const [mask, shelves] of filed) {
      const keyed = own.every(({ whole }, i) => whole || mask[i] === "-");
      for (const shelf of keyed ? [shelves.get(keyOf(own, mask, "+"))] : shelves.values())
        for (const call of shelf?.values() ?? [])
          if (call.patterns.every((pattern, i) => pattern.admits(args[i]))) yield call;
    }
  }

  forget({ procedure, patterns }: Call): void {
    const mask = maskOf(patterns);
    const shelves = this.byProcedure.get(procedure)!.get(mask)!;
    const shelf = shelves.get(keyOf(patterns, mask, "+"));
    shelf?.delete(keyOf(patterns, mask, "-"));
    if (shelf?.size === 0) shelves.delete(keyOf(patterns, mask, "+"));
  }
}
