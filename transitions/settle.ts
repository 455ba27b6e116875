import { prepend, toArray } from "../machine/state/list.js";
import { predecessorOf } from "../machine/state/state.js";
import { push } from "../machine/state/subgoal.js";
import { disturb } from "./informed/disturb.js";
import { overridesOf } from "./informed/standing.js";
import { announce, draftOf, type Schema } from "./rules.js";

/**
 * α {GL = nil},  α's last proof had children or overrides  ⟶  α {GL := retire(the children not kept) : sweep : nil}
 *
 * The earlier actors that relied on an override are proved again here, while α is still active.
 */
export const Settle: Schema<"check"> = (state, { settled }, rules) => {
  const predecessor = predecessorOf(state.running.proof);
  if (settled || predecessor === undefined || !rules.strategy.informed) return state;
  const { children } = predecessor.continuation;
  const overrides = overridesOf(predecessor);
  if (children === undefined && overrides.length === 0) return state;
  const next = draftOf(state, rules);
  announce(next, rules);
  for (const { variable } of overrides) disturb(next, variable);
  const left = toArray(children).filter(({ place }) => next.board.get(place)!.generation !== next.position.generation);
  const check = push({ kind: "check", settled: true }, next.rest);
  next.goals = push({ kind: "retire", actors: prepend(left) }, push({ kind: "sweep", scope: "backward" }, check));
  return next.step("Settle");
};
