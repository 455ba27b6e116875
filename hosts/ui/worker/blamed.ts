import { members } from "../../../machine/collections/id-set.js";
import { FailurePoint, PendingBlame, type Blame } from "../../../machine/state/blame.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { Moment } from "./history.js";

/** The variables, inputs and calls that a step of the search blames a failure on, if it has a clear blame. */
export function blamedAt(moment: Moment): Variable[] | undefined {
  const blame = blameAt(moment);
  return blame === undefined || blame.isVague ? undefined : [...members(blame.variables), ...members(blame.given)];
}

function blameAt({ before, transition: { label, state } }: Moment): Blame | undefined {
  if (label === "Recall") {
    // The step leaves the blame that it recalled as a clue, beneath the place of the failure.
    const { head, tail } = state.running.clues!;
    return (head instanceof FailurePoint ? tail!.head : head) as Blame;
  }
  const clue = before.running.clues?.head;
  return (label === "Jump" || label === "Free") && clue instanceof PendingBlame ? clue.blame : undefined;
}
