import { isShown, lazyAnswer, type Answer } from "../../../actors/answer.js";
import { parse } from "../../../actors/goal.js";
import type { Budget } from "../../../machine/budget.js";
import { Runtime } from "../../../machine/engine/runtime.js";
import { SlotScope, solve } from "../../../machine/engine/solve.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Var, type Term } from "../../../machine/terms/term.js";
import type { Memory } from "./memory.js";

/** The answers to a Prolog goal that may read the memory, but not change it. */
export function* answers(goal: string, memory: Memory, budget: Budget): Generator<Answer, undefined> {
  const { world } = memory;
  const { term, variables } = parse(goal, world);
  const runtime = new Runtime(world, budget, memory);
  const scope = new SlotScope();
  const search = solve(term, runtime, scope);
  try {
    for (;;) {
      try {
        if (runtime.run(() => search.next()) !== "answer") return undefined;
      } catch (error) {
        throw runtime.explain(error);
      }
      const found = scope.values();
      const terms: Record<string, Term> = {};
      // Copied, because the engine will bind its own variables again.
      for (const [name, { id }] of variables)
        if (isShown(name)) terms[name] = rebuild(found[id]!, asIs, (variable) => new Var(variable.id));
      yield lazyAnswer(() => terms, world.operators, budget);
    }
  } finally {
    runtime.giveUp();
  }
}
