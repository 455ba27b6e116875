// Whether actors' values agree, judged by the oracle's unification and without the machine's index of bindings.
import { byId, members } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { type State, resultOf } from "../../machine/state/state.js";
import { lookUp } from "../../machine/terms/subst.js";
import type { Term } from "../../machine/terms/term.js";
import { Substitution, rebuild } from "../oracle/substitution.js";

/** The paper's Σ: what each actor's top result says about the common variables. */
export class Equations {
  private readonly byActor = new Map<Actor, (readonly [Term, Term])[]>();

  constructor(state: State) {
    for (const actor of members(state.census.actors).sort(byId)) {
      const continuation = resultOf(state, actor)?.continuation;
      if (continuation === undefined) continue;
      const { made, unpublished, subst } = continuation;
      const equations = [
        ...toArray(made).map(({ variable, value }) => [variable, value] as const),
        ...toArray(unpublished).map((each) => [each, rebuild(each, (inner) => lookUp(subst, inner))] as const),
      ];
      if (equations.length > 0) this.byActor.set(actor, equations);
    }
  }

  /** Those that have an equation, oldest first. */
  get actors(): Actor[] {
    return [...this.byActor.keys()];
  }

  consistent(actors: readonly Actor[]): boolean {
    const unifier = new Substitution();
    return actors.every((actor) => (this.byActor.get(actor) ?? []).every((sides) => unifier.unify(...sides)));
  }

  /** Whether some actors agree without this one, and disagree with it. */
  clashes(actor: Actor): boolean {
    const agreeing: Actor[][] = [[]];
    for (const other of this.byActor.has(actor) ? this.actors : []) {
      const larger =
        other === actor ? [] : agreeing.map((set) => [...set, other]).filter((set) => this.consistent(set));
      if (larger.some((set) => !this.consistent([...set, actor]))) return true;
      for (const set of larger) agreeing.push(set);
    }
    return false;
  }
}
