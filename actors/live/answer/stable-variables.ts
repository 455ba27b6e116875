import { identical } from "../../../machine/terms/identical.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Struct, Var, isGround, type Term } from "../../../machine/terms/term.js";
import { sameFunctor } from "../../../machine/terms/unify.js";

/**
 * A proof that is made again leaves new unbound variables where the old ones were. Each is shown as the
 * one whose place it takes, so that `f(_)` followed by `f(_)` is no change to the answer.
 */
export class StableVariables {
  private readonly shownAs = new WeakMap<Var, Var>();
  private readonly wornBy = new WeakMap<Var, Var>();

  /** With a `base`, it starts as that one is, and leaves it so. */
  constructor(private readonly base?: StableVariables) {}

  /** `claim` says whether one variable has left the answer, and the other has just come into it and is unmatched. */
  match(term: Term, old: Term, claim: (gone: Var, come: Var) => boolean): void {
    for (const [come, shown] of counterparts(term, old) ?? []) {
      const gone = this.wornBy.get(shown) ?? this.base?.wornBy.get(shown) ?? shown;
      if (!claim(gone, come)) continue;
      this.shownAs.set(come, shown);
      this.wornBy.set(shown, come);
      // Should it come back, it must not be taken for its replacement.
      this.shownAs.set(gone, new Var(come.id));
    }
  }

  /** Only once every value has been matched, or one variable could be shown as two. */
  show(term: Term): Term {
    if (isGround(term)) return term;
    return rebuild(
      term,
      asIs,
      (variable) => this.shownAs.get(variable) ?? this.base?.shownAs.get(variable) ?? variable,
    );
  }
}

/** The variables that stand in the same places, if the terms differ in nothing else. */
function counterparts(term: Term, old: Term): [Var, Var][] | undefined {
  const pairs: [Var, Var][] = [];
  const pending = [term, old];
  while (pending.length > 0) {
    const [b, a] = [pending.pop()!, pending.pop()!];
    if (a instanceof Var && b instanceof Var) pairs.push([a, b]);
    else if (a instanceof Struct && !isGround(a) && sameFunctor(a, b))
      a.args.forEach((arg, i) => pending.push(arg, b.args[i]));
    else if (!identical(a, b)) return undefined;
  }
  return pairs;
}
