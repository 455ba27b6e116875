// LinWeb's clauses, kept as they are written. The search takes them apart by the paper's rules at each call, where the
// machine translates them beforehand.
import {
  CONS,
  NIL,
  Struct,
  type Term,
  Var,
  argsOf,
  callable,
  isCallable,
  isStruct,
  nameOf,
  struct,
} from "../../machine/terms/term.js";
import type { Callable } from "../../machine/terms/term.js";
import { type Clause, keyOf, toClause } from "./clause.js";
import { OutOfScopeError } from "./stops.js";

/** `BACKCHAIN(D, A)` is the goal of proving the atom A from the formula D. */
export const BACKCHAIN = "$backchain";

/** These stand for other clauses, change how the others are read, or are no clauses at all. */
const UNREADABLE = /^((-->|:|=>|;|\||\*?->)\/2|(:-|\?-)\/1|(term|goal)_expansion\/[24])$/;

type Form = "atom" | "rule" | "forall" | "choice" | "several";

export function formOf(formula: Term): Form {
  if (isStruct(formula, ":-", 2)) return "rule";
  if (isStruct(formula, "&", 2)) return "choice";
  if (formula === NIL || isStruct(formula, ",", 2) || isStruct(formula, CONS, 2)) return "several";
  if (!isStruct(formula, "forall", 2) || !isCallable(formula.args[1])) return "atom";
  const [names] = formula.args;
  return names instanceof Var || names === NIL || isStruct(names, CONS, 2) ? "forall" : "atom";
}

/** The formulas just inside one. */
function partsOf(formula: Term): readonly Term[] {
  const form = formOf(formula);
  if (form === "atom" || !(formula instanceof Struct)) return [];
  return form === "rule" ? [formula.args[0]] : form === "forall" ? [formula.args[1]] : formula.args;
}

/** The atoms that a formula can prove. */
export function headsOf(formula: Term): Term[] {
  const parts = new Set([formula]);
  for (const part of parts) for (const inner of partsOf(part)) parts.add(inner);
  const heads = [...parts].filter((part) => formOf(part) === "atom");
  const unreadable = heads.map(keyOf).find((key) => UNREADABLE.test(key));
  if (unreadable !== undefined) throw new OutOfScopeError(`the oracle cannot read clauses of ${unreadable}`);
  return heads;
}

export function concerns(formula: Term, key: string): boolean {
  return headsOf(formula).some((head) => keyOf(head) === key);
}

/** The formulas just inside one that say something of a predicate. */
export function partsAbout(formula: Term, key: string): Term[] {
  return partsOf(formula).filter((part) => concerns(part, key));
}

/** What a term of a program adds to each predicate. What comes down to a fact is kept as one, so that it can be retracted. */
export function clausesIn(term: Term): Clause[] {
  const heads = new Map(headsOf(term).map((head) => [keyOf(head), head as Callable]));
  const clauses: Clause[] = [];
  for (const [key, head] of heads)
    for (const pending = [term]; pending.length > 0;) {
      const formula = pending.pop()!;
      const [form, parts] = [formOf(formula), partsAbout(formula, key)];
      if (form === "atom" || (form === "rule" && formOf(parts[0]) === "atom")) clauses.push(toClause(formula));
      else if (form === "rule" || (form === "choice" && parts.length > 1)) clauses.push(backchaining(formula, head));
      else pending.push(...parts.toReversed());
    }
  return clauses;
}

function backchaining(formula: Term, like: Callable): Clause {
  const head = callable(
    nameOf(like),
    argsOf(like).map((_, i) => new Var(i)),
  );
  return { head, body: struct(BACKCHAIN, [formula, head]) };
}
