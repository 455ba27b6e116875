import type { List } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { CommittedResult, isCommitted } from "../../machine/state/committed.js";
import type { Draft } from "../../machine/state/draft.js";
import type { Result, State } from "../../machine/state/state.js";
import { END } from "../../machine/state/subgoal.js";
import { draftOf, type Rules } from "../rules/rules.js";
import { starting } from "../rules/start.js";

export interface Commit {
  readonly state: State;
  /** The proofs that the change made, oldest first, as they were before the commit. */
  readonly proved: readonly Result[];
  /** The committed proofs that it did away with. */
  readonly replaced: readonly Result[];
}

/** Drops every choice point and all history from a success state, and deletes the retired actors. */
export function commit(success: State, rules: Rules): Commit {
  const next = draftOf(success, rules);
  const proved: Result[] = [];
  const replaced: Result[] = [];
  const pending = [success.running];
  const visit = (actors: List<Actor>): void => {
    for (; actors !== undefined; actors = actors.tail) {
      const top = next.results.get(actors.head);
      if (top === undefined || isCommitted(top)) continue;
      let each: Result | undefined = top;
      for (; each !== undefined && !isCommitted(each); each = each.proof.earlier) pending.push(each);
      if (each !== undefined) replaced.push(each);
      if (top.phase === "proven") proved.push(top);
      strip(next, actors.head, top);
    }
  };
  while (pending.length > 0) {
    const { neutralized, built } = pending.pop()!.continuation;
    visit(neutralized);
    visit(built);
  }
  // ω saved its result when it called an actor, and that result holds every choice point.
  if (next.results.get(next.actor) !== undefined) next.results = next.results.set(next.actor, undefined);
  if (next.board.get(next.notices.forbidsOverrides)) next.post(next.notices.forbidsOverrides, false);
  if (proved.length > 1) proved.sort((a, b) => a.sight.position.generation - b.sight.position.generation);
  const { results, board, suspects, notices, census, fresh } = next;
  return {
    state: { running: starting(next.actor, END), results, board, suspects, notices, census, memory: undefined, fresh },
    proved,
    replaced,
  };
}

function strip(next: Draft, actor: Actor, { phase, continuation, choices, sight }: Result): void {
  if (phase === "retired") {
    next.delete(actor);
    next.results = next.results.set(actor, undefined);
    return;
  }
  const { children, made } = continuation;
  next.results = next.results.set(actor, new CommittedResult(children, made, sight, choices?.open === true));
}
