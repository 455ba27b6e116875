import type { Stored } from "../../../machine/program/bucket.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { Unifier } from "../../../machine/state/subst.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Var, argsOf, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { unifyHead } from "../../../machine/terms/unify.js";
import type { Values } from "../rule.js";

/** One copy of a ground fact. */
export type Fact = Stored;

export function isAlive(fact: Fact): boolean {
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

/** The multiset of facts, which is the world's dynamic procedures, and the log that undoes a transaction. */
export class Memory {
  /** What the transaction has done so far, net. */
  readonly added = new Set<Fact>();
  readonly removed = new Set<Fact>();
  private readonly undoLog: (() => void)[] = [];

  constructor(readonly world: World) {}

  procedureOf(fact: Callable): Procedure {
    return this.world.find(nameOf(fact), argsOf(fact).length)!;
  }

  /** The facts that the indexes cannot rule out. */
  *candidates(pattern: Callable): Generator<Fact> {
    const { clauses } = this.procedureOf(pattern);
    for (let cursor = clauses.select(argsOf(pattern), { walk: asIs }); cursor; cursor = cursor.next())
      yield cursor.stored;
  }

  *matching(pattern: Callable): Generator<Fact> {
    for (const fact of this.candidates(pattern)) if (matchFact(pattern, fact.clause.head, [])) yield fact;
  }

  add(head: Callable): Fact {
    const { clauses } = this.procedureOf(head);
    const fact = clauses.add({ head, body: "true", size: 0 });
    this.added.add(fact);
    this.onUndo(() => (clauses.erase(fact), this.added.delete(fact)));
    return fact;
  }

  /** Removes a fact in a way that `undoTo` any mark takes back. */
  hide(fact: Fact): void {
    const { clauses } = this.procedureOf(fact.clause.head);
    clauses.hide(fact);
    this.onUndo(() => fact.erased || clauses.restore(fact));
  }

  /** Only the end of the transaction takes this back, so a fact of its own making can leave the indexes now. */
  remove(fact: Fact): void {
    if (this.added.delete(fact)) return this.procedureOf(fact.clause.head).clauses.erase(fact);
    this.hide(fact);
    this.removed.add(fact);
  }

  get mark(): number {
    return this.undoLog.length;
  }

  onUndo(undo: () => void): void {
    this.undoLog.push(undo);
  }

  undoTo(mark: number): void {
    while (this.undoLog.length > mark) this.undoLog.pop()!();
  }

  commit(): void {
    for (const fact of this.removed) this.procedureOf(fact.clause.head).clauses.erase(fact);
    this.undoLog.length = 0;
    this.added.clear();
    this.removed.clear();
  }

  rollBack(): void {
    this.undoTo(0);
    this.removed.clear();
  }
}
