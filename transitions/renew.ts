import { Answers } from "../machine/engine/answers.js";
import { goalOf } from "../machine/state/body.js";
import { Read } from "../machine/state/sight.js";
import { withoutEarliest } from "../machine/state/suspects.js";
import { isPlain, receive } from "./plain.js";
import { announce, draftOf, type Schema } from "./rules.js";
import { leavesLooseEnds } from "./settle.js";
import { earliestStale, neutralizeFor } from "./sweep.js";
import { Glance } from "./view.js";

/**
 * ω {GL = sweep : G},  the earliest stale read is γ's,  γ's goal is plain and has just one answer
 * ⟶  as Sweep1, Neut1, Neut0, Call, Plain, Check1, Neut0, Succ and Con, in one step
 *
 * A derived rule, for speed: it is most of a typical change. If the goal turns out to fail, raise, wait
 * or leave a choice, the step is a Sweep1 that hands the answers on to Call, so nothing runs twice.
 */
export const Renew: Schema<"sweep"> = (state, sweep, rules) => {
  if (state.suspects === undefined || sweep.scope !== "change" || !rules.bigSteps || !rules.strategy.informed)
    return state;
  const next = draftOf(state, rules);
  const cause = earliestStale(next, sweep);
  if (!(cause instanceof Read)) return next.state();
  const { actor } = cause.position;
  const last = next.resultOf(actor);
  const body = goalOf(actor.goal);
  if (leavesLooseEnds(last) || (body.kind !== "call" && body.kind !== "meta")) return next.state();
  const { goal } = body;
  const proof = next.aside(last, cause);
  if (!isPlain(goal, proof, rules)) return next.state();

  const answers = Answers.of(goal, new Glance(proof, rules), next.fresh, rules.runtime);
  const outcome = answers.first();
  if (outcome?.kind !== "answer" || outcome.rest !== undefined) {
    neutralizeFor(next, cause, { kind: "answers", goal, answers });
    return next.step("Sweep1", actor);
  }
  proof.suspects = withoutEarliest(proof.suspects);
  receive(proof, answers, outcome, rules);
  announce(proof, rules);
  rules.strategy.conflict(proof, rules);
  proof.goals = proof.rest;
  next.absorb(proof);
  return next.step("Renew", actor);
};
