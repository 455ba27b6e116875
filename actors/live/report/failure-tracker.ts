import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import type { Transition } from "../../../machine/state/draft.js";
import type { State } from "../../../machine/state/state.js";
import { isOwnWay } from "../../../machine/state/subgoal.js";
import type { Machine } from "../../machine.js";
import { showGoal } from "./refusal.js";

/** Follows a run to find the actor that a refusal should name: the first whose failure nobody got round. */
export class FailureTracker {
  actor: Actor | undefined;
  goal = "the goal";
  private final = false;

  constructor(private readonly machine: Pick<Machine, "rules" | "inspector">) {}

  reset(): void {
    this.actor = undefined;
    this.goal = "the goal";
    this.final = false;
  }

  observe(before: State, { label, actor, other }: Transition): void {
    if (this.final) return;
    if (label === "Glo" && !this.machine.rules.strategy.holdsInput(other!)) {
      if (this.actor === undefined) [this.actor, this.goal] = [other!, showGoal(this.machine, before, other!)];
      this.final = actor.id === OUTSIDE;
    } else if (this.actor === undefined) return;
    else if (label === "Con" ? actor.id === OUTSIDE : label === "Loc1" && this.isGotRound(before, actor)) this.reset();
  }

  private isGotRound({ running }: State, backtracker: Actor): boolean {
    return (
      backtracker !== this.actor && isOwnWay(running.choices!.continuation.goals) && this.actor!.isWithin(backtracker)
    );
  }
}
