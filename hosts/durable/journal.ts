import type { Journal, Start } from "../../actors/live/journal.js";
import { StoreError } from "../../actors/live/records/errors.js";
import { GoalRecords } from "../../actors/live/records/goal-records.js";
import type { Batch } from "../../actors/live/records/records.js";
import type { Repairer } from "../../actors/live/repairer.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";

/** Restores a live goal from a store's records, and writes each of its commits there as one batch. */
export class RecordJournal implements Journal {
  records: GoalRecords | undefined = undefined;
  /** After a write has failed, nobody knows whether it was applied, so no later batch can build on it. */
  private failure: StoreError | undefined;

  constructor(
    private texts: ReadonlyMap<string, string> | undefined,
    private readonly save: (batch: Batch) => Promise<void>,
    private readonly mayAdopt: boolean,
  ) {}

  restore(repairer: Repairer): Start | undefined {
    const texts = this.texts!;
    this.texts = undefined;
    this.records = new GoalRecords(repairer);
    return texts.size === 0 ? undefined : this.records.restore(texts, this.mayAdopt);
  }

  /** Rewrites the records, if they are of an older version. */
  async upgrade(): Promise<void> {
    if (this.records!.isOutdated) await this.put(() => this.records!.whole());
  }

  write(commit: Commit, inputs: Inputs): Promise<void> {
    return this.put(() => this.records!.batchOf(commit, inputs));
  }

  replace(repairer: Repairer): Promise<void> {
    return this.put(() => (this.records = new GoalRecords(repairer, this.records)).whole());
  }

  private async put(batch: () => Batch): Promise<void> {
    if (this.failure !== undefined) throw this.failure;
    try {
      await this.save(batch());
    } catch (cause) {
      this.failure = new StoreError("unwritable", "An earlier change could not be stored. Open the goal again.", {
        cause,
      });
      throw cause;
    }
  }
}
