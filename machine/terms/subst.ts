import { find, insert, type IdSet } from "../collections/id-set.js";
import { keepSpecimen } from "../specimens.js";
import { isWrapper, latest } from "./constrained.js";
import { someVariable } from "./rebuild.js";
import { Var, isGround, type Term } from "./term.js";
import type { Bindings } from "./unify.js";

/** σ: an immutable, triangular substitution. `undefined` is ε. */
export type Subst = IdSet<{ readonly id: number; readonly value: Term }>;

export function extend(subst: Subst, variable: Var, value: Term): Subst {
  return insert(subst, { id: variable.id, value });
}

/** Of a wrapper, it gives the latest. */
export function lookUp(subst: Subst, term: Term): Term {
  const found = lookUpVariable(subst, term);
  return isWrapper(found) ? latest(found, (part) => lookUpVariable(subst, part)) : found;
}

export function lookUpVariable(subst: Subst, term: Term): Term {
  while (term instanceof Var) {
    const found = find(subst, term.id);
    if (found === undefined) break;
    term = found.value;
  }
  return term;
}

export function occurs(variable: Var, term: Term, bindings: Bindings): boolean {
  return (
    !isGround(term) &&
    someVariable(
      term,
      (part) => bindings.walk(part),
      (other) => other === variable,
    )
  );
}

/** Grows a substitution by unification. */
export class Unifier implements Bindings {
  constructor(
    public subst: Subst,
    private readonly occursCheck: boolean,
  ) {}

  walk(term: Term): Term {
    return lookUp(this.subst, term);
  }

  bind(variable: Var, value: Term): boolean {
    if (this.occursCheck && occurs(variable, value, this)) return false;
    this.subst = extend(this.subst, variable, value);
    return true;
  }
}

keepSpecimen(Unifier);
