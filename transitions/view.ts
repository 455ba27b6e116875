import type { Outlook } from "../machine/engine/answers.js";
import type { Draft } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { Unifier, extend, lookUp, occurs } from "../machine/state/subst.js";
import { Variable, type Topic } from "../machine/state/variable.js";
import { toTemplate, type Supply, type Template } from "../machine/terms/template.js";
import { ENCLOSED, LOOSE, Struct, type Term } from "../machine/terms/term.js";
import type { Bindings } from "../machine/terms/unify.js";
import type { Rules } from "./rules.js";

/** Terms as the running actor would see them. Nothing is recorded. */
export class Glance implements Outlook {
  constructor(
    protected readonly draft: Draft,
    protected readonly rules: Rules,
  ) {}

  walk(term: Term): Term {
    for (;;) {
      const own = lookUp(this.draft.subst, term);
      if (!(own instanceof Variable)) return own;
      term = this.see(own);
      if (term === own) return own;
    }
  }

  protected see(variable: Variable): Term {
    return this.rules.strategy.peek(this.draft, variable);
  }

  isLoose(variable: Variable): boolean {
    return variable.mode === LOOSE && !this.draft.isCommon(variable) && lookUp(this.draft.subst, variable) === variable;
  }
}

/** Terms as the running actor sees them. What it looks at becomes a read, and what it binds goes into its own σ. */
export class View extends Glance implements Bindings, Supply {
  protected override see(variable: Variable): Term {
    return this.rules.strategy.look(this.draft, variable, this.rules);
  }

  depend(topic: Topic): void {
    this.see(topic);
  }

  bind(variable: Variable, value: Term): boolean {
    const mayCycle = value instanceof Struct && this.rules.world.flags.occursCheck && !this.isLoose(variable);
    if (mayCycle && this.occursIn(variable, value)) return false;
    this.assign(variable, value);
    return true;
  }

  private occursIn(variable: Variable, value: Term): boolean {
    const { subst, unpublished } = this.draft;
    // No other actor's value can lead to a private variable then, so the check need not look at any.
    const secluded = unpublished === undefined && !this.draft.isCommon(variable);
    return occurs(variable, value, secluded ? new Unifier(subst, false) : this);
  }

  /** Binds without the occurs check. */
  assign(variable: Variable, value: Term): void {
    const { draft } = this;
    const common = draft.isCommon(variable);
    if (value instanceof Variable) {
      // An alias the other way round would tell the other actors nothing.
      if (common && !draft.isCommon(value)) return this.assign(value, variable);
      value.mode = ENCLOSED;
    }
    draft.subst = extend(draft.subst, variable, value);
    if (common) draft.unpublished = cons(variable, draft.unpublished);
  }

  /** The term as it now stands, apart from the proof. */
  copy(term: Term): Template {
    return toTemplate(term, (part) => this.walk(part));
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
