import type { Outcome, Setup, Turn } from "../protocol.js";
import { Abandoned, type WorkerClient } from "./worker-client.js";

/** A run that gave no outcome. */
export interface Interruption {
  readonly status: "stopped" | "error";
  readonly message: string;
}

interface Listener {
  busy(isBusy: boolean): void;
  /** `focus` is the frame of a choice that was made. */
  ended(outcome: Outcome, setup: Setup, focus?: number): void;
  /** `restored` is the last answer, as a new worker has proved it again. */
  interrupted(interruption: Interruption, restored?: { outcome: Outcome; setup: Setup }): void;
}

/** Runs goals and changes in the worker, and remembers enough to bring a new worker back to the last answer. */
export class Runner {
  private last: { readonly setup: Setup; readonly turns: readonly Turn[] } | undefined;
  private setup: Setup | undefined;
  private underWay = 0;
  private isRestoring = false;

  constructor(
    private readonly worker: WorkerClient,
    private readonly on: Listener,
  ) {}

  open(setup: Setup): void {
    if (this.underWay > 0) this.worker.end();
    this.setup = setup;
    this.isRestoring = false;
    void this.follow(this.worker.call("open", setup));
  }

  change(text: string): Promise<Outcome | undefined> {
    return this.follow(this.worker.call("change", text));
  }

  choose(index: number, option: number): void {
    void this.follow(this.worker.call("choose", index, option), index);
  }

  stop(): void {
    void this.restore({ status: "stopped", message: "The run was ended." });
  }

  /** Counts a call as work that Stop can end. */
  async during<Result>(call: Promise<Result>): Promise<Result> {
    this.on.busy(++this.underWay > 0);
    try {
      return await call;
    } finally {
      this.on.busy(--this.underWay > 0);
    }
  }

  private async follow(call: Promise<Outcome>, focus?: number): Promise<Outcome | undefined> {
    const setup = this.setup!;
    let outcome: Outcome;
    try {
      outcome = await this.during(call);
    } catch (error) {
      if (!(error instanceof Abandoned)) await this.restore(failure(error));
      return undefined;
    }
    this.last = outcome.standing && { setup, turns: outcome.standing.turns };
    this.on.ended(outcome, setup, focus);
    return outcome;
  }

  private async restore(interruption: Interruption): Promise<void> {
    this.worker.end();
    // A replay need not end, if the program looks at the clock or at random numbers. So a second Stop gives it up.
    if (this.isRestoring) this.last = undefined;
    this.isRestoring = this.last !== undefined;
    if (this.last === undefined) return this.on.interrupted(interruption);
    const { setup, turns } = this.last;
    this.setup = setup;
    try {
      const outcome = await this.during(this.worker.call("open", setup, turns));
      this.isRestoring = false;
      this.on.interrupted(interruption, { outcome, setup });
    } catch (error) {
      if (!(error instanceof Abandoned)) await this.restore(failure(error));
    }
  }
}

function failure(error: unknown): Interruption {
  return { status: "error", message: `The worker failed: ${(error as Error).message}` };
}
