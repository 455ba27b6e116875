import type { Limits } from "../machine/budget.js";
import type { Runtime } from "../machine/engine/runtime.js";
import { keepSpecimen } from "../machine/specimens.js";
import type { Transition } from "../machine/state/draft.js";
import type { State } from "../machine/state/state.js";
import { endAbandonedSearches } from "./abandoned.js";
import type { StepEvent } from "./inspector.js";
import type { Machine } from "./machine.js";

export interface RunOptions extends Limits {
  /** Hears every transition. With it, plain goals are proved in small steps. */
  readonly onStep?: (event: StepEvent) => void;
}

/** A timer takes no longer delay, and fires at once if it is given one. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Steps a machine. It holds the latest state alone, so that the history behind it is garbage. */
export class Run {
  /** Once the budget has had more steps than this, it stops as if it were over. It can be taken further later. */
  until = Infinity;
  private readonly runtime: Runtime;

  constructor(
    private readonly machine: Machine,
    public state: State,
    private readonly onStep: RunOptions["onStep"],
    private readonly observer?: { observe(before: State, transition: Transition): void },
  ) {
    this.runtime = machine.rules.runtime;
  }

  /** True at a final state. False, only if `canWait`, when the caller must `rest` and ask again. */
  advance(canWait: boolean): boolean {
    const { machine, runtime, onStep } = this;
    const { budget } = runtime;
    runtime.canWait = canWait;
    const work = (): boolean => {
      for (;;) {
        budget.checkAbort();
        const transition = machine.step(this.state);
        if (transition === undefined) return true;
        budget.spend(1);
        onStep?.(machine.describe(this.state, transition));
        this.observer?.observe(this.state, transition);
        if (runtime.cursors.size > 0) endAbandonedSearches(this.state, transition);
        this.state = transition.state;
        if (canWait && (budget.overdue || runtime.awaited !== undefined)) return false;
        if (budget.steps > this.until) return true;
      }
    };
    return runtime.run(work, isPause);
  }

  rest(): Promise<void> {
    return rest(this.runtime);
  }
}

function isPause(finished: boolean): boolean {
  return !finished;
}

/** Lets the event loop turn, until the promise that the machine needs has settled, or the run must end. */
export async function rest(runtime: Pick<Runtime, "awaited" | "budget">): Promise<void> {
  const { awaited, budget } = runtime;
  runtime.awaited = undefined;
  let settled = awaited === undefined;
  do {
    budget.check();
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        budget.signal?.removeEventListener("abort", wake);
        resolve();
      };
      const delay = settled ? 0 : budget.timeLeft + 1;
      const timer = delay === Infinity ? undefined : setTimeout(wake, Math.min(delay, LONGEST_DELAY));
      budget.signal?.addEventListener("abort", wake);
      void awaited?.then(() => ((settled = true), wake()));
    });
  } while (!settled);
  if (awaited === undefined) budget.excuseTurn();
}

keepSpecimen(Run, { rules: {} });
