import { causeOf, groundsOf, type Ground } from "../../../machine/extensions/tables/grounds.js";
import type { Table } from "../../../machine/extensions/tables/table.js";
import { Dependency } from "../../../machine/state/variable.js";
import type { Struct, Term } from "../../../machine/terms/term.js";

/** What an actor depends on when it reads a table: that of a tabled call, or that of an aggregate. */
export class TableRead extends Dependency {
  constructor(
    id: number,
    readonly table: Table,
  ) {
    super(id);
  }

  /** The call, or the aggregate's goal. */
  get call(): Term {
    const { term, procedure } = this.table;
    return procedure === undefined ? (term as Struct).args[1] : term;
  }

  /** What to name as the reason that its reader was proved again. */
  cause(): Ground {
    return causeOf(this.table) ?? { call: this.call };
  }

  grounds(): Ground[] {
    return groundsOf(this.table);
  }
}
