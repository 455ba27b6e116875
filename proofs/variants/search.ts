// Ways to get backjumping and remembered failures wrong.
import { cons } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { BLAMELESS, PendingBlame } from "../../machine/state/blame.js";
import type { Draft } from "../../machine/state/draft.js";
import { Redo2 } from "../../transitions/redo.js";
import type { Rules } from "../../transitions/rules/rules.js";
import type { Schema } from "../../transitions/rules/schema.js";
import { blaming } from "../../transitions/search/blaming.js";
import { remember } from "../../transitions/search/recall.js";

function redo2With(exhausted: (draft: Draft, actor: Actor, rules: Rules) => void): Schema<"redo"> {
  return (state, subgoal, rules) =>
    Redo2(state, subgoal, { ...rules, blaming: rules.blaming && { ...blaming, exhausted } });
}

/** Redo2, after which only the reads of an actor that failed outright are blamed. */
export const dropReadsOfExhausted = redo2With((draft, actor, rules) => {
  const result = draft.resultOf(actor);
  if (result.phase !== "failed" && result.clues !== undefined)
    draft.results = draft.results.set(actor, { ...result, clues: undefined });
  blaming.exhausted(draft, actor, rules);
});

/** Redo2, which remembers the place of a failure without its values. */
export const rememberPlaceOnly = redo2With((draft, actor, rules) => {
  blaming.exhausted(draft, actor, rules);
  remember(draft, actor, BLAMELESS);
});

/** Redo2, which forgets the inputs that the rest of the goal has read. */
export const dropInputs = redo2With((draft, actor, rules) => {
  const pending = draft.clues?.head;
  if (pending instanceof PendingBlame)
    draft.clues = cons(new PendingBlame({ ...pending.blame, given: undefined }, pending.passed), draft.clues!.tail);
  blaming.exhausted(draft, actor, rules);
});
