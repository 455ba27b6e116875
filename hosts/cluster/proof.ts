import type { LiveGoal } from "../../actors/live/live-goal.js";
import { LimitError, messageOf } from "../../machine/errors.js";
import { StoreError } from "../durable/errors.js";
import type { Image } from "../durable/image.js";
import { openRecorded, type RecordedOptions } from "../durable/open.js";
import { confinedProgram, failureOf, loadImage } from "./confinement.js";
import type { Basis, Edits, Receipt } from "./goal-state.js";
import type { WorkerSettings } from "./options.js";
import { Interruption } from "./stream-errors.js";
import { decodeChange, decodeValues, encodeAnswer, type WireAnswer, type WireChange, type WireValues } from "./wire.js";

/** A program that loaded once must load again, on a worker that a failover has made busy. */
const RELOAD_ALLOWANCE = 10;

/** A live goal, with the edits to its records that are not in the log yet. */
export class Proof {
  private live!: LiveGoal;
  private readonly unlogged: [string, string | null][] = [];

  private constructor(readonly image: Image) {}

  /** Loads the program, and proves the goal: with `inputs` if it is new, or else with what the records hold. */
  static async first(basis: Basis, inputs: WireValues, settings: WorkerSettings): Promise<Proof> {
    const proof = new Proof(loadImage(basis.definition.program, settings, settings.loadTimeout));
    return proof.open(basis, settings, { inputs: decodeValues(inputs), adopt: true });
  }

  static async restore(basis: Basis, settings: WorkerSettings): Promise<Proof> {
    try {
      const image =
        basis.image ?? loadImage(basis.definition.program, settings, settings.loadTimeout * RELOAD_ALLOWANCE);
      return await new Proof(image).open(basis, settings, {});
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
      const { changed, refusal } = await this.live.changeAsync(decodeChange(change));
      if (refusal !== undefined) return { outcome: { status: "refused", version, changed, refusal } };
      return { outcome: { status: "accepted", version: version + 1, changed } };
    } catch (error) {
      // It is the copy that has failed, not the change.
      if (error instanceof StoreError || this.unlogged.length > before) throw new Interruption(messageOf(error));
      return { failure: failureOf(error) };
    }
  }

  takeEdits(): Edits {
    return this.unlogged.splice(0);
  }

  private async open(
    { definition: { goal, strategy }, records }: Basis,
    settings: WorkerSettings,
    start: Pick<RecordedOptions, "inputs" | "adopt">,
  ): Promise<this> {
    const { maxSteps, timeout, maxMemory } = settings;
    this.live = await openRecorded(confinedProgram(this.image, settings), goal, {
      ...start,
      records,
      write: async (batch) => {
        for (const [key, text] of batch) this.unlogged.push([key, text ?? null]);
      },
      strategy,
      maxSteps,
      timeout,
      maxMemory,
    });
    return this;
  }
}
