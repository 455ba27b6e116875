import type { Draft } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { extend, lookUp, occurs } from "../machine/state/subst.js";
import type { Variable } from "../machine/state/variable.js";
import type { Supply } from "../machine/terms/template.js";
import { Var, type Term } from "../machine/terms/term.js";
import type { Bindings } from "../machine/terms/unify.js";
import type { Rules } from "./rules.js";

/** Terms as the running actor sees them. What it binds goes into its own σ. */
export class View implements Bindings, Supply {
  constructor(
    private readonly draft: Draft,
    private readonly rules: Rules,
  ) {}

  walk(term: Term): Term {
    return lookUp(this.draft.subst, term);
  }

  bind(variable: Variable, value: Term): boolean {
    const { draft } = this;
    const common = draft.isCommon(variable);
    // An alias the other way round would tell the other actors nothing.
    if (common && value instanceof Var && !draft.isCommon(value as Variable))
      return this.bind(value as Variable, variable);
    if (this.rules.world.occursCheck && occurs(variable, value, this)) return false;
    draft.subst = extend(draft.subst, variable, value);
    if (common) draft.unpublished = cons(variable, draft.unpublished);
    return true;
  }

  newVariable(): Variable {
    return this.draft.newVariable();
  }

  /** Runs a unification, and takes back what it bound if it fails. */
  attempt(unification: () => boolean): boolean {
    const { subst, unpublished } = this.draft;
    if (unification()) return true;
    this.draft.subst = subst;
    this.draft.unpublished = unpublished;
    return false;
  }
}
