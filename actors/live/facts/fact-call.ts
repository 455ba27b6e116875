import type { IndexedCall } from "../../../machine/database/call-index.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { Dependency } from "../../../machine/state/variable.js";
import { callable, type Callable, type Term } from "../../../machine/terms/term.js";

/** What an actor depends on when it calls a dynamic procedure. Calls with the same bound parts share one. */
export class FactCall extends Dependency implements IndexedCall<Procedure> {
  sameHash: this | undefined = undefined;

  constructor(
    id: number,
    readonly procedure: Procedure,
    readonly patterns: readonly Term[],
  ) {
    super(id);
  }

  get call(): Callable {
    return callable(this.procedure.name, this.patterns);
  }
}
