import { createMachine, type AnyActorRef } from "xstate";
import { MachineError } from "../../machine/errors.js";
import { tabulate } from "../lifecycle/edges.js";
import type { Inspection } from "../lifecycle/inspection.js";

export const GOAL_STATES = {
  opening: { on: { "goal.opened": "settled", "goal.failed": "failed" } },
  settled: { on: { "goal.changing": "repairing", "goal.closed": "closed" } },
  repairing: {
    on: { "goal.accepted": "settled", "goal.refused": "settled", "goal.threw": "settled", "goal.closed": "closed" },
  },
  failed: { type: "final" },
  closed: { type: "final" },
} as const;

export type GoalPhase = keyof typeof GOAL_STATES;
export type GoalEvent = `goal.${"opened" | "failed" | "changing" | "accepted" | "refused" | "threw" | "closed"}`;

/** The life of a live goal. `open` and `reprove/xstate` both run it. */
export const goalChart = createMachine({ id: "liveGoal", initial: "opening", states: GOAL_STATES });

const TABLE = tabulate<GoalPhase>(goalChart);

/** Where one live goal stands in the chart: by the table, or as a real xstate actor if it is being inspected. */
export class GoalLife {
  phase: GoalPhase = "opening";
  private readonly actor: AnyActorRef | undefined;

  constructor(private inspection: Inspection | undefined) {
    this.actor = inspection?.startRoot(goalChart);
  }

  /** A restored proof has other actors. */
  follow(inspection: Inspection | undefined): void {
    this.inspection?.close();
    this.inspection = inspection;
    if (this.phase === "closed") inspection?.close();
  }

  /** A goal can be closed in the middle of a change, whose end then comes to nothing. */
  send(type: GoalEvent): void {
    if (this.phase === "closed") return;
    const next = TABLE[this.phase]?.[type];
    if (next === undefined) throw new MachineError(`A live goal allows no ${type} while it is ${this.phase}.`);
    this.phase = next;
    if (next === "closed" || next === "failed") this.inspection?.close();
    this.actor?.send({ type });
  }
}
