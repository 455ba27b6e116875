// Step 1: reason forwards from the present state and the events that led to it.
import type { Resumable } from "../../../actors/resumable.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import { NIL, isStruct, list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { keyOf } from "../syntax/shapes.js";
import { isHopeless } from "../times/deadlines.js";
import { distinct, is, reduce, variantKey, type Context } from "./steps.js";

/** `$rule(Steps, Consequent)`: a rule, or what is left of one whose antecedent has begun to come true. */
export interface Residue {
  readonly term: Term;
  readonly place: string;
  /** Set once it has had to wait. */
  readonly key?: string;
}

export interface Fired {
  readonly consequent: Term;
  readonly place: string;
}

export interface Evaluated {
  readonly kept: Residue[];
  readonly fired: Fired[];
}

/** Both results are in the reverse of the order of their making, which is how LPS ranks goals. */
export function* evaluateAntecedents(context: Context, rules: readonly Residue[]): Resumable<Evaluated> {
  const { questions, state } = context;
  const kept = new Map<string, Residue>();
  const fired: Fired[] = [];
  for (const pending = rules.toReversed(); pending.length > 0;) {
    const residue = pending.pop()!;
    const { term, place } = residue;
    const [steps, consequent] = (term as Struct).args;
    questions.place = place;
    questions.budget.spend(1);
    if (steps === NIL) {
      fired.push({ consequent, place });
      continue;
    }
    const [step, rest] = (steps as Struct).args as [Struct, Term];
    const due = dueTime(context, step);
    if (due === "open" || due > state.now) {
      const key = residue.key ?? `${place} ${variantKey(term)}`;
      if (kept.has(key)) continue;
      if (!isHopeless(steps, state.now + 1, state.now)) kept.set(key, { term, place, key });
    }
    if (due !== "open" && due !== state.now) continue;
    const results = yield* match(context, step, rest, (left) => struct("$rule", [left, consequent]));
    for (const result of results.reverse()) pending.push({ term: result, place });
  }
  return { kept: [...kept.values()].reverse(), fired: fired.reverse() };
}

/** The one time at which the step can be recognized, or "open" if it can be again and again. */
function dueTime({ questions, state }: Context, { name, args }: Struct): number | "open" {
  if (name === "$state" || name === "$if") return questions.timeIn(args[0]) ?? "open";
  if (name === "$composite" || args.length !== 3) return state.now;
  const start = questions.timeIn(args[1]);
  return start === undefined ? (questions.timeIn(args[2]) ?? "open") : start + 1;
}

function* match(context: Context, step: Struct, rest: Term, wrap: (steps: Term) => Term): Resumable<Term[]> {
  const { questions, state, framework } = context;
  const happens = struct("$event", step.args);
  if (step.name === "$event" || step.name === "$perform") return yield* distinct(questions, happens, wrap(rest));
  if (isStruct(step, "$absent", 3)) {
    const goal = conjunction([is(step.second, state.now - 1), is(step.arg(2), state.now), struct("\\+", [happens])]);
    return yield* distinct(questions, goal, wrap(rest));
  }
  const results = yield* reduce(context, step, rest, wrap);
  // An event that has a definition may also be observed as a whole.
  if (step.name === "$composite" && framework.words.isAtomicEvent(keyOf(step.first)))
    results.push(wrap(list([happens], rest)));
  return results;
}
