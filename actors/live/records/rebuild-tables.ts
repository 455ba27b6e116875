// A store holds only the term of each table that an actor reads. Its answers are worked out again.
import type { Repairer } from "../repairer.js";
import { searching, type Work } from "../work.js";
import { Aggregate } from "../../../machine/extensions/tables/aggregate.js";

/** Leaves each table as its reader did. */
export function* rebuildTables({ runtime, dependencies }: Repairer): Work<void> {
  const { tables, tableReads } = dependencies;
  for (const table of tableReads.keys()) {
    try {
      yield searching(tables.evaluation(table), runtime);
      // A change is compared with what an aggregate last gave.
      if (table instanceof Aggregate) runtime.run(() => table.found());
    } finally {
      runtime.giveUp();
    }
  }
}
