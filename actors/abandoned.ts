import type { Transition } from "../machine/state/draft.js";
import { resultOf, type Choice, type State } from "../machine/state/state.js";

/** Ends the searches behind the choice points that a step has thrown away, which closes the host's generators in them. */
export function endAbandonedSearches(before: State, { label, other, state }: Transition): void {
  if (label === "Cut" || label === "Throw") abandon(before.running.choices, state.running.choices);
  else if (label === "Back1") abandon(resultOf(before, other!)!.choices, undefined);
}

function abandon(top: Choice | undefined, kept: Choice | undefined): void {
  for (let choice = top; choice !== kept && choice !== undefined; choice = choice.below) {
    const { head } = choice.continuation.goals;
    if (head.kind === "answers") head.answers.abandon();
  }
}
