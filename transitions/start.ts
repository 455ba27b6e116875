import { Actor } from "../machine/state/actor.js";
import { share } from "../machine/state/board.js";
import { calling } from "../machine/state/body.js";
import { beginning, type State } from "../machine/state/state.js";
import { Store } from "../machine/state/store.js";
import { END, FAILING, push } from "../machine/state/subgoal.js";
import type { Term } from "../machine/terms/term.js";
import { draftOf, type Rules } from "./rules.js";

/** Γ⁰. The goal's variables must be new, with ids below `fresh`. */
export function initialState(goal: Term, fresh: number, rules: Rules): State {
  const target = new Actor(0, goal, undefined);
  const first = draftOf(
    {
      running: {
        proof: { actor: target, invoker: undefined, earlier: undefined },
        phase: rules.lifecycle("unborn", "created"),
        continuation: beginning(push(calling(goal), END)),
        choices: undefined,
      },
      results: new Store(),
      board: new Store(),
      notices: { agreement: { content: { joint: undefined, added: undefined, withdrawn: undefined } } },
      census: { actors: target, nextId: 1 },
      fresh,
    },
    rules,
  );
  share(first, goal);
  return first.state();
}

/** The outer world rejects an answer, as Redo1 would. */
export function retry(state: State, rules: Rules): State {
  const next = draftOf(state, rules);
  next.undergo("redone");
  next.goals = FAILING;
  return next.state();
}
