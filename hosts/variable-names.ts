import type { Clause } from "../machine/database/clause.js";
import type { Draft } from "../machine/state/draft.js";
import type { Slots } from "../machine/terms/template.js";
import { Var, type Callable } from "../machine/terms/term.js";
import type { ProofRecorder } from "../transitions/rules/rules.js";

/** Calls each variable what its clause did, with its id, so that `Cost_14` stands in place of `_G14`. */
export class Names implements ProofRecorder {
  private readonly inClause = new WeakMap<Clause, readonly (string | undefined)[]>();
  private readonly given = new WeakMap<Var, string>();

  readonly onClause = (clause: Clause, names: readonly (string | undefined)[]): void =>
    void this.inClause.set(clause, names);

  resolved(_draft: Draft, _goal: Callable, clause: Clause, slots: Slots): void {
    this.inClause.get(clause)?.forEach((name, i) => {
      const slot = slots[i];
      if (name !== undefined && slot instanceof Var && !this.given.has(slot))
        this.given.set(slot, `${name}_${slot.id}`);
    });
  }

  answered(): void {}

  nameOf(variable: Var): string | undefined {
    return this.given.get(variable);
  }
}
