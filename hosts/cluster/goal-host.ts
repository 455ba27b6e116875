import { failureOf } from "./confinement.js";
import { deleteLog, lastOf } from "./deletion.js";
import { LOG_FORMAT, type Head } from "./envelope.js";
import { ClusterError } from "./errors.js";
import { GoalLog } from "./goal-log.js";
import type { WorkerSettings } from "./options.js";
import { FORMAT, type Definition, type GoalRequest, type Result } from "./protocol.js";
import type { Quarantine } from "./quarantine.js";
import { Conflict, Interruption } from "./stream-errors.js";
import type { Stream } from "./stream.js";
import { WarmGoal } from "./warm-goal.js";
import type { WireAnswer } from "./wire.js";

export interface Surroundings {
  readonly worker: string;
  readonly stream: Stream;
  readonly settings: WorkerSettings;
  readonly quarantine: Quarantine;
  /** In bytes. */
  largestReply(): number;
  announce(name: string, answer: WireAnswer): void;
  readonly complain: (message: string) => void;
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

  async submit(request: GoalRequest): Promise<Result> {
    if (this.waiting >= LONGEST_QUEUE) return { retry: "The goal has too many requests waiting." };
    this.waiting++;
    const result = this.settled.then(() => this.serve(request));
    this.settled = result.then(() => this.compact()).finally(() => this.waiting--);
    return result;
  }

  private async serve(request: GoalRequest): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(request);
      } catch (error) {
        this.goal = undefined;
        if (error instanceof Conflict) {
          if (attempt < ATTEMPTS) continue;
          return { retry: error.message };
        }
        const failure = failureOf(error);
        if (error instanceof Interruption || failure.reason === "full" || failure.reason === "damaged")
          this.around.complain(failure.message);
        return error instanceof Interruption ? { retry: error.message } : { failure };
      }
    }
  }

  private async attempt(request: GoalRequest): Promise<Result> {
    const { name, around } = this;
    if (request.op === "identify" || request.op === "delete") return this.remove(request);
    const suspect = request.unanswered ?? request.takeOver;
    if (request.op === "peek" && this.goal !== undefined && !(await this.goal.log.isCurrent())) this.goal = undefined;
    if (this.goal === undefined) {
      const log = new GoalLog(around.stream, name, around.worker);
      let head = await log.head();
      if (head === undefined && request.op === "open") {
        this.goal = await WarmGoal.create(log, around, request.definition, request.inputs, suspect);
        return { answer: await this.goal.answer() };
      }
      // A leader that has just been elected may not have applied the goal's first entry yet.
      head ??= await around.stream.barrier().then(() => log.head());
      if (head === undefined) throw this.unknown();
      if (this.belongsElsewhere(head, request)) return { redirect: head.worker };
      this.goal = await WarmGoal.restore(log, around, head);
    }
    const { goal } = this;
    if (request.op === "change" || request.op === "replace") {
      const { result, altered } = await goal.apply(request, suspect);
      if (altered) around.announce(name, await goal.answer());
      return result;
    }
    if (request.op === "query") {
      const result = await goal.query(request.query, around.largestReply(), suspect);
      // Even a failure could be that of an outdated copy.
      await goal.log.append({});
      return result;
    }
    if (request.op === "open" && !isSame(request.definition, goal.definition)) {
      if (!(await goal.log.isCurrent())) throw new Conflict();
      const message = `The goal ${JSON.stringify(name)} exists, with another program, goal or strategy.`;
      return { failure: { reason: "changed", message } };
    }
    // The answer comes first, so that nothing is written to a log whose goal cannot be restored.
    const answer = await goal.answer();
    if (request.op !== "peek") await goal.log.append({});
    return { answer };
  }

  /** Needs no more than the log's last message, so that a damaged goal can be deleted. */
  private async remove(request: GoalRequest & { op: "identify" | "delete" }): Promise<Result> {
    const { stream, worker } = this.around;
    await stream.barrier();
    const last = await lastOf(stream, this.name);
    if (request.op === "identify") {
      if (last === undefined) throw this.unknown();
      return { life: last.life };
    }
    if (last?.life === request.life) {
      // From elsewhere, the deletion of a busy goal would lose every race.
      if (last.head !== undefined && this.belongsElsewhere(last.head, request)) return { redirect: last.head.worker };
      this.goal = undefined;
      await deleteLog(stream, this.name, worker, last.seq);
    }
    return { life: request.life };
  }

  /** A worker that writes the old format would refuse a request of the latest. */
  private belongsElsewhere({ worker, format }: Head, request: GoalRequest): boolean {
    return worker !== this.around.worker && !request.takeOver && (request.format === FORMAT || format === LOG_FORMAT);
  }

  private unknown(): ClusterError {
    return new ClusterError("unknown-goal", `There is no goal ${JSON.stringify(this.name)}.`);
  }

  private async compact(): Promise<void> {
    try {
      if (this.goal?.snapshotDue) await this.goal.snapshot();
    } catch (error) {
      this.goal = undefined;
      if (!(error instanceof Conflict)) this.around.complain(`A snapshot failed. ${failureOf(error).message}`);
    }
  }
}

function isSame(a: Definition, b: Definition): boolean {
  return a.program === b.program && a.goal === b.goal && a.strategy === b.strategy;
}
