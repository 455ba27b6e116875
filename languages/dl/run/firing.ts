// What one match of a rule would do to the memory: the meaning of the two modalities.
import type { Resumable } from "../../../actors/resumable.js";
import { toArray } from "../../../machine/collections/list.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { Var, list, type Callable } from "../../../machine/terms/term.js";
import { actionsOf, isFactual, type Piece, type Rule, type Values } from "../rule.js";
import { Actions, expectGround, type Results, type State } from "./actions.js";
import { substitute, type FactCopy, type Memory } from "./memory.js";

export interface Effect {
  readonly removed: ReadonlySet<FactCopy>;
  readonly asserted: readonly Callable[];
  readonly concluded: readonly Callable[];
}

export class Firing {
  /** Whether a later try may find more runs, and so conclude more, without doing twice what it has done. */
  readonly mayGrow: boolean;
  private readonly actions: Actions;

  constructor(
    private readonly rule: Rule,
    private readonly memory: Memory,
    runtime: Runtime,
  ) {
    const { consuming, modalities, postcondition } = rule;
    this.actions = new Actions(rule, memory, runtime);
    this.mayGrow =
      !consuming &&
      modalities.length > 0 &&
      modalities.every(({ every }) => every) &&
      isFactual(postcondition.term) &&
      actionsOf(rule).every(({ kind }) => kind !== "assert");
  }

  /** The effect of the first solution of the condition that has one. */
  *firstEffect(values: Values, facts: readonly FactCopy[]): Resumable<Effect | undefined> {
    const consumed = facts.filter((_, i) => !this.rule.events[i].kept);
    for (const state of this.testing(this.rule.condition, { values, edits: undefined })) {
      const effect = state === undefined ? yield : yield* this.effect(state.values, consumed);
      if (effect !== undefined) return effect;
    }
    return undefined;
  }

  *solutions(values: Values): Resumable<Values[]> {
    const found: Values[] = [];
    for (const state of this.testing(this.rule.condition, { values, edits: undefined }))
      if (state === undefined) yield;
      else found.push(state.values);
    return found;
  }

  stillSolves(values: Values): Resumable<boolean> {
    return this.holds(this.rule.condition, { values, edits: undefined });
  }

  /** `undefined` if this solution cannot fire now. Either way the memory is left as it was. */
  *effect(values: Values, consumed: readonly FactCopy[] = []): Resumable<Effect | undefined> {
    const { memory } = this;
    const mark = memory.transaction.mark;
    for (const fact of consumed) memory.hide(fact);
    const ends = yield* this.ends(0, { values, edits: undefined });
    memory.transaction.undoTo(mark);
    return ends?.length ? this.unite(ends, consumed) : undefined;
  }

  /** Solutions that differ only in a `_` have one key. */
  keyOf(values: Values, conclusion: Callable = "true"): string {
    const named = this.rule.variables.flatMap(({ name }, id) => (name === "_" ? [] : [values[id] ?? new Var(0)]));
    return this.actions.key(list([conclusion, ...named]));
  }

  private testing(test: Piece, state: State): Results<State> {
    return this.actions.runs({ kind: "test", test }, state);
  }

  private *holds(test: Piece, state: State): Resumable<boolean> {
    for (const after of this.testing(test, state))
      if (after === undefined) yield;
      else return true;
    return false;
  }

  /** The runs that make the formula true, from this modality on. `undefined` if it is false. */
  private *ends(index: number, state: State): Resumable<State[] | undefined> {
    const { modalities, postcondition } = this.rule;
    if (index === modalities.length) {
      if (isFactual(postcondition.term) || postcondition.term === "false") return [state];
      return (yield* this.holds(postcondition, state)) ? [state] : undefined;
    }
    const { every, action } = modalities[index];
    const all: State[] = [];
    for (const after of this.actions.runs(action, state)) {
      if (after === undefined) {
        yield;
        continue;
      }
      const ends = yield* this.ends(index + 1, after);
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
