import { failureOf } from "./confinement.js";
import type { Head } from "./envelope.js";
import { ClusterError } from "./errors.js";
import type { GoalLog } from "./goal-log.js";
import { GoalState, type Basis, type Receipt } from "./goal-state.js";
import type { Replacement, WorkerSettings } from "./options.js";
import { Proof, type QueryResult } from "./proof.js";
import { digest, type Definition, type Failure, type Operation } from "./protocol.js";
import type { Quarantine, Task } from "./quarantine.js";
import { Conflict } from "./stream-errors.js";
import type { WireAnswer, WireChange, WireQuery, WireValues } from "./wire.js";

interface Means {
  readonly settings: WorkerSettings;
  readonly quarantine: Quarantine;
}

type Label = Omit<Receipt, "result">;

/**
 * A worker's copy of a goal. A change is proved first and logged second, so that one entry holds both its outcome and
 * its records. If the log does not take the entry, the copy is ahead of the log and must be thrown away.
 *
 * A request is `suspect` if it may have killed another worker.
 */
export class WarmGoal {
  private constructor(
    readonly log: GoalLog,
    private readonly means: Means,
    private readonly state: GoalState,
    /** Restored on demand, so that a goal whose proof cannot be restored can still get a new program. */
    private proof?: Proof,
  ) {}

  static async create(
    log: GoalLog,
    means: Means,
    definition: Definition,
    inputs: WireValues,
    suspect: boolean,
  ): Promise<WarmGoal> {
    const proof = await proveAnew(means, { definition, records: [] }, inputs, suspect);
    const state = new GoalState({ name: log.name, definition, version: 0, records: [], receipts: [] });
    state.absorb({ batch: proof.takeEdits() });
    const goal = new WarmGoal(log, means, state, proof);
    await goal.snapshot();
    return goal;
  }

  static async restore(log: GoalLog, means: Means, head: Head): Promise<WarmGoal> {
    const { snapshot, entries } = await log.read(head);
    const state = new GoalState(snapshot);
    for (const entry of entries) state.absorb(entry);
    return new WarmGoal(log, means, state);
  }

  get definition(): Definition {
    return this.state.definition;
  }

  /** A log of format 1 gets one at once, so that its directives have run for the last time. */
  get snapshotDue(): boolean {
    return this.log.snapshotDue || (this.state.image === undefined && this.proof !== undefined);
  }

  async answer(): Promise<WireAnswer> {
    return { ...(await this.restored()).answer(this.state.version), life: this.log.life };
  }

  async query(query: WireQuery, room: number, suspect: boolean): Promise<QueryResult> {
    const proof = await this.restored();
    const failure = suspect ? await this.tryAside(proof, { query, room }) : undefined;
    if (failure !== undefined) return { failure };
    const { syntax } = proof;
    const result = await proof.query(query, this.state.version, room);
    // A read must leave no trace, so the copy is then restored when it is next needed.
    if (proof.syntax !== syntax) this.proof = undefined;
    return result;
  }

  async apply(
    request: Operation & { op: "change" | "replace" },
    suspect: boolean,
  ): Promise<{ result: Receipt["result"]; altered: boolean }> {
    const { id } = request;
    const label = { id, digest: digest(request.op === "change" ? request.change : request.replacement).slice(0, 12) };
    const earlier = this.state.receipts.get(id);
    if (earlier !== undefined) {
      // The receipt could be that of a goal which has been deleted since.
      if (!(await this.log.isCurrent())) throw new Conflict();
      const reused = new ClusterError("invalid", `The id ${JSON.stringify(id)} was used for another change.`);
      return {
        result: earlier.digest === label.digest ? earlier.result : { failure: failureOf(reused) },
        altered: false,
      };
    }
    const result = await (request.op === "change"
      ? this.change(label, request.change, suspect)
      : this.replace(label, request.replacement, suspect));
    return { result, altered: "outcome" in result && result.outcome.changed.length > 0 };
  }

  async snapshot(): Promise<void> {
    this.state.image = this.proof?.image ?? this.state.image;
    await this.log.replace(this.state.snapshot());
  }

  private async restored(): Promise<Proof> {
    return (this.proof ??= await Proof.restore(this.state, this.means.settings));
  }

  private tryAside({ image }: Proof, task: Task): Promise<Failure | undefined> {
    const { definition, records } = this.state;
    return this.means.quarantine.try({ definition, records, image }, task);
  }

  private async change(label: Label, change: WireChange, suspect: boolean): Promise<Receipt["result"]> {
    const proof = await this.restored();
    const { version } = this.state;
    const failure = suspect ? await this.tryAside(proof, { change }) : undefined;
    if (failure !== undefined) return this.record(label, { failure });
    const result = await proof.change(change, version);
    try {
      if ("outcome" in result && result.outcome.changed.length > 0) proof.answer(version);
    } catch (error) {
      // Nobody could read the goal after such a change, so it fails, and the proof is restored when it is next needed.
      this.proof = undefined;
      return this.record(label, { failure: failureOf(error) });
    }
    return this.record(label, result);
  }

  private async replace(
    label: Label,
    { program, goal, strategy }: Replacement,
    suspect: boolean,
  ): Promise<Receipt["result"]> {
    const { state } = this;
    const definition = {
      program,
      goal: goal ?? state.definition.goal,
      strategy: strategy ?? state.definition.strategy,
    };
    try {
      this.proof = await proveAnew(this.means, { definition, records: state.records }, [], suspect);
    } catch (error) {
      return this.record(label, { failure: failureOf(error) });
    }
    const version = state.version + 1;
    const result = {
      outcome: { status: "accepted", version, changed: Object.keys(this.proof.answer(version).text) },
    } as const;
    state.definition = definition;
    state.absorb({ receipt: { ...label, result }, batch: this.proof.takeEdits() });
    await this.snapshot();
    return result;
  }

  /** Refusals and errors are logged too: otherwise a delayed copy of the request could still be applied. */
  private async record(label: Label, result: Receipt["result"]): Promise<Receipt["result"]> {
    const entry = { receipt: { ...label, result }, batch: this.proof?.takeEdits() };
    await this.log.append(entry);
    this.state.absorb(entry);
    return result;
  }
}

async function proveAnew(
  { settings, quarantine }: Means,
  basis: Basis,
  inputs: WireValues,
  suspect: boolean,
): Promise<Proof> {
  const failure = suspect ? await quarantine.try(basis, { inputs }) : undefined;
  if (failure !== undefined) throw new ClusterError(failure.reason, failure.message);
  const proof = await Proof.first(basis, inputs, settings);
  // An answer that cannot be written must fail before anything is logged.
  proof.answer(0);
  return proof;
}
