import { prepend, toArray } from "../../machine/collections/list.js";
import type { Draft } from "../../machine/state/draft.js";
import { beginning, type Choice, type Continuation } from "../../machine/state/state.js";
import { failure, isOwnWay, push, type Goals } from "../../machine/state/subgoal.js";
import type { Ball } from "../../machine/terms/ball.js";

export function backtrackTo(next: Draft, choice: Choice, goals: Goals): void {
  unwind(next, choice.continuation, goals);
  next.sight = next.sight.rewound(choice.slot, isOwnWay(goals));
  next.board = choice.board;
  next.suspects = choice.suspects;
  next.choices = choice.below;
}

export function giveUp(next: Draft, ball: Ball | undefined): void {
  const goals = failure(ball);
  unwind(next, beginning(goals), goals);
  next.choices = undefined;
}

function unwind(next: Draft, older: Continuation, goals: Goals): void {
  const neutralized = toArray(next.neutralized, older.neutralized);
  const built = prepend(toArray(next.built, older.built));
  next.adopt(older);
  next.goals = push({ kind: "back", actors: prepend(neutralized, built) }, push({ kind: "del", actors: built }, goals));
}
