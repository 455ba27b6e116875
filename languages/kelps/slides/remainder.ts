// What is left of a rule or a plan, less what no longer matters. So those of different times come out the same, and are kept once.
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { Var, isStruct, list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { isTimed, timesOf } from "../times/steps.js";
import type { Split } from "./sequencing.js";

/** `Result is max(...)` or `min(...)`, which is how a body gets its start and its end. */
interface Extreme {
  readonly result: Term;
  readonly name: string;
  readonly operands: readonly Term[];
}

/** The steps that wait for `time` and after. */
export function remainder({ open, later, payload }: Split, time: number): Term {
  const steps = [...later, ...open];
  const least = new Map<Term, number>();
  const leastOf = (term: Term): number => (typeof term === "number" ? term : (least.get(term) ?? -Infinity));
  for (const step of steps.filter(isTimed))
    timesOf(step).forEach((each, i, all) => least.set(each, time + i + 1 - all.length));
  const spans = new Map<Struct, Extreme>();
  for (const [i, step] of steps.entries()) {
    const extreme = extremeIn(step);
    if (extreme === undefined || extreme.operands.some((each) => leastOf(each) === -Infinity)) continue;
    const { result, name, operands } = extreme;
    const bound = operands.map(leastOf).reduce((a, b) => (name === "max" ? Math.max(a, b) : Math.min(a, b)));
    least.set(result, Math.max(bound, leastOf(result)));
    const unknown = operands.filter((each) => each instanceof Var);
    if (name === "max" && unknown.length < operands.length && unknown.some((each) => leastOf(each) === bound)) {
      const value = (unknown as Term[]).reduce((others, each) => struct(name, [each, others]));
      steps[i] = struct("$call", [struct("is", [result, value])]);
    }
    spans.set(steps[i], extreme);
  }
  const holdsAnyway = (step: Struct): boolean => {
    const [small, large, gap] = orderIn(step) ?? [];
    return typeof small === "number" && typeof large !== "number" && small + gap! <= leastOf(large!);
  };
  const needed = steps.filter((step) => !holdsAnyway(step));
  return list(spans.size === 0 ? needed : withoutUnused(needed, spans, payload));
}

/** Drops each start or end that nothing asks for, with the bounds that follow from it. */
function withoutUnused(steps: readonly Struct[], spans: ReadonlyMap<Struct, Extreme>, payload: Term): Struct[] {
  const wanted = new Set(variablesOf(payload));
  const users = new Map<Term, Struct[]>();
  for (const step of steps)
    for (const variable of variablesOf(step)) if (!users.get(variable)?.push(step)) users.set(variable, [step]);
  const dropped = new Set<Struct>();
  // An outer event's come last, and use the inner ones'.
  for (const [step, { result, name, operands }] of [...spans].reverse()) {
    if (!(result instanceof Var) || wanted.has(result) || operands.includes(result)) continue;
    const follows = (other: Struct): boolean => {
      const [small, large, gap] = orderIn(other) ?? [];
      const [own, operand] = name === "min" ? [small, large] : [large, small];
      return gap === 0 && own === result && operands.includes(operand!);
    };
    const all = users.get(result)!;
    if (all.every((other) => other === step || dropped.has(other) || follows(other)))
      for (const other of all) dropped.add(other);
  }
  return steps.filter((step) => !dropped.has(step));
}

function extremeIn({ name: kind, args: [goal] }: Struct): Extreme | undefined {
  if (kind !== "$call" || !isStruct(goal, "is", 2)) return undefined;
  let value = goal.second;
  const name = isStruct(value, "min", 2) ? "min" : "max";
  const operands: Term[] = [];
  for (; isStruct(value, name, 2); value = value.second) operands.push(value.first);
  operands.push(value);
  return { result: goal.first, name, operands };
}

/** A comparison, as `small + gap =< large`. */
function orderIn({ name, args: [test] }: Struct): readonly [small: Term, large: Term, gap: number] | undefined {
  if (name !== "$test") return undefined;
  const { name: relation, args: sides } = test as Struct;
  if (relation === "<" || relation === "=<") return [sides[0], sides[1], Number(relation === "<")];
  return relation === ">" || relation === ">=" ? [sides[1], sides[0], Number(relation === ">")] : undefined;
}
