import { failureOf } from "./confinement.js";
import { ClusterError } from "./errors.js";
import { GoalLog } from "./goal-log.js";
import type { WorkerSettings } from "./options.js";
import type { Definition, Request, Result } from "./protocol.js";
import { Conflict, Interruption, type Stream } from "./stream.js";
import { WarmGoal } from "./warm-goal.js";
import { decodeValues, type WireAnswer } from "./wire.js";

export interface Surroundings {
  readonly worker: string;
  readonly stream: Stream;
  readonly settings: WorkerSettings;
  announce(name: string, answer: WireAnswer): void;
  complain(message: string): void;
}

const LONGEST_QUEUE = 256;
const ATTEMPTS = 3;

/** Serves the requests for one goal, one at a time, so that none sees a change that is not yet in the log. */
export class GoalHost {
  waiting = 0;
  settled: Promise<void> = Promise.resolve();
  private goal: WarmGoal | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly around: Surroundings,
  ) {}

  get warm(): boolean {
    return this.goal !== undefined;
  }

  async submit(request: Request): Promise<Result> {
    if (this.waiting >= LONGEST_QUEUE) return { retry: "The goal has too many requests waiting." };
    this.waiting++;
    const result = this.settled.then(() => this.serve(request));
    this.settled = result.then(() => this.compact()).finally(() => this.waiting--);
    return result;
  }

  private async serve(request: Request): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(request);
      } catch (error) {
        this.goal = undefined;
        if (error instanceof Interruption) this.around.complain(error.message);
        else if (!(error instanceof Conflict)) return { failure: failureOf(error) };
        else if (attempt < ATTEMPTS) continue;
        return { retry: error.message };
      }
    }
  }

  private async attempt(request: Request): Promise<Result> {
    const { name, around } = this;
    if (request.op === "peek" && this.goal !== undefined && (await this.goal.log.head())?.seq !== this.goal.log.seq)
      this.goal = undefined;
    if (this.goal === undefined) {
      const log = new GoalLog(around.stream, name, around.worker);
      let head = await log.head();
      if (head === undefined && request.op === "open") {
        this.goal = await WarmGoal.create(log, name, request.definition, decodeValues(request.inputs), around.settings);
        return { answer: this.goal.answer() };
      }
      // A leader that has just been elected may not have applied the goal's first entry yet.
      head ??= await around.stream.barrier().then(() => log.head());
      if (head === undefined) throw new ClusterError("unknown-goal", `There is no goal ${JSON.stringify(name)}.`);
      if (head.worker !== around.worker && !request.takeOver) return { redirect: head.worker };
      this.goal = await WarmGoal.restore(log, head, around.settings);
    }
    const { goal } = this;
    if (request.op === "change") {
      const { result, altered } = await goal.change(request.id, request.change);
      if (altered) around.announce(name, goal.answer());
      return result;
    }
    if (request.op === "open" && !isSame(request.definition, goal.definition)) {
      const message = `The goal ${JSON.stringify(name)} exists, with another program, goal or strategy.`;
      return { failure: { reason: "changed", message } };
    }
    if (request.op !== "peek") await goal.log.append({});
    return { answer: goal.answer() };
  }

  private async compact(): Promise<void> {
    try {
      if (this.goal?.log.snapshotDue) await this.goal.snapshot();
    } catch (error) {
      this.goal = undefined;
      if (!(error instanceof Conflict)) this.around.complain(`A snapshot failed. ${failureOf(error).message}`);
    }
  }
}

function isSame(a: Definition, b: Definition): boolean {
  return a.program === b.program && a.goal === b.goal && a.strategy === b.strategy;
}
