import type { Edit, Outcome, Setup, Turn } from "../protocol.js";
import { newSeed } from "../worker/chance.js";
import { NO_CHANGES, type Course, type Work } from "./link.js";
import { Abandoned, type WorkerClient } from "./worker-client.js";

/** A run that gave no outcome. */
export interface Interruption {
  readonly status: "stopped" | "error";
  readonly message: string;
}

/** What an outcome is of. */
export interface Ending {
  readonly setup: Setup;
  /** Whether the goal was opened anew. */
  readonly isOpening: boolean;
  /** The frame of a choice that was made. */
  readonly focus?: number;
}

interface Listener {
  busy(isBusy: boolean): void;
  /** The list of changes is another. */
  moved(): void;
  ended(outcome: Outcome, ending: Ending): void;
  /** `restored` is the last answer, as a new worker has proved it again. */
  interrupted(interruption: Interruption, restored?: { outcome: Outcome; setup: Setup }): void;
}

/** Runs goals and changes in the worker. It holds the list of changes, which no error or Stop takes away. */
export class Runner {
  private settled: Course = NO_CHANGES;
  /** The changes that have no outcome yet. */
  private awaited: readonly Turn[] = [];
  /** What gave the last answer. */
  private last: Work | undefined;
  private setup: Setup | undefined;
  private underWay = 0;
  private isRestoring = false;

  constructor(
    private readonly worker: WorkerClient,
    private readonly on: Listener,
  ) {}

  /** A change that is under way counts as made, so that an Undo takes back just that, and a switch keeps it. */
  get course(): Course {
    const { settled, awaited } = this;
    return awaited.length === 0 || settled.turns.length === 0
      ? settled
      : { turns: [...settled.turns, ...awaited], undone: [] };
  }

  /** Opens the goal, and makes the changes again. */
  open({ setup, turns, undone }: Work): void {
    if (this.underWay > 0) this.worker.end();
    this.setup = setup;
    this.isRestoring = false;
    this.awaited = [];
    this.move({ turns, undone });
    void this.follow(this.worker.call("open", setup, turns), { setup, isOpening: true });
  }

  /** For other work, to which a Stop must not go back. */
  forget(): void {
    this.last = undefined;
  }

  change(edits: readonly Edit[]): Promise<Outcome | undefined> {
    const turn = { edits, picks: [], seed: newSeed() };
    this.awaited = [...this.awaited, turn];
    this.on.moved();
    return this.follow(this.worker.call("change", edits), { setup: this.setup!, isOpening: false }, turn);
  }

  choose(index: number, option: number): void {
    void this.follow(this.worker.call("choose", index, option), { setup: this.setup!, isOpening: false, focus: index });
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

  private move({ turns, undone }: Course): void {
    this.settled = { turns, undone };
    this.on.moved();
  }

  private async follow(call: Promise<Outcome>, ending: Ending, turn?: Turn): Promise<Outcome | undefined> {
    let outcome: Outcome;
    try {
      outcome = await this.during(call);
    } catch (error) {
      if (!(error instanceof Abandoned)) await this.restore(failure(error));
      return undefined;
    }
    const { turns, standing } = outcome;
    this.awaited = this.awaited.filter((each) => each !== turn);
    const isNew = !ending.isOpening && turns.length > this.settled.turns.length;
    this.move({ turns, undone: isNew ? [] : this.settled.undone });
    this.last = standing && { setup: ending.setup, ...this.settled };
    this.on.ended(outcome, ending);
    return outcome;
  }

  private async restore(interruption: Interruption): Promise<void> {
    this.worker.end();
    this.awaited = [];
    // A replay need not end, if the program looks at the clock. So a later Stop gives it up.
    if (this.isRestoring) this.last = undefined;
    const { last } = this;
    this.isRestoring = last !== undefined;
    this.move(last ?? this.settled);
    if (last === undefined) return this.on.interrupted(interruption);
    this.setup = last.setup;
    try {
      const outcome = await this.during(this.worker.call("open", last.setup, last.turns));
      this.isRestoring = false;
      this.on.interrupted(interruption, { outcome, setup: last.setup });
    } catch (error) {
      if (!(error instanceof Abandoned)) await this.restore(failure(error));
    }
  }
}

function failure(error: unknown): Interruption {
  return { status: "error", message: `The worker failed: ${(error as Error).message}` };
}
