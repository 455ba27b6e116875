// Which sources a match has consulted, and whether they have changed since.
import { nextAnswer, type Resumable } from "../../../actors/resumable.js";
import { callBehind, type SourceCall } from "../../../actors/sources/call.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { SlotScope, solve } from "../../../machine/engine/solve.js";
import { compareTerms } from "../../../machine/terms/compare.js";
import type { Slots } from "../../../machine/terms/template.js";
import type { Var } from "../../../machine/terms/term.js";

/** The calls of sources that the match in hand has made. A part of the runtime. */
export class Consulted {
  readonly calls = new Set<SourceCall>();
}

export class SourceScope extends SlotScope {
  constructor(
    slots: Slots,
    private readonly runtime: Runtime,
  ) {
    super(slots);
  }

  depend(dependency: Var): void {
    const call = callBehind(dependency);
    if (call !== undefined) this.runtime.parts.get(Consulted).calls.add(call);
  }
}

/** Makes the call of an earlier transaction in this one, which then keeps to the value. */
export function* hasChanged({ call, standing }: SourceCall, runtime: Runtime): Resumable<boolean> {
  // Only `source_status/2` has asked, and that must not wait.
  if (!standing.isAwaited) return true;
  const scope = new SlotScope();
  const search = solve(call, runtime, scope);
  const [value] = (yield* nextAnswer(search, runtime)) ? scope.values() : [];
  search.close();
  const old = standing.value;
  return value === undefined || old === undefined ? value !== old : compareTerms(value, old) !== 0;
}
