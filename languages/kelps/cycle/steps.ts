// What antecedents and goals do alike with a list of steps.
import type { Resumable } from "../../../actors/resumable.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import { asIs, variablesOf } from "../../../machine/terms/rebuild.js";
import { toTemplate } from "../../../machine/terms/template.js";
import { Var, list, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { textOf } from "../facts.js";
import { SPARES, type Questions } from "../questions.js";
import type { Framework } from "../syntax/framework.js";
import { itemsOf } from "../times/steps.js";
import type { Order } from "./order.js";
import type { State } from "./state.js";

export interface Context {
  readonly framework: Framework;
  readonly questions: Questions;
  readonly state: State;
  readonly order: Order;
}

export const OUT = SPARES[0];
export const OTHER = SPARES[1];

export function is(time: Term, value: number): Term {
  return struct("$is", [time, value]);
}

export function variantKey(term: Term): string {
  return textOf(toTemplate(term, asIs).term);
}

/** The answers, each once, as instances of `result`. */
export function* distinct(questions: Questions, goal: Term, result: Term): Resumable<Term[]> {
  const answers = yield* questions.all(goal, result);
  return answers.length < 2 ? answers : [...new Map(answers.map((term) => [textOf(term), term])).values()];
}

/**
 * What is left after a step that needs no event, and whose time has come. `wrap` puts a list of steps
 * together with whatever else shares its variables.
 */
export function* reduce(
  { questions, state }: Context,
  step: Struct,
  rest: Term,
  wrap: (steps: Term) => Term,
): Resumable<Term[]> {
  const [a, b, c, d] = step.args;
  const before = (steps: Term): Term => list(itemsOf(steps), rest);
  switch (step.name) {
    case "$state":
      return yield* distinct(questions, conjunction([is(a, state.now), b]), wrap(rest));
    case "$ends":
      return yield* distinct(questions, a instanceof Var ? is(a, state.now) : struct("=<", [state.now, a]), wrap(rest));
    case "$or":
      return [wrap(before(a)), wrap(before(b))];
    case "$if": {
      const choose = (steps: Term): Term => struct("=", [OUT, before(steps)]);
      const goal = struct(";", [struct("->", [b, choose(c)]), choose(d)]);
      return yield* distinct(questions, conjunction([is(a, state.now), goal]), wrap(OUT));
    }
    case "$composite":
      return yield* questions.all(struct("$plan", [a, b, c, rest, OUT]), wrap(OUT));
    case "$test": {
      // A constraint may be written before the steps that give its times, so it moves past the next of those.
      const later = variablesOf(a).length > 0 ? itemsOf(rest) : [];
      const next = later.findIndex(({ name }) => name !== "$test");
      if (next >= 0) return [wrap(list(later.toSpliced(next + 1, 0, step)))];
    }
  }
  return yield* distinct(questions, a, wrap(rest));
}
