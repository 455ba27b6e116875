// The paper's strategy, with weaker ideas of when the actors' values are consistent.
import { byId } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Binding } from "../../machine/state/variable.js";
import { Unifier } from "../../machine/terms/subst.js";
import { Struct, type Term } from "../../machine/terms/term.js";
import { sameFunctor, unify } from "../../machine/terms/unify.js";
import { NO_CONFLICT } from "../../transitions/rules/choices.js";
import type { Strategy } from "../../transitions/rules/strategy.js";
import { agree, connectedTo } from "../../transitions/strategies/paper/agreement.js";
import { paper } from "../../transitions/strategies/paper/strategy.js";

type Consistency = (bindings: readonly Binding[]) => boolean;

/** Definition 1 to the letter: any two values of one variable unify. */
export const pairwise: Strategy = settlingFor((bindings) =>
  bindings.every((a) =>
    bindings.every((b) => a.variable !== b.variable || unify(a.value, b.value, new Unifier(undefined, true))),
  ),
);

/** One unifier with no occurs check. It meets each pair of structures once, or it would go round a cycle for ever. */
export const cyclic: Strategy = settlingFor((bindings) => {
  const unifier = new Unifier(undefined, false);
  const met = new Map<Struct, Set<Term>>();
  const pairs = bindings.map(({ variable, value }): Term[] => [variable, value]);
  for (const pair of pairs) {
    const [a, b] = pair.map((term) => unifier.walk(term));
    if (!(a instanceof Struct && sameFunctor(a, b))) {
      if (!unify(a, b, unifier)) return false;
    } else if (!met.get(a)?.has(b)) {
      met.set(a, (met.get(a) ?? new Set<Term>()).add(b));
      pairs.push(...a.args.map((arg, i) => [arg, b.args[i]]));
    }
  }
  return true;
});

/** Where the values pass the weaker test but have no joint unifier, the answer shows the last one that they had. */
function settlingFor(consistent: Consistency): Strategy {
  return {
    ...paper,
    conflict(draft) {
      if (agree(draft, true)) return NO_CONFLICT;
      const { bindings } = connectedTo(draft, toArray(draft.board.get(draft.notices.agreement).added));
      const isProven = (actor: Actor): boolean => draft.phaseOf(actor) === "proven";
      let kept = bindings.filter(({ maker }) => !isProven(maker));
      if (!consistent(kept)) return undefined;
      const preferred: Actor[] = [];
      for (const actor of [...new Set(bindings.map(({ maker }) => maker))].filter(isProven).sort(byId)) {
        const more = [...kept, ...bindings.filter(({ maker }) => maker === actor)];
        if (consistent(more)) kept = more;
        else preferred.push(actor);
      }
      return { preferred, allowed: () => [preferred] };
    },
  };
}
