// The papers' events share no variables: `N2 + 1 = N3` in the condition is what joins them. A plan solves
// such equations for the next event's arguments, so that an index finds its facts.
import { conjuncts } from "../../../machine/terms/conjunction.js";
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { Var, argsOf, integer, isInteger, isStruct, type Term } from "../../../machine/terms/term.js";
import type { Rule, Values } from "../rule.js";

/** The parts, each times its sign, add up to zero. */
type Equation = readonly { readonly sign: bigint; readonly term: Term }[];

export interface Step {
  readonly event: number;
  /** To solve in order, before the event is looked up. */
  readonly solved: readonly { readonly equation: Equation; readonly unknown: Var }[];
}

function equationsOf({ condition }: Rule): Equation[] {
  return conjuncts(condition.term).flatMap((goal) => {
    if (!isStruct(goal, "=", 2) && !isStruct(goal, "is", 2)) return [];
    const parts = [];
    const pending = goal.args.map((term, side) => ({ term, sign: side === 0 ? 1n : -1n }));
    for (const { term, sign } of pending) {
      if (isStruct(term, "+", 2) || isStruct(term, "-", 2))
        pending.push({ term: term.first, sign }, { term: term.second, sign: term.name === "+" ? sign : -sign });
      else if (term instanceof Var || isInteger(term)) parts.push({ term, sign });
      else return [];
    }
    return [parts];
  });
}

/** The order in which to find the other events, once the one at `first` has its fact. */
export function plan(rule: Rule, first: number): Step[] {
  const equations = equationsOf(rule);
  const known = new Set(variablesOf(rule.events[first].term));
  const left = new Set([...rule.events.keys()].filter((event) => event !== first));
  const steps: Step[] = [];
  const solved: Step["solved"][number][] = [];
  while (left.size > 0) {
    for (let before = -1; before < known.size;) {
      before = known.size;
      for (const equation of equations) {
        const unknowns = equation.flatMap(({ term }) => (term instanceof Var && !known.has(term) ? [term] : []));
        if (unknowns.length !== 1) continue;
        solved.push({ equation, unknown: unknowns[0] });
        known.add(unknowns[0]);
      }
    }
    // A known variable narrows the search more than a constant, which every match shares.
    const narrowing = (event: number): number => {
      const { term } = rule.events[event];
      const joined = variablesOf(term).filter((variable) => known.has(variable));
      return joined.length * 100 + argsOf(term).filter((arg) => !(arg instanceof Var)).length;
    };
    const event = [...left].reduce((best, each) => (narrowing(each) > narrowing(best) ? each : best));
    steps.push({ event, solved: solved.slice() });
    left.delete(event);
    for (const variable of variablesOf(rule.events[event].term)) known.add(variable);
  }
  return steps;
}

/** The values, with those that the step's equations force. Sums of anything but integers are left to the condition. */
export function foresee({ solved }: Step, values: Values): Values {
  const foreseen = values.slice();
  for (const { equation, unknown } of solved) {
    const others = equation.filter(({ term }) => term !== unknown);
    const known = others.map(({ term }) => (term instanceof Var ? foreseen[term.id] : term));
    const { sign } = equation.find(({ term }) => term === unknown)!;
    if (others.length === 1 && others[0].sign !== sign) foreseen[unknown.id] ??= known[0];
    else if (known.every((value) => value !== undefined && isInteger(value)))
      foreseen[unknown.id] ??= integer(
        -sign * known.reduce<bigint>((sum, value, i) => sum + others[i].sign * BigInt(value), 0n),
      );
  }
  return foreseen;
}
