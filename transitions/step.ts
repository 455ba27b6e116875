import { MachineError } from "../machine/errors.js";
import { Transition } from "../machine/state/draft.js";
import type { Label } from "../machine/state/phase.js";
import { statusOf, type State } from "../machine/state/state.js";
import type { Kind } from "../machine/state/subgoal.js";
import type { Rules, Schema } from "./rules.js";

/** The schemas that may apply to each kind of subgoal. Each takes for granted that those before it do not. */
const CANDIDATES: { readonly [K in Kind]: readonly Label[] } = {
  true: ["True"],
  fail: ["Loc1", "Loc2"],
  call: ["Plain", "Rec", "Loc1", "Loc2"],
  clauses: ["Rec", "Loc1", "Loc2"],
  unify: ["Rec", "Loc1", "Loc2"],
  answers: ["Next"],
  meta: ["Plain", "Rec"],
  if: ["If"],
  not: ["Plain", "If"],
  cut: ["Cut"],
  findall: ["Plain", "Find"],
  collect: ["Collect"],
  gather: ["Gather", "Loc1", "Loc2"],
  catch: ["Plain", "Catch"],
  catching: ["True"],
  recover: ["Recover"],
  assign: ["Asg", "Over", "Loc1", "Loc2"],
  actor: ["Inline", "Keep", "New1", "New2"],
  afresh: ["Afresh"],
  and: ["Seq"],
  or: ["Alt"],
  throw: ["Throw"],
  back: ["Back0", "Back1", "Back2"],
  del: ["Del0", "Del1"],
  wait: [],
  redo: ["Redo1", "Redo2"],
  check: ["Settle", "Check1", "Check2"],
  sweep: ["Renew", "Sweep1", "Sweep0", "Sweep2"],
  retire: ["Retire0", "Retire1"],
  neutralize: ["Neut0", "Neut1"],
  restart: ["Succ", "Call"],
  success: ["Con"],
  failure: ["Glo"],
};

/** Takes the one step that the state and the choices allow. `undefined` in a final state. */
export function step(state: State, rules: Rules): Transition | undefined {
  const { goals } = state.running.continuation;
  for (const label of CANDIDATES[goals.head.kind]) {
    const outcome = (rules.schemas[label] as Schema<Kind>)(state, goals.head, rules);
    if (outcome instanceof Transition) return outcome;
    state = outcome;
  }
  if (statusOf(state) !== "running") return undefined;
  throw new MachineError(`No schema applies to "${goals.head.kind}" in ${state.running.proof.actor.name}.`);
}
