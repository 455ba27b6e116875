import { clausesFrom } from "../database/clause-table.js";
import { LoadHistory } from "../loader/history.js";
import type { Procedure } from "../program/procedure.js";
import type { World } from "../program/world.js";
import { Struct, isCallable, nameOf, type Term } from "../terms/term.js";
import { cached } from "./cached.js";
import { readPassage, type Call, type Passage } from "./calls.js";
import { isHook, localName } from "./names.js";

/** What the checks share: the program's rules and directives, and who calls whom. */
export class Survey {
  /** The rules, the directives, and those facts whose place is known. */
  readonly passages: Passage[] = [];
  readonly calls: Call[];
  /** The procedures that only a query can call, as far as the program's text shows. */
  readonly entries = new Set<Procedure>();
  /** The hooks, and those that a rule names as data, in a program that calls data. */
  readonly closures = new Set<Procedure>();
  private readonly callsByCaller = new Map<Procedure | undefined, Call[]>();

  constructor(readonly world: World) {
    const own = world.ownProcedures();
    for (const procedure of own)
      for (const clause of clausesFrom(procedure.clauses.all())) {
        const site = world.sites.get(clause);
        if (site !== undefined || clause.body !== "true")
          this.passages.push(readPassage(world, clause, procedure, site));
      }
    for (const { goal, site } of world.parts.get(LoadHistory).goals)
      this.passages.push(readPassage(world, { head: "true", body: goal.term, size: goal.size }, undefined, site));
    this.calls = this.passages.flatMap(({ calls }) => calls);

    const called = new Set<Procedure | undefined>();
    for (const call of this.calls) {
      const caller = call.passage.procedure;
      cached(this.callsByCaller, caller, () => []).push(call);
      if (call.procedure !== caller) called.add(call.procedure);
    }
    // What no uncalled procedure leads to lies in a circle of calls, or below one, and any of it may be the way in.
    const reached = this.reachedFrom([undefined, ...own.filter((procedure) => !called.has(procedure))]);
    for (const procedure of own) if (!called.has(procedure) || !reached.has(procedure)) this.entries.add(procedure);

    const data = this.passages.some(({ callsVariable }) => callsVariable) ? this.calls.flatMap(({ data }) => data) : [];
    const names = new Set(subterms(data).filter(isCallable).map(nameOf));
    for (const procedure of own)
      if (names.has(procedure.name) || names.has(localName(procedure.name)) || isHook(procedure))
        this.closures.add(procedure);
  }

  /** `undefined` stands for the directives. */
  callsOf(caller: Procedure | undefined): readonly Call[] {
    return this.callsByCaller.get(caller) ?? [];
  }

  reachedFrom(roots: Iterable<Procedure | undefined>, follows?: (call: Call) => boolean): Set<Procedure | undefined> {
    const reached = new Set(roots);
    for (const caller of reached)
      for (const call of this.callsOf(caller))
        if (call.procedure !== undefined && follows?.(call) !== false) reached.add(call.procedure);
    return reached;
  }
}

/** The terms and all their parts, in no useful order. A part that is shared is opened once. */
export function subterms(roots: readonly Term[], opens?: (term: Struct) => boolean): Term[] {
  const found = new Set(roots);
  for (const term of found)
    if (term instanceof Struct && opens?.(term) !== false) for (const arg of term.args) found.add(arg);
  return [...found];
}
