import { prepend, toArray, type List } from "../../machine/collections/list.js";
import { substituted } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { predecessorOf, type Result } from "../../machine/state/state.js";
import { push } from "../../machine/state/subgoal.js";
import type { Binding } from "../../machine/state/variable.js";
import { isGround } from "../../machine/terms/term.js";
import { announce, draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { disturb } from "./disturb.js";
import { identify, renamingOf } from "./reuse.js";
import { overridesOf } from "./standing.js";

/**
 * α {GL = nil},  α's last proof left children, overrides or unbound variables
 * ⟶  α {GL := retire(the children not kept) : sweep : nil}
 *
 * The earlier actors that relied on an override are proved again here, while α is still active.
 */
export const Settle = defineSchema({
  label: "Settle",
  on: ["check"],
  optional: true,
  edges: { proving: "proving" },
  describe: () => "lets go of what is left of its last proof",
  apply(state, { settled }, rules) {
    const predecessor = predecessorOf(state.running.proof);
    if (settled || predecessor === undefined) return undefined;
    if (!leavesLooseEnds(predecessor)) return undefined;
    const { children, made } = predecessor.continuation;
    const next = draftOf(state, rules);
    reuseVariables(next, made, rules);
    announce(next, rules);
    for (const { variable } of overridesOf(predecessor)) disturb(next, variable);
    const left = toArray(children).filter((child) => child.placeOn(next.board).generation !== next.position.generation);
    const check = push({ kind: "check", settled: true }, next.rest);
    next.goals = push({ kind: "retire", actors: prepend(left) }, push({ kind: "sweep", scope: "backward" }, check));
    return next.step("Settle");
  },
});

export function leavesLooseEnds({ continuation }: Result): boolean {
  let { made } = continuation;
  while (made !== undefined && !made.head.imposed && isGround(made.head.value)) made = made.tail;
  return made !== undefined || continuation.children !== undefined;
}

/** Where `f(_)` is about to follow `f(_)`, makes it the same term, which disturbs nobody. */
function reuseVariables(next: Draft, made: List<Binding>, rules: Rules): void {
  const unpublished = new Set(toArray(next.unpublished));
  for (const { variable, value } of toArray(made)) {
    if (isGround(value) || !unpublished.has(variable)) continue;
    const renaming = [...(renamingOf(next, value, substituted(next, variable)) ?? [])];
    if (renaming.every(([old, now]) => old === now || !next.isCommon(now)))
      for (const [old, now] of renaming) identify(next, old, now, rules);
  }
}
