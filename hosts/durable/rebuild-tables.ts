// A store holds only the term of each table that an actor reads. Its answers are worked out again.
import type { Repairer } from "../../actors/live/repairer.js";
import { searching, type Work } from "../../actors/live/work.js";
import { ANSWERED, Frame } from "../../machine/engine/frames.js";
import { SlotScope, solve } from "../../machine/engine/solve.js";
import { Aggregate } from "../../machine/extensions/tables/aggregate.js";
import { Raised } from "../../machine/terms/raised.js";

/** Leaves each table as its reader did. */
export function* rebuildTables({ runtime, dependencies }: Repairer): Work<void> {
  const { tables, tableReads } = dependencies;
  for (const table of tableReads.keys()) {
    const reading = new Frame((engine) => tables.read(engine, table, ANSWERED), ANSWERED);
    try {
      yield searching(solve(reading, runtime, new SlotScope()), runtime);
      // A change is compared with what an aggregate last gave.
      if (table instanceof Aggregate) runtime.run(() => table.found());
    } catch (error) {
      // A circle, which the reader caught. Any edit will have it look again, as before.
      if (!(error instanceof Raised)) throw error;
    } finally {
      runtime.giveUp();
    }
  }
}
