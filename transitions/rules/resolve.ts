import type { Cursor } from "../../machine/database/clause-table.js";
import { toSubgoal } from "../../machine/state/body.js";
import type { Draft } from "../../machine/state/draft.js";
import { push } from "../../machine/state/subgoal.js";
import type { Owner } from "../../machine/terms/ball.js";
import { emptySlots, instantiate } from "../../machine/terms/template.js";
import { argsOf, nameOf, type Callable, type Term } from "../../machine/terms/term.js";
import { unifyHead } from "../../machine/terms/unify.js";
import { ActorBindings } from "./bindings.js";
import type { Rules } from "./rules.js";

export function hasClauses(goal: Callable, { world }: Rules): boolean {
  return world.find(nameOf(goal), argsOf(goal).length)?.definition?.kind === "clauses";
}

export function clausesFor(next: Draft, goal: Callable, rules: Rules): Cursor | undefined {
  const procedure = rules.world.find(nameOf(goal), argsOf(goal).length);
  if (procedure !== undefined) return rules.runtime.select(procedure, argsOf(goal), new ActorBindings(next, rules));
  rules.world.meetUnknown(nameOf(goal), argsOf(goal).length);
  return undefined;
}

/** Several clauses are one disjunction: takes the first whose head unifies, and leaves the rest as Alt would. */
export function resolve(next: Draft, goal: Callable, cursor: Cursor | undefined, rules: Rules, owner?: Owner): boolean {
  const bindings = new ActorBindings(next, rules);
  const { rest, choices } = next;
  while (cursor !== undefined) {
    const { clause } = cursor;
    const { head, body, size } = clause;
    const slots = emptySlots(size);
    cursor = cursor.next();
    if (cursor !== undefined) next.pushChoice(push({ kind: "clauses", goal, cursor, owner }, rest));
    if (bindings.attempt(() => unifyHead(argsOf(head), argsOf(goal), slots, bindings))) {
      const fill = (argument: Term): Term => instantiate(argument, slots, bindings);
      const own = body === "true" ? undefined : rules.world.find(nameOf(goal), argsOf(goal).length)?.ownerOf(clause);
      next.goals = bindings.before(push(toSubgoal(body, fill, own ?? owner), rest, choices));
      rules.scribe?.resolved(next, goal, clause, slots);
      return true;
    }
    next.choices = choices;
  }
  return false;
}
