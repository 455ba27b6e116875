// A reference is `'$clause'(Number)`. Only a clause that a program has asked a reference for has a number.
import type { StoredClause } from "../../database/bucket.js";
import { writtenIndicator } from "../../database/qualified.js";
import { toClause } from "../../database/clause.js";
import { control, having, test, type Builtin, type Solution, type Solutions } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { deliver } from "../../engine/relations.js";
import type { Procedure } from "../../program/procedure.js";
import { EFFECTS, READS } from "../../program/reach.js";
import { expectBound, expectCallable } from "../../terms/expect.js";
import { existenceError, isoError, permissionError, typeError } from "../../terms/raised.js";
import { emptySlots, instantiate } from "../../terms/template.js";
import { Var, argsOf, arityOf, deref, isStruct, nameOf, struct, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";

interface Referent {
  readonly procedure: Procedure;
  readonly stored: StoredClause;
}

class References {
  private readonly byNumber = new Map<number, Referent>();
  private readonly numbers = new WeakMap<StoredClause, number>();
  private count = 0;
  private nextSweep = 1024;

  to(procedure: Procedure, stored: StoredClause): Term {
    if (!this.numbers.has(stored)) {
      if (this.byNumber.size >= this.nextSweep) this.sweep();
      this.numbers.set(stored, ++this.count);
      this.byNumber.set(this.count, { procedure, stored });
    }
    return struct("$clause", [this.numbers.get(stored)!]);
  }

  /** `undefined` if the clause has been removed. */
  find(reference: Term): Referent | undefined {
    const number = isStruct(reference, "$clause", 1) ? deref(reference.first) : expectBound(reference);
    if (typeof number !== "number" || number === reference) throw typeError("db_reference", reference);
    const found = this.byNumber.get(number);
    return found?.stored.erased || found?.procedure.definition === undefined ? undefined : found;
  }

  private sweep(): void {
    for (const [number, { stored }] of this.byNumber) if (stored.erased) this.byNumber.delete(number);
    this.nextSweep = 1024 + 2 * this.byNumber.size;
  }
}

function assertion(first: boolean): Builtin {
  return test((engine, term, reference) => {
    if (!(reference instanceof Var)) throw isoError(struct("uninstantiation_error", [reference]));
    const { world, runtime } = engine;
    const clause = toClause(term, deref);
    const [name, arity] = [nameOf(clause.head), arityOf(clause.head)];
    runtime.database.checkMayModify(writtenIndicator(name, arity));
    const found = world.find(name, arity);
    if (found?.origin === "user" && !found.dynamic)
      throw permissionError("modify", "static_procedure", found.indicator);
    const procedure = world.declareDynamic(name, arity);
    return engine.unify(reference, world.parts.get(References).to(procedure, world.addClause(clause, first)));
  });
}

function erase({ world, runtime }: Engine, reference: Term): boolean {
  const found = world.parts.get(References).find(reference);
  if (found === undefined) throw existenceError("db_reference", reference);
  const { procedure, stored } = found;
  runtime.database.checkMayModify(procedure.indicator);
  if (!procedure.dynamic) throw permissionError("modify", "static_procedure", procedure.indicator);
  procedure.clauses.erase(stored);
  return true;
}

function partsOf(engine: Engine, { clause: { head, body, size } }: StoredClause): Term[] {
  const slots = emptySlots(size);
  return [instantiate(head, slots, engine), instantiate(body, slots, engine)];
}

function* clausesLike(engine: Engine, pattern: Term): Generator<Solution, Solution> {
  const head = expectCallable(pattern);
  const procedure = engine.world.find(nameOf(head), arityOf(head));
  if (procedure === undefined) return false;
  if (procedure.origin !== "user") throw permissionError("access", "private_procedure", procedure.indicator);
  const references = engine.world.parts.get(References);
  for (let cursor = engine.runtime.select(procedure, argsOf(head), engine); cursor !== undefined;) {
    const solution = [...partsOf(engine, cursor.stored), references.to(procedure, cursor.stored)];
    cursor = cursor.next();
    if (cursor === undefined) return solution;
    yield solution;
  }
  return false;
}

function clause(engine: Engine, head: Term, reference: Term): Solutions {
  if (reference instanceof Var) return clausesLike(engine, head);
  const found = engine.world.parts.get(References).find(reference);
  return found !== undefined && partsOf(engine, found.stored);
}

export const clauseReferences: Part = {
  builtins: having(EFFECTS | READS, {
    "assert/2": assertion(false),
    "assertz/2": assertion(false),
    "asserta/2": assertion(true),
    "$clause_erase/1": test(erase),
    // The modules can adapt only a control.
    "clause/3": control((engine, next, written) => {
      const args = written.map(deref);
      return deliver(engine, next, { name: "clause", args }, clause(engine, args[0], args[2]));
    }),
  }),
  text: String.raw`
nth_clause(Head, N, Reference) :-
    ( nonvar(Reference) -> clause(Instance, _, Reference) ; Instance = Head ),
    functor(Instance, Name, Arity), functor(General, Name, Arity),
    findall(Each, clause(General, _, Each), References),
    ( nonvar(Reference) -> Head = General, once(nth1(N, References, Reference)) ; nth1(N, References, Reference) ).
`,
};
