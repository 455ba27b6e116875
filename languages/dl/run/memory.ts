import type { StoredClause } from "../../../machine/database/bucket.js";
import type { ClauseTable } from "../../../machine/database/clause-table.js";
import { AS_WRITTEN } from "../../../machine/database/keys.js";
import { Transaction } from "../../../machine/database/transaction.js";
import type { Database, ReadListener } from "../../../machine/engine/runtime.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { permissionError } from "../../../machine/terms/raised.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { toTemplate, type Template } from "../../../machine/terms/template.js";
import { Var, argsOf, callable, deref, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { unifyHead } from "../../../machine/terms/unify.js";
import type { Values } from "../rule.js";

/** One copy of a ground fact. */
export type FactCopy = StoredClause;

export function isAlive(fact: FactCopy): boolean {
  return fact.died === Infinity;
}

/** Variables without a value stay as they are. */
export function substitute<T extends Term>(term: T, values: Values): T {
  return rebuild(term, asIs, (variable) => values[variable.id] ?? variable) as T;
}

/** A fact is ground, so matching it binds and makes no variable of its own. */
const NO_BINDINGS = Object.assign(new Unifier(undefined, false), { newVariable: () => new Var(-1) });

/** The values, with those that the fact gives to the pattern. */
export function matchFact(pattern: Callable, fact: Callable, values: Values): Values | undefined {
  const slots = values.slice();
  return unifyHead(argsOf(pattern), argsOf(fact), slots, NO_BINDINGS) ? slots : undefined;
}

/** The multiset of facts, which is the world's dynamic procedures. Conditions and tests may read it, but not change it. */
export class Memory implements Database, ReadListener {
  readonly transaction = new Transaction();
  private reads: Template[] = [];

  constructor(readonly world: World) {}

  clausesOf({ clauses }: Procedure): ClauseTable {
    return clauses;
  }

  checkMayModify(what: Term): void {
    throw permissionError("modify", "memory_outside_an_action", what);
  }

  read({ name }: Procedure, args: readonly Term[]): void {
    this.reads.push(toTemplate(callable(name, args), deref));
  }

  /** The calls to the memory since this was last asked. */
  takeReads(): readonly Template[] {
    const { reads } = this;
    this.reads = [];
    return reads;
  }

  /** The procedures that hold its facts, with the scheduler's. */
  get procedures(): Procedure[] {
    return this.world.listedProcedures().filter(({ dynamic }) => dynamic);
  }

  procedureOf(fact: Callable): Procedure {
    return this.world.find(nameOf(fact), argsOf(fact).length)!;
  }

  /** The facts that the indexes cannot rule out. */
  *candidates(pattern: Callable): Generator<FactCopy> {
    const { clauses } = this.procedureOf(pattern);
    for (let cursor = clauses.select(argsOf(pattern), AS_WRITTEN); cursor; cursor = cursor.next()) yield cursor.stored;
  }

  *matching(pattern: Callable): Generator<FactCopy> {
    for (const fact of this.candidates(pattern)) if (matchFact(pattern, fact.clause.head, [])) yield fact;
  }

  add(head: Callable): FactCopy {
    return this.transaction.add(this.procedureOf(head).clauses, { head, body: "true", size: 0 });
  }

  /** Removes a fact while an action is being tried. */
  hide(fact: FactCopy): void {
    this.transaction.hide(this.procedureOf(fact.clause.head).clauses, fact);
  }

  /** Removes a fact for the rest of the transaction. */
  remove(fact: FactCopy): void {
    this.transaction.remove(this.procedureOf(fact.clause.head).clauses, fact);
  }
}
