import { appended } from "../../machine/collections/arrays.js";
import { cons, type List } from "../../machine/collections/list.js";
import { keepSpecimen } from "../../machine/specimens.js";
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
  const { proved, replaced } = new Stripper(next).from(success.running);
  // ω saved its result when it called an actor, and that result holds every choice point.
  if (next.results.get(next.actor) !== undefined) next.results = next.results.set(next.actor, undefined);
  if (next.board.get(next.notices.forbidsOverrides)) next.post(next.notices.forbidsOverrides, false);
  if (proved.length > 1) proved.sort((a, b) => a.sight.position.generation - b.sight.position.generation);
  const { results, board, suspects, notices, census, fresh } = next;
  return {
    state: { running: idleResultOf(next.actor), results, board, suspects, notices, census, memory: undefined, fresh },
    proved,
    replaced,
  };
}

/** Goes through the actors that an attempt has touched, and no others. */
class Stripper {
  proved: Result[] = [];
  replaced: Result[] = [];
  private pending: List<Result> = undefined;

  constructor(private readonly next: Draft) {}

  from(result: Result | undefined): this {
    while (result !== undefined) {
      const { neutralized, built } = result.continuation;
      this.visit(neutralized);
      this.visit(built);
      result = this.pending?.head;
      this.pending = this.pending?.tail;
    }
    return this;
  }

  private visit(actors: List<Actor>): void {
    for (; actors !== undefined; actors = actors.tail) {
      const top = this.next.results.get(actors.head);
      if (top === undefined || isCommitted(top)) continue;
      let each: Result | undefined = top;
      for (; each !== undefined && !isCommitted(each); each = each.proof.earlier)
        this.pending = cons(each, this.pending);
      if (each !== undefined) this.replaced = appended(this.replaced, each);
      if (top.phase === "proven") this.proved = appended(this.proved, top);
      strip(this.next, actors.head, top);
    }
  }
}

const idleResults = new WeakMap<Actor, Result>();

/** Every input that ω gives holds on to its position, so all commits share one. */
function idleResultOf(outside: Actor): Result {
  return idleResults.get(outside) ?? idleResults.set(outside, starting(outside, END)).get(outside)!;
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

keepSpecimen(Stripper);
