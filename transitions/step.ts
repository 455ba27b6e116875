import { MachineError } from "../machine/errors.js";
import { Raised } from "../machine/raised.js";
import { Transition } from "../machine/state/draft.js";
import type { Label } from "../machine/state/phase.js";
import { statusOf, type State } from "../machine/state/state.js";
import type { Kind } from "../machine/state/subgoal.js";
import { lookUp } from "../machine/state/subst.js";
import { toTemplate } from "../machine/terms/template.js";
import type { Rules, Schema } from "./rules.js";

/** The schemas that may apply to each kind of subgoal. Each takes for granted that those before it do not. */
const CANDIDATES: { readonly [K in Kind]: readonly Label[] } = {
  true: ["True"],
  fail: ["Loc1", "Loc2"],
  call: ["Rec", "Loc1", "Loc2"],
  clauses: ["Rec", "Loc1", "Loc2"],
  unify: ["Rec", "Loc1", "Loc2"],
  meta: ["Rec"],
  assign: ["Asg", "Loc1", "Loc2"],
  actor: ["New1", "New2"],
  and: ["Seq"],
  or: ["Alt"],
  throw: ["Throw"],
  back: ["Back0", "Back1", "Back2"],
  del: ["Del0", "Del1"],
  wait: [],
  redo: ["Redo1", "Redo2"],
  check: ["Check1", "Check2"],
  neutralize: ["Neut0", "Neut1"],
  restart: ["Succ", "Call"],
  success: ["Con"],
  failure: ["Glo"],
};

/** Takes the one step that the state and the choices allow. `undefined` in a final state. */
export function step(state: State, rules: Rules): Transition | undefined {
  const { goals, subst } = state.running.continuation;
  try {
    for (const label of CANDIDATES[goals.head.kind]) {
      const outcome = (rules.schemas[label] as Schema<Kind>)(state, goals.head, rules);
      if (outcome instanceof Transition) return outcome;
      state = outcome;
    }
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    const ball = toTemplate(error.ball, (term) => lookUp(subst, term));
    return (rules.schemas.Throw as Schema<"throw">)(state, { kind: "throw", ball }, rules) as Transition;
  }
  if (statusOf(state) !== "running") return undefined;
  throw new MachineError(`No schema applies to "${goals.head.kind}" in ${state.running.proof.actor.name}.`);
}
