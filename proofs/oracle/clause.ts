import { type Term, argsOf, isCallable, isStruct, nameOf } from "../../machine/terms/term.js";
import { OutOfScopeError } from "./stops.js";

export interface Clause {
  readonly head: Term;
  readonly body: Term;
}

export function keyOf(goal: Term): string {
  if (!isCallable(goal)) throw new OutOfScopeError("the oracle met a head that is neither an atom nor a compound term");
  return `${nameOf(goal)}/${argsOf(goal).length}`;
}

export function toClause(term: Term): Clause {
  const [head, body] = isStruct(term, ":-", 2) ? term.args : [term, "true"];
  return { head, body };
}
