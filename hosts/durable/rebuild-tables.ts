// A store holds only the term of each table that an actor reads. Its answers are worked out again.
import type { Repairer } from "../../actors/live/repairer.js";
import { searching, type Work } from "../../actors/live/work.js";
import { Engine } from "../../machine/engine/engine.js";
import { ANSWERED, Frame } from "../../machine/engine/frames.js";
import { SlotScope, solve } from "../../machine/engine/solve.js";
import { Aggregate } from "../../machine/extensions/tables/aggregate.js";
import type { Table } from "../../machine/extensions/tables/table.js";
import { Raised } from "../../machine/terms/raised.js";

/** Leaves each table as its reader did. `unfinished` are those that had met a circle. */
export function* rebuildTables({ runtime, facts, dependencies }: Repairer, unfinished: ReadonlySet<Table>): Work<void> {
  const { tables, tableReads } = dependencies;
  // These are begun and taken back, so that any edit counts for their readers, as before. Seeing them through could
  // fetch what is not stored, and come to another end than the reader saw.
  for (const table of unfinished) tables.read(new Engine(runtime), table, ANSWERED);
  facts.endTransaction();
  tables.tidy();

  for (const table of tableReads.keys()) {
    if (unfinished.has(table)) continue;
    const reading = new Frame((engine) => tables.read(engine, table, ANSWERED), ANSWERED);
    try {
      yield searching(solve(reading, runtime, new SlotScope()), runtime);
      // A change is compared with what an aggregate last gave.
      if (table instanceof Aggregate) runtime.run(() => table.found());
    } catch (error) {
      // A circle. The next edit has the reader proved again.
      if (!(error instanceof Raised)) throw error;
    } finally {
      runtime.giveUp();
    }
  }
}
