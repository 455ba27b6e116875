import { isShown, lazyAnswer, type Answer } from "../../../actors/answer.js";
import { parse } from "../../../actors/goal.js";
import type { Budget } from "../../../machine/budget.js";
import type { World } from "../../../machine/program/world.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Var, type Term } from "../../../machine/terms/term.js";
import { Prover } from "./prover.js";

/** The answers to a Prolog goal that may read the memory, but not change it. */
export function* answers(goal: string, world: World, budget: Budget): Generator<Answer, undefined> {
  const { term, variables } = parse(goal, world);
  const prover = new Prover(world, budget);
  const solutions = prover.solve(term, []);
  for (;;) {
    let found;
    try {
      budget.resume();
      found = solutions.next();
    } catch (error) {
      world.streams.abandonCaptures();
      throw prover.explain(error);
    } finally {
      budget.pause();
      world.streams.flushAll();
    }
    if (found === undefined) return undefined;
    const terms: Record<string, Term> = {};
    // Copied, because the engine will bind its own variables again.
    for (const [name, { id }] of variables)
      if (isShown(name)) terms[name] = rebuild(found[id]!, asIs, (variable) => new Var(variable.id));
    yield lazyAnswer(() => terms, world.operators);
  }
}
