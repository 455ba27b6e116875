import type { IndexedCall } from "../../../machine/database/call-index.js";
import { Pattern } from "../../../machine/database/pattern.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { Dependency } from "../../../machine/state/variable.js";
import { callable, type Callable } from "../../../machine/terms/term.js";

/** What an actor depends on when it calls a dynamic procedure. Calls with the same bound parts share one. */
export class FactCall extends Dependency implements IndexedCall<Procedure> {
  constructor(
    id: number,
    readonly procedure: Procedure,
    readonly patterns: readonly Pattern[],
  ) {
    super(id);
  }

  get call(): Callable {
    return callable(
      this.procedure.name,
      this.patterns.map(({ term }) => term),
    );
  }
}
