// The two ends of a change to a live goal. Between them, ω takes ordinary steps.
import type { Actor } from "../machine/state/actor.js";
import { withdraw } from "../machine/state/board.js";
import type { Draft } from "../machine/state/draft.js";
import type { List } from "../machine/state/list.js";
import { startOf } from "../machine/state/position.js";
import type { Sight } from "../machine/state/sight.js";
import { bareProof, type Continuation, type Proof, type Result, type State } from "../machine/state/state.js";
import { END, push } from "../machine/state/subgoal.js";
import type { Topic } from "../machine/state/variable.js";
import type { Term } from "../machine/terms/term.js";
import { disturb, suspect } from "./informed/disturb.js";
import { overridesOf } from "./informed/standing.js";
import { give } from "./informed/strategy.js";
import { draftOf, type Inputs, type Rules } from "./rules.js";
import { starting } from "./start.js";

export interface Edits {
  readonly inputs: Inputs;
  /** The calls to facts and sources whose outcome may now differ. */
  readonly topics: readonly Topic[];
}

const SWEEP_AND_CHECK = push({ kind: "sweep", scope: "change" }, END);
/** An informed ω binds nothing, so it has nothing to check. */
const SWEEP = push(SWEEP_AND_CHECK.head, END.tail);
/** What a committed proof has left to do. Only those have this very list. */
const DONE = push({ kind: "success" }, undefined);

/** ω {GL := @M : nil}, with the first inputs. */
export function opening(vacant: State, goal: Term, inputs: Inputs, rules: Rules): State {
  const next = draftOf(vacant, rules);
  next.goals = push({ kind: "actor", goal }, rules.strategy.setInputs(next, inputs, END));
  return next.state();
}

/** ω {GL := sweep : nil}, from a committed state. The freed actors will be proved again, whatever they read. */
export function attempting(committed: State, { inputs, topics }: Edits, freed: Iterable<Actor>, rules: Rules): State {
  const next = draftOf(committed, rules);
  next.goals = rules.strategy.setInputs(next, inputs, rules.strategy.informed ? SWEEP : SWEEP_AND_CHECK);
  for (const topic of topics) give(next, topic, next.fresh++);
  for (const actor of freed) {
    const result = next.resultOf(actor);
    suspect(next, { position: startOf(result.sight.position) });
    for (const override of overridesOf(result)) {
      withdraw(next, override);
      disturb(next, override.variable);
    }
  }
  return next.state();
}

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
      if (top === undefined || top.continuation.goals === DONE) continue;
      let each: Result | undefined = top;
      for (; each !== undefined && each.continuation.goals !== DONE; each = each.proof.earlier) pending.push(each);
      if (each !== undefined) replaced.push(each);
      if (top.phase === "proven") proved.push(top);
      settle(next, top, each?.proof ?? bareProof(actors.head));
    }
  };
  while (pending.length > 0) {
    const { neutralized, built } = pending.pop()!.continuation;
    visit(neutralized);
    visit(built);
  }
  // ω saved its result when it called an actor, and that result holds every choice point.
  if (next.results.get(next.actor) !== undefined) next.results = next.results.set(next.actor, undefined);
  if (proved.length > 1) proved.sort((a, b) => a.sight.position.generation - b.sight.position.generation);
  const { results, board, suspects, notices, census, fresh } = next;
  return {
    state: { running: starting(next.actor, END, rules), results, board, suspects, notices, census, fresh },
    proved,
    replaced,
  };
}

function settle(next: Draft, { phase, continuation, choices, sight }: Result, proof: Proof): void {
  const { actor } = proof;
  if (phase === "retired") {
    next.delete(actor);
    next.results = next.results.set(actor, undefined);
    return;
  }
  next.results = next.results.set(actor, settled(proof, continuation, sight.committed(choices?.open === true)));
}

/** A committed proof. */
export function settled(
  proof: Proof,
  { children, made }: Pick<Continuation, "children" | "made">,
  sight: Sight,
): Result {
  const continuation = {
    goals: DONE,
    subst: undefined,
    neutralized: undefined,
    built: undefined,
    children,
    made,
    unpublished: undefined,
  };
  return { proof, phase: "proven", continuation, choices: undefined, sight };
}
