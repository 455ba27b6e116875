import type { Cycle, Failure } from "../../../../languages/kelps/index.js";
import { paint } from "../../colour.js";
import { HumanWatchPrinter, JsonWatchPrinter, type WatchPrinter } from "../../watch/printers.js";

export interface Timeline extends WatchPrinter {
  cycle(cycle: Cycle): void;
  /** The goals that are still open at the end. */
  pending(goals: readonly Failure[]): void;
}

export class JsonTimeline extends JsonWatchPrinter implements Timeline {
  cycle({ time, events, fluents, ...rest }: Cycle): void {
    this.line({ time, events, fluents, ...rest });
  }

  pending(goals: readonly Failure[]): void {
    if (goals.length > 0) this.line({ pending: goals });
  }
}

const TIME_WIDTH = 4;

/** Shows what changes, so that a line does not grow with the state. */
export class HumanTimeline extends HumanWatchPrinter implements Timeline {
  cycle({ time, events, initiated, terminated, failed, rejected }: Cycle): void {
    const changes = [...terminated.map((fluent) => `-${fluent}`), ...initiated.map((fluent) => `+${fluent}`)];
    const parts = [String(time).padEnd(TIME_WIDTH - 2)];
    if (events.length > 0) parts.push(paint("stdout", "strong", events.join(", ")));
    if (changes.length > 0) parts.push(changes.join(" "));
    this.line(parts.join("  ").trimEnd());
    if (rejected !== undefined)
      this.warn(`rejected: ${rejected.events.join(", ")} (constraint at ${rejected.constraint})`);
    for (const failure of failed) this.warn(`failed: ${describe(failure)}`);
  }

  pending(goals: readonly Failure[]): void {
    for (const goal of goals) this.line(paint("stdout", "faint", `pending: ${describe(goal)}`));
  }

  private warn(text: string): void {
    this.line(" ".repeat(TIME_WIDTH) + paint("stdout", "warning", text));
  }
}

function describe({ goal, rule, since, constraint }: Failure): string {
  return `${goal} (rule at ${rule}, fired at ${since}${constraint === undefined ? "" : `; constraint at ${constraint}`})`;
}
