import { isShown, lazyAnswer, type Answer } from "../../../actors/answer.js";
import { parse } from "../../../actors/goal.js";
import { nextAnswer, type Resumable } from "../../../actors/resumable.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { SlotScope, solve, type Search } from "../../../machine/engine/solve.js";
import { INTERNAL } from "../../../machine/program/library.js";
import { splitList } from "../../../machine/terms/expect.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Var, list, struct, type Term } from "../../../machine/terms/term.js";

/** The answers to a Prolog goal that may read the memory, but not change it. */
export class Answers {
  private readonly scope = new SlotScope();
  private readonly search: Search;
  private readonly names: readonly string[];
  /** The slot of the named variables' values. That of the goals which still wait on them comes next. */
  private readonly slot: number;

  constructor(
    goal: string,
    private readonly runtime: Runtime,
  ) {
    const { world } = runtime;
    const { term, variables, size } = parse(goal, world);
    runtime.mentioned |= world.reach.notice(term);
    this.names = [...variables.keys()].filter(isShown);
    this.slot = size;
    const shown = [list(this.names.map((name) => variables.get(name)!)), new Var(size)];
    const copy = world.mayWake ? struct(`${INTERNAL}copy_term`, [...shown, new Var(size + 1)]) : struct("=", shown);
    this.search = solve(struct(",", [struct("call", [term]), copy]), runtime, this.scope);
  }

  /** `null` if there are no more. */
  *next(): Resumable<Answer | null> {
    const { runtime, slot } = this;
    try {
      if (!(yield* nextAnswer(this.search, runtime))) return null;
    } catch (error) {
      throw runtime.explain(error);
    }
    // Copied, because the engine will bind its own variables again.
    const copies = new Map<Var, Var>();
    const copyOf = (own: Var): Var => copies.get(own) ?? copies.set(own, new Var(own.id)).get(own)!;
    const itemsOf = (found: Term | undefined): Term[] => (found ? splitList(rebuild(found, asIs, copyOf)).items : []);
    const [values, waiting = []] = this.scope.values().slice(slot).map(itemsOf);
    const terms = Object.fromEntries(this.names.map((name, i) => [name, values[i]]));
    return lazyAnswer(
      () => terms,
      runtime.world.operators,
      runtime.budget.limits,
      undefined,
      () => waiting,
    );
  }
}
