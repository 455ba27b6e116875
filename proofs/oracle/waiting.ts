// The oracle's `dif`, `freeze` and `when`: one list of calls, which is gone through after every step.
import { Struct, Var, argsOf, isStruct, type Term } from "../../machine/terms/term.js";
import { subtermsOf } from "./inspection.js";
import { OutOfScopeError } from "./stops.js";
import { decompose, everyPair, type Substitution } from "./substitution.js";

export const DELAYING = new Set(["dif/2", "freeze/2", "when/2"]);

export interface Review {
  readonly waiting: readonly Struct[];
  readonly woken: readonly Term[];
}

/** `undefined` if the sides of some `dif` have become identical. */
export function review(calls: readonly Struct[], bindings: Substitution): Review | undefined {
  const waiting: Struct[] = [];
  const woken: Term[] = [];
  for (const call of calls) {
    const [first, second] = call.args.map((arg) => bindings.resolve(arg));
    if (call.name === "dif") {
      if (everyPair(first, second, decompose)) return undefined;
      if (mayUnify(first, second, bindings)) waiting.push(call);
    } else if (call.name === "freeze" ? first instanceof Var : !holds(first)) waiting.push(call);
    else woken.push(second);
  }
  if (woken.length > 1) throw new OutOfScopeError("the order of goals that wake together is each Prolog's own affair");
  return { waiting, woken };
}

function mayUnify(left: Term, right: Term, bindings: Substitution): boolean {
  const mark = bindings.mark();
  const unifies = bindings.unify(left, right);
  bindings.undo(mark);
  return unifies;
}

/** It knows a disjunction of conjunctions. */
function holds(condition: Term): boolean {
  return operands(";", condition)
    .map((way) => operands(",", way).map(passes).every(Boolean))
    .includes(true);
}

function operands(name: string, term: Term): Term[] {
  const found: Term[] = [];
  for (; isStruct(term, name, 2); term = term.args[1]) found.push(term.args[0]);
  return [...found, term];
}

function passes(test: Term): boolean {
  if (isStruct(test, "nonvar", 1)) return !(argsOf(test)[0] instanceof Var);
  if (isStruct(test, "ground", 1)) return !hasVariable(test);
  throw new OutOfScopeError("the oracle does not know this condition of when/2");
}

export function hasVariable(resolved: Term): boolean {
  return subtermsOf(resolved).some((part) => part instanceof Var);
}
