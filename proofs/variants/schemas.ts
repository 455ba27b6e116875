// Schemas with one thing wrong each.
import { cons } from "../../machine/collections/list.js";
import { Transition } from "../../machine/state/draft.js";
import { FAILING, push, type Kind } from "../../machine/state/subgoal.js";
import { Back2 } from "../../transitions/back.js";
import { Check2 } from "../../transitions/check.js";
import { draftOf } from "../../transitions/rules/rules.js";
import type { Schema } from "../../transitions/rules/schema.js";
import { Succ } from "../../transitions/succ.js";

/** Check2, which turns on the invoker in place of failing. */
export const neutralizeInvoker: Schema<"check"> = (state, subgoal, rules) => {
  const { invoker } = state.running.proof;
  if (invoker === undefined) return Check2(state, subgoal, rules);
  const next = draftOf(state, rules);
  const actors = cons(invoker, undefined);
  next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors }, next.rest));
  return next.step("Check1");
};

/** Back2, which moves on and leaves the actor neutral. */
export const leaveNeutral: Schema<"back"> = (state, subgoal, rules) => {
  const outcome = Back2(state, subgoal, rules);
  if (!(outcome instanceof Transition)) return outcome;
  return new Transition("Back2", outcome.actor, outcome.other, { ...outcome.state, results: state.results });
};

/** Succ, which does not wait for the neutral actors to be proved again. */
export const skipReproof: Schema<"restart"> = (state, _, rules) =>
  Succ(state, { kind: "restart", actors: undefined }, rules);

/** The schema, but a subgoal that fails leaves no reads. */
export function forgettingFailures<K extends Kind>(schema: Schema<K>): Schema<K> {
  return (state, subgoal, rules) => {
    const outcome = schema(state, subgoal, rules);
    if (!(outcome instanceof Transition)) return state;
    const { running } = outcome.state;
    if (running.continuation.goals !== FAILING) return outcome;
    const blind = { ...outcome.state, running: { ...running, sight: state.running.sight } };
    return new Transition(outcome.label, outcome.actor, outcome.other, blind);
  };
}
