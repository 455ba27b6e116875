import { cons } from "../../machine/collections/list.js";
import { VAGUE, type Clues } from "../../machine/state/blame.js";
import { establish } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { predecessorOf } from "../../machine/state/state.js";
import { push } from "../../machine/state/subgoal.js";
import { ImposedBinding, Variable } from "../../machine/state/variable.js";
import { isWrapper } from "../../machine/terms/constrained.js";
import { rebuild, someVariable } from "../../machine/terms/rebuild.js";
import { lookUp } from "../../machine/terms/subst.js";
import { NIL, Struct, isGround, type Term } from "../../machine/terms/term.js";
import { sameFunctor, unify } from "../../machine/terms/unify.js";
import { ActorBindings, SilentBindings } from "../rules/bindings.js";
import { announce, draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { doubtCycles } from "./cycles.js";
import { disturb } from "./disturb.js";
import { visibleBinding } from "./look.js";
import { isAnchored, isFreed, overridesOf } from "./standing.js";

/**
 * α {GL = (L := R) : G},  L = R fails, or α overrode a variable of L last time
 * ⟶  α {GL := sweep : (L = R) : G}, and each variable of L has its part of R as its value for every actor
 *
 * The equation at the end is what makes this sound: whatever the sweep does, α goes on only if L = R holds.
 */
export const Over = defineSchema({
  label: "Over",
  on: ["assign"],
  unless: ["Asg"],
  optional: true,
  edges: { proving: "proving" },
  describe: (step) => `${step.subject()} overrides`,
  apply(state, { left, right }, rules) {
    const next = draftOf(state, rules);
    const silent = new SilentBindings(next, rules);
    const walk = (part: Term): Term => silent.walk(part);
    const pairs: [Term, Term][] = [[left, rebuild(right, walk)]];
    if (rules.blaming !== undefined) next.clues = cons(VAGUE, cluesOfClash(draftOf(state, rules), left, right, rules));
    announce(next, rules);
    while (pairs.length > 0) {
      const [written, value] = pairs.pop()!;
      const target = firmValue(next, written);
      if (target instanceof Variable) {
        if (next.isCommon(target) && !someVariable(value, walk, (inner) => inner === target))
          impose(next, target, value, rules);
      } else if (target instanceof Struct && !isGround(target) && !isWrapper(target) && sameFunctor(target, value))
        for (let i = target.args.length - 1; i >= 0; i--) pairs.push([target.args[i], value.args[i]]);
    }
    next.goals = push({ kind: "sweep", scope: "backward" }, push({ kind: "unify", left, right }, next.rest));
    return next.step("Over");
  },
});

/** What Asg looked at, in a draft that it threw away. */
function cluesOfClash(trial: Draft, left: Term, right: Term, rules: Rules): Clues {
  unify(left, right, new ActorBindings(trial, { ...rules, witness: undefined }));
  return trial.clues;
}

function impose(next: Draft, variable: Variable, value: Term, rules: Rules): void {
  const binding = new ImposedBinding(next.fresh++, variable, value, next.position);
  establish(next, binding);
  next.made = cons(binding, next.made);
  disturb(next, variable);
  doubtCycles(next, binding, rules);
}

/** Follows only the values that `:=` may not override. A wrapper among them is one too. */
function firmValue(draft: Draft, term: Term): Term {
  for (;;) {
    term = lookUp(draft.subst, term);
    const binding = term instanceof Variable ? visibleBinding(draft.board, term, draft.position) : undefined;
    if (binding === undefined || !isAnchored(draft, binding.maker)) return term;
    term = binding.value;
  }
}

/** Whether the proof that this one replaces overrode a variable of the term, so that earlier actors must follow. */
export function overridesAgain(draft: Draft, left: Term): boolean {
  const predecessor = predecessorOf(draft.proof);
  if (predecessor === undefined || isFreed(draft.proof)) return false;
  const overridden = new Set<Term>(overridesOf(predecessor).map(({ variable }) => variable));
  const walk = (part: Term): Term => {
    const value = firmValue(draft, part);
    return isWrapper(value) ? NIL : value;
  };
  return overridden.size > 0 && someVariable(left, walk, (variable) => overridden.has(variable));
}
