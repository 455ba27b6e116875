// What one match of a rule would do to the memory: the meaning of the two modalities.
import { toArray } from "../../../machine/collections/list.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import type { Callable } from "../../../machine/terms/term.js";
import { isFactual, type Rule, type Values } from "../rule.js";
import { Actions, expectGround, type State } from "./actions.js";
import { substitute, type FactCopy, type Memory } from "./memory.js";

export interface Effect {
  readonly removed: ReadonlySet<FactCopy>;
  readonly asserted: readonly Callable[];
  readonly concluded: readonly Callable[];
}

export class Firing {
  private readonly actions: Actions;

  constructor(
    private readonly rule: Rule,
    private readonly memory: Memory,
    runtime: Runtime,
  ) {
    this.actions = new Actions(rule, memory, runtime);
  }

  /** `undefined` if the match cannot fire now. Either way the memory is left as it was. */
  attempt(values: Values, facts: readonly FactCopy[]): Effect | undefined {
    const { rule, memory } = this;
    const mark = memory.transaction.mark;
    const consumed = facts.filter((_, i) => rule.consuming && !rule.events[i].kept);
    let ends: State[] | undefined;
    for (const state of this.actions.runs({ kind: "test", test: rule.condition }, { values, edits: undefined })) {
      const before = memory.transaction.mark;
      for (const fact of consumed) memory.hide(fact);
      ends = this.ends(0, state);
      memory.transaction.undoTo(before);
      if (ends?.length) break;
    }
    memory.transaction.undoTo(mark);
    return ends?.length ? this.unite(ends, consumed) : undefined;
  }

  /** The runs that make the formula true, from this modality on. `undefined` if it is false. */
  private ends(index: number, state: State): State[] | undefined {
    const { modalities, postcondition } = this.rule;
    if (index === modalities.length) {
      if (isFactual(postcondition.term) || postcondition.term === "false") return [state];
      return this.actions.runs({ kind: "test", test: postcondition }, state).next().done ? undefined : [state];
    }
    const { every, action } = modalities[index];
    const all: State[] = [];
    for (const after of this.actions.runs(action, state)) {
      const ends = this.ends(index + 1, after);
      if (every ? ends === undefined : ends !== undefined) return ends;
      for (const end of ends ?? []) all.push(end);
    }
    return every ? all : undefined;
  }

  /** The least change that includes each run's: what two runs both do is done once. */
  private unite(ends: readonly State[], consumed: readonly FactCopy[]): Effect {
    const { term } = this.rule.postcondition;
    const removed = new Set(consumed);
    const asserted = new Map<string, Callable>();
    const concluded = new Map<string, Callable>();
    const keyOf = (fact: Callable): string => (ends.length > 1 ? this.actions.key(fact) : "");
    for (const { values, edits } of ends) {
      const own = new Set<FactCopy>();
      for (const { adds, fact } of toArray(edits).reverse())
        if (adds) own.add(fact);
        else if (!own.delete(fact)) removed.add(fact);
      const copies = new Map<string, number>();
      for (const { clause } of own) {
        const key = keyOf(clause.head);
        copies.set(key, (copies.get(key) ?? 0) + 1);
        asserted.set(`${copies.get(key)} ${key}`, clause.head);
      }
      if (!isFactual(term)) continue;
      const fact = expectGround(substitute(term, values));
      concluded.set(keyOf(fact), fact);
    }
    return { removed, asserted: [...asserted.values()], concluded: [...concluded.values()] };
  }
}
