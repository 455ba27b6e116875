import type { LiveGoal } from "../../actors/live/live-goal.js";
import { LimitError, messageOf } from "../../machine/errors.js";
import type { Term } from "../../machine/terms/term.js";
import { StoreError } from "../durable/errors.js";
import { openRecorded } from "../durable/open.js";
import { failureOf, loadConfined } from "./confinement.js";
import { ClusterError } from "./errors.js";
import type { Entry, GoalLog, Head, Receipt } from "./goal-log.js";
import type { WorkerSettings } from "./options.js";
import { digest, type Definition } from "./protocol.js";
import { Interruption } from "./stream.js";
import { decodeChange, encodeAnswer, type WireAnswer, type WireChange } from "./wire.js";

/** How many of a goal's latest change ids are remembered. */
const ID_WINDOW = 1000;
/** A program that loaded once must load again, on a worker that a failover has made busy. */
const RELOAD_ALLOWANCE = 10;

/**
 * A worker's copy of a goal. A change is proved first and logged second, so that one entry holds both its outcome and
 * its records. If the log does not take the entry, the copy is ahead of the log and must be thrown away.
 */
export class WarmGoal {
  private live!: LiveGoal;
  private version = 0;
  private records = new Map<string, string>();
  private readonly receipts = new Map<string, Receipt>();
  private unlogged: [string, string | null][] = [];

  private constructor(
    readonly log: GoalLog,
    private readonly name: string,
    readonly definition: Definition,
  ) {}

  static async create(
    log: GoalLog,
    name: string,
    definition: Definition,
    inputs: Record<string, Term>,
    settings: WorkerSettings,
  ): Promise<WarmGoal> {
    const goal = new WarmGoal(log, name, definition);
    await goal.start(settings, settings.loadTimeout, inputs);
    goal.absorb({ batch: goal.unlogged.splice(0) });
    await goal.snapshot();
    return goal;
  }

  static async restore(log: GoalLog, head: Head, settings: WorkerSettings): Promise<WarmGoal> {
    const { snapshot, entries } = await log.read(head);
    const goal = new WarmGoal(log, snapshot.name, snapshot.definition);
    goal.version = snapshot.version;
    goal.records = new Map(snapshot.records);
    for (const receipt of snapshot.receipts) goal.receipts.set(receipt.id, receipt);
    for (const entry of entries) goal.absorb(entry);
    await goal.start(settings, settings.loadTimeout * RELOAD_ALLOWANCE).catch((error: unknown) => {
      // This limit is no outcome of the request at hand, which an earlier worker may have applied.
      throw error instanceof LimitError ? new Interruption(`A goal could not be restored. ${error.message}`) : error;
    });
    return goal;
  }

  answer(): WireAnswer {
    return encodeAnswer(this.live.getSnapshot(), this.version);
  }

  /** Refusals and errors are logged too: otherwise a delayed copy of the request could still be applied. */
  async change(id: string, change: WireChange): Promise<{ result: Receipt["result"]; altered: boolean }> {
    const fingerprint = digest(change).slice(0, 12);
    const earlier = this.receipts.get(id);
    if (earlier?.digest === fingerprint) return { result: earlier.result, altered: false };
    if (earlier !== undefined) {
      const error = new ClusterError("invalid", `The id ${JSON.stringify(id)} was used for another change.`);
      return { result: { failure: failureOf(error) }, altered: false };
    }
    const result = await this.prove(change);
    const entry = { receipt: { id, digest: fingerprint, result }, batch: this.unlogged.splice(0) };
    await this.log.append(entry);
    this.absorb(entry);
    return { result, altered: "outcome" in result && result.outcome.changed.length > 0 };
  }

  async snapshot(): Promise<void> {
    const { name, definition, version, records, receipts } = this;
    await this.log.replace({ name, definition, version, records: [...records], receipts: [...receipts.values()] });
  }

  private async prove(change: WireChange): Promise<Receipt["result"]> {
    try {
      const { changed, refusal } = await this.live.changeAsync(decodeChange(change));
      if (refusal !== undefined) return { outcome: { status: "refused", version: this.version, changed, refusal } };
      return { outcome: { status: "accepted", version: this.version + 1, changed } };
    } catch (error) {
      // It is the copy that has failed, not the change.
      if (error instanceof StoreError || this.unlogged.length > 0) throw new Interruption(messageOf(error));
      return { failure: failureOf(error) };
    }
  }

  private absorb({ receipt, batch = [] }: Entry): void {
    for (const [key, text] of batch) {
      if (text === null) this.records.delete(key);
      else this.records.set(key, text);
    }
    if (receipt === undefined) return;
    if ("outcome" in receipt.result) this.version = receipt.result.outcome.version;
    this.receipts.set(receipt.id, receipt);
    if (this.receipts.size > ID_WINDOW) this.receipts.delete(this.receipts.keys().next().value!);
  }

  private async start(settings: WorkerSettings, loadTimeout: number, inputs?: Record<string, Term>): Promise<void> {
    const { program, goal, strategy } = this.definition;
    const { maxSteps, timeout, maxMemory } = settings;
    this.live = await openRecorded(loadConfined(program, settings, loadTimeout), goal, {
      records: this.records,
      write: async (batch) => {
        for (const [key, text] of batch) this.unlogged.push([key, text ?? null]);
      },
      inputs,
      strategy,
      maxSteps,
      timeout,
      maxMemory,
    });
  }
}
