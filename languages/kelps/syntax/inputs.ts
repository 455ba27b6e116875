// Finds the arguments that a derived fluent tests and cannot give, as X in `free(X) if not taken(X)`.
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { argsOf, isCallable, isStruct, list, type Struct, type Term, type Var } from "../../../machine/terms/term.js";
import { COMPARISONS, GOAL_ARGUMENTS, TESTS, bodyLiterals, conditional, isTimedFluent, keyOf } from "./shapes.js";
import type { Definition } from "./vocabulary.js";

export class Inputs {
  private readonly positions = new Map<string, Set<number>>();

  /** True if the clause shows an input that was not known. */
  learn({ head, body }: Definition): boolean {
    const fluent = untimed(head);
    if (!isCallable(fluent)) return false;
    const [bound, needed] = [new Set<Var>(), new Set<Var>()];
    for (const literal of bodyLiterals(body)) {
      for (const variable of this.neededBy(untimed(literal))) if (!bound.has(variable)) needed.add(variable);
      for (const variable of variablesOf(literal)) bound.add(variable);
    }
    const known = this.positions.get(keyOf(fluent)) ?? new Set();
    const before = known.size;
    for (const [i, arg] of argsOf(fluent).entries())
      if (variablesOf(arg).some((each) => needed.has(each))) known.add(i);
    this.positions.set(keyOf(fluent), known);
    return known.size > before;
  }

  /** The variables that the literal has in the places of inputs. */
  of(literal: Term): Var[] {
    const fluent = untimed(literal);
    const positions = [...(this.positions.get(keyOf(fluent)) ?? [])];
    return variablesOf(list(positions.map((i) => (fluent as Struct).arg(i))));
  }

  private neededBy(goal: Term): Var[] {
    const key = keyOf(goal);
    if (TESTS.has(key) || COMPARISONS.has(key)) return variablesOf(goal);
    if (isStruct(goal, "is", 2)) return variablesOf(goal.second);
    const test = conditional(goal)?.[0];
    if (test !== undefined) return variablesOf(test);
    const inner = key === ";/2" ? undefined : GOAL_ARGUMENTS.get(key);
    return inner === undefined ? this.of(goal) : variablesOf(list(inner.map((i) => (goal as Struct).arg(i))));
  }
}

function untimed(literal: Term): Term {
  return isTimedFluent(literal) ? literal.first : literal;
}
