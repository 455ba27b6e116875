import { Answers } from "../../machine/engine/answers.js";
import { goalOf } from "../../machine/state/body.js";
import type { Draft } from "../../machine/state/draft.js";
import { Read } from "../../machine/state/read-log.js";
import type { SubgoalOf } from "../../machine/state/subgoal.js";
import { withoutEarliest } from "../../machine/state/suspects.js";
import type { Callable } from "../../machine/terms/term.js";
import { receive } from "../control/plain.js";
import { SilentBindings } from "../rules/bindings.js";
import { isPlain } from "../rules/is-plain.js";
import { acting } from "../rules/narration.js";
import { announce, draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { leavesLooseEnds } from "./settle.js";
import { earliestStale, neutralizeFor } from "./sweep.js";

/**
 * ω {GL = sweep : G},  the earliest stale read is γ's,  γ's goal is plain and has just one answer
 * ⟶  as Sweep1, Neut1, Neut0, Call, Plain, Check1, Neut0, Succ and Con, in one step
 *
 * A derived rule, for speed: it is most of a typical change. If the goal turns out to fail, raise, wait
 * or leave a choice, the step is a Sweep1 that hands the answers on to Call, so nothing runs twice.
 */
export const Renew = defineSchema({
  label: "Renew",
  on: ["sweep"],
  unless: ["Recall", "Spare"],
  optional: true,
  keepsReads: true,
  edges: { proving: "proving" },
  describe: acting("re-proves"),
  premise: (state, sweep, rules) => renewalIn(draftOf(state, rules), sweep, rules) !== undefined,
  apply(state, sweep, rules) {
    if (state.suspects === undefined) return undefined;
    const next = draftOf(state, rules);
    const renewal = renewalIn(next, sweep, rules);
    if (renewal === undefined) return next.state();
    const { cause, goal, proof } = renewal;
    const { actor } = proof;

    const answers = Answers.of(goal, new SilentBindings(proof, rules), next.fresh, rules.runtime);
    const outcome = answers.first();
    if (outcome?.kind !== "answer" || outcome.rest !== undefined) {
      neutralizeFor(next, cause, { kind: "answers", goal, answers, owner: actor.ownerOn(next.board) });
      return next.step("Sweep1", actor);
    }
    proof.suspects = withoutEarliest(proof.suspects);
    receive(proof, answers, outcome, rules);
    announce(proof, rules);
    rules.strategy.conflict(proof, rules);
    proof.goals = proof.rest;
    next.absorb(proof);
    return next.step("Renew", actor);
  },
});

interface Renewal {
  readonly cause: Read;
  readonly goal: Callable;
  /** The start of the reader's new proof. */
  readonly proof: Draft;
}

function renewalIn(next: Draft, sweep: SubgoalOf<"sweep">, rules: Rules): Renewal | undefined {
  if (sweep.scope !== "change" || !rules.bigSteps || !rules.shortcuts.renewal) return undefined;
  const cause = earliestStale(next, sweep);
  if (!(cause instanceof Read)) return undefined;
  const last = next.resultOf(cause.position.actor);
  const body = goalOf(cause.position.actor.goal);
  if (leavesLooseEnds(last) || (body.kind !== "call" && body.kind !== "meta")) return undefined;
  const proof = next.aside(last, cause);
  return isPlain(body.goal, proof, rules) ? { cause, goal: body.goal, proof } : undefined;
}
