import type { LiveGoal } from "../../actors/live/live-goal.js";
import type { Limits } from "../../machine/budget.js";
import { LimitError, messageOf } from "../../machine/errors.js";
import { settingsOf } from "../../machine/program/settings.js";
import { StoreError } from "../../actors/live/records/errors.js";
import type { Image } from "../durable/image.js";
import { openRecorded, type RecordedOptions } from "../durable/open.js";
import { encodeTerm } from "../../actors/live/records/terms.js";
import { confinedProgram, failureOf, loadImage } from "./confinement.js";
import { ClusterError } from "./errors.js";
import type { Basis, Edits, Receipt } from "./goal-state.js";
import type { WorkerSettings } from "./options.js";
import type { Failure } from "./protocol.js";
import { Interruption } from "./stream-errors.js";
import { decodeChange, decodeValues, encodeAnswer } from "./wire.js";
import type { WireAnswer, WireChange, WireQuery, WireValues } from "./wire.js";

/**
 * A program that loaded once must load again, on a worker that a failover has made busy. So must tables that many
 * changes have built up.
 */
const RELOAD_ALLOWANCE = 10;

export type QueryResult = { readonly answers: readonly WireAnswer[] } | { readonly failure: Failure };

/** A live goal, with the edits to its records that are not in the log yet. */
export class Proof {
  private live!: LiveGoal;
  private readonly unlogged: [string, string | null][] = [];

  /** For each change and each query. */
  private readonly limits: Limits;

  private constructor(
    readonly image: Image,
    private readonly settings: WorkerSettings,
  ) {
    this.limits = limitsOf(settings, 1);
  }

  /** Loads the program, and proves the goal: with `inputs` if it is new, or else with what the records hold. */
  static async first(basis: Basis, inputs: WireValues, settings: WorkerSettings): Promise<Proof> {
    const proof = new Proof(loadImage(basis.definition.program, settings, settings.loadTimeout), settings);
    return proof.open(basis, { ...proof.limits, inputs: decodeValues(inputs), adopt: true });
  }

  static async restore(basis: Basis, settings: WorkerSettings): Promise<Proof> {
    try {
      const image =
        basis.image ?? loadImage(basis.definition.program, settings, settings.loadTimeout * RELOAD_ALLOWANCE);
      return await new Proof(image, settings).open(basis, limitsOf(settings, RELOAD_ALLOWANCE));
    } catch (error) {
      // This limit is no outcome of the request at hand, which an earlier worker may have applied.
      throw error instanceof LimitError ? new Interruption(`A goal could not be restored. ${error.message}`) : error;
    }
  }

  answer(version: number): WireAnswer {
    return encodeAnswer(this.live.getSnapshot(), version);
  }

  /** `version` is the goal's before the change. */
  async change(change: WireChange, version: number): Promise<Receipt["result"]> {
    const before = this.unlogged.length;
    try {
      const { changed, refusal } = await this.live.changeAsync(decodeChange(change), this.limits);
      if (refusal !== undefined) return { outcome: { status: "refused", version, changed, refusal } };
      return { outcome: { status: "accepted", version: version + 1, changed } };
    } catch (error) {
      // It is the copy that has failed, not the change.
      if (error instanceof StoreError || this.unlogged.length > before) throw new Interruption(messageOf(error));
      return { failure: failureOf(error) };
    }
  }

  /** The search stops once its answers take more than `room` bytes, since no reply could carry them. */
  async query({ goal, inputs, limit }: WireQuery, version: number, room: number): Promise<QueryResult> {
    const answers: WireAnswer[] = [];
    try {
      for await (const answer of this.live.query(goal, { ...this.limits, inputs: decodeValues(inputs) })) {
        answers.push(encodeAnswer(answer, version));
        if ((room -= Buffer.byteLength(JSON.stringify(answers.at(-1)))) < 0)
          throw new ClusterError(
            "too-large",
            "The answers exceed the NATS server's max_payload. Give the query a limit.",
          );
        if (answers.length === limit) break;
      }
      return { answers };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  /** The operators and flags, which any goal may set. */
  get syntax(): string {
    const { operators, flags } = settingsOf(this.live.repairer.runtime.world);
    return JSON.stringify([operators, flags.map(([name, value]) => [name, encodeTerm(value)])]);
  }

  takeEdits(): Edits {
    return this.unlogged.splice(0);
  }

  private async open(
    { definition: { goal, strategy }, records }: Basis,
    start: Limits & Pick<RecordedOptions, "inputs" | "adopt">,
  ): Promise<this> {
    this.live = await openRecorded(confinedProgram(this.image, this.settings), goal, {
      ...start,
      records,
      write: async (batch) => {
        for (const [key, text] of batch) this.unlogged.push([key, text ?? null]);
      },
      strategy,
    });
    return this;
  }
}

/** Memory gets no allowance, since the heap has a bound of its own. */
function limitsOf({ maxSteps, timeout, maxMemory }: WorkerSettings, allowance: number): Limits {
  return { maxSteps: maxSteps * allowance, timeout: timeout * allowance, maxMemory };
}
