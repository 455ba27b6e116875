import { Store } from "../../machine/collections/store.js";
import { Actor, OUTSIDE } from "../../machine/state/actor.js";
import { share } from "../../machine/state/board.js";
import { calling } from "../../machine/state/body.js";
import { Position } from "../../machine/state/position.js";
import { ReadLog } from "../../machine/state/read-log.js";
import { bareProof, beginning, type Census, type Result, type State } from "../../machine/state/state.js";
import { END, FAILING, push, type Goals } from "../../machine/state/subgoal.js";
import type { Term } from "../../machine/terms/term.js";
import { draftOf, type Rules } from "./rules.js";

/** Γ⁰ of a query. The goal's variables must be new, with ids below `fresh`. */
export function initialState(goal: Term, fresh: number, rules: Rules): State {
  const target = new Actor(0, goal, undefined);
  const running = starting(target, push(calling(goal), END));
  const first = draftOf(stateWith(running, { actors: target, size: 1, nextId: 1 }, fresh), rules);
  first.undergo("created");
  share(first, target);
  return first.state();
}

/** Γ⁰ of a live goal: ω alone, who has yet to call the target. */
export function vacantState(fresh: number): State {
  const running = starting(new Actor(OUTSIDE, "outside", undefined), END);
  return stateWith(running, { actors: undefined, size: 0, nextId: 0 }, fresh);
}

export function starting(actor: Actor, goals: Goals): Result {
  const sight = ReadLog.at(new Position(actor, 0, 0));
  return {
    proof: bareProof(actor),
    phase: "unborn",
    continuation: beginning(goals),
    choices: undefined,
    sight,
    clues: undefined,
  };
}

function stateWith(running: Result, census: Census, fresh: number): State {
  const agreement = { content: { joint: undefined, added: undefined, withdrawn: undefined } };
  const notices = {
    agreement,
    flowsBack: { content: false },
    forbidsOverrides: { content: false },
    memory: { content: undefined },
  };
  return { running, results: new Store(), board: new Store(), suspects: undefined, notices, census, fresh };
}

/** The outer world rejects an answer, as Redo1 would. */
export function retry(state: State, rules: Rules): State {
  const next = draftOf(state, rules);
  next.undergo("redone");
  next.goals = FAILING;
  return next.state();
}
