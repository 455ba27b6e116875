import { cons, toArray, type List } from "../../machine/collections/list.js";
import type { Surroundings } from "../../machine/engine/answers.js";
import { keepSpecimen } from "../../machine/specimens.js";
import type { Draft } from "../../machine/state/draft.js";
import { push, type Goals } from "../../machine/state/subgoal.js";
import { Variable, type Dependency } from "../../machine/state/variable.js";
import { isWrapper, latest, type Wrapper } from "../../machine/terms/constrained.js";
import { Unifier, extend, lookUp, lookUpVariable, occurs } from "../../machine/terms/subst.js";
import { toTemplate, type Supply, type Template } from "../../machine/terms/template.js";
import { ENCLOSED, LOOSE, Struct, list, struct, type Term } from "../../machine/terms/term.js";
import { unify, type Bindings } from "../../machine/terms/unify.js";
import type { Rules } from "./rules.js";

/** Terms as the running actor would see them. Nothing is recorded. */
export class SilentBindings implements Surroundings {
  constructor(
    protected readonly draft: Draft,
    protected readonly rules: Rules,
  ) {}

  walk(term: Term): Term {
    return this.follow(term);
  }

  /** To a value, an unbound variable, or the latest wrapper. */
  follow(term: Term): Term {
    const found = this.followVariable(term);
    return isWrapper(found) ? latest(found, this.followVariable.bind(this)) : found;
  }

  private followVariable(term: Term): Term {
    for (;;) {
      const own = lookUpVariable(this.draft.subst, term);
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

/** What unification and the indexes see in place of a wrapper. */
class Constrained extends Variable {
  constructor(readonly wrapper: Wrapper) {
    super(-1);
  }
}

function written(term: Term): Term {
  return term instanceof Constrained ? term.wrapper : term;
}

/** Terms as the running actor sees them. What it looks at becomes a read, and what it binds goes into its own σ. */
export class ActorBindings extends SilentBindings implements Bindings, Supply {
  /** Equations about constrained variables, which are taken to hold, and left to the engine. Each is two terms. */
  private deferred: List<readonly [Term, Term]> = undefined;

  override walk(term: Term): Term {
    const found = this.follow(term);
    return isWrapper(found) ? new Constrained(found) : found;
  }

  /** The call that solves the equations which have been put off, if there are any. */
  takeDeferred(): Struct | undefined {
    if (this.deferred === undefined) return undefined;
    const equations = toArray(this.deferred).reverse();
    this.deferred = undefined;
    return struct(
      "=",
      [0, 1].map((side) => list(equations.map((equation) => equation[side]))),
    );
  }

  /** The goals, after that call. */
  before(goals: Goals): Goals {
    const goal = this.takeDeferred();
    return goal === undefined ? goals : push({ kind: "call", goal }, goals);
  }

  protected override see(variable: Variable): Term {
    this.rules.blaming?.looked(this.draft, variable);
    return this.rules.strategy.look(this.draft, variable, this.rules);
  }

  depend(dependency: Dependency): void {
    this.see(dependency);
  }

  bind(variable: Variable, value: Term): boolean {
    if (variable instanceof Constrained || value instanceof Constrained) return this.bindConstrained(variable, value);
    const mayCycle = value instanceof Struct && this.rules.world.flags.occursCheck && !this.isLoose(variable);
    if (mayCycle && this.occursIn(variable, value)) return false;
    this.assign(variable, value);
    return true;
  }

  private bindConstrained(variable: Variable, value: Term): boolean {
    if (!(variable instanceof Constrained)) this.assign(variable, written(value));
    else if (value instanceof Variable && !(value instanceof Constrained)) this.assign(value, variable.wrapper);
    else this.deferred = cons([variable.wrapper, written(value)], this.deferred);
    return true;
  }

  /** `=`. To give a common variable a second name is to pass it on, and is no look. */
  equate(left: Term, right: Term): boolean {
    const [a, b] = [lookUp(this.draft.subst, left), lookUp(this.draft.subst, right)];
    if (a instanceof Variable && b instanceof Variable) {
      if (this.isSecluded(a) && this.draft.isCommon(b)) return this.bind(a, b);
      if (this.isSecluded(b) && this.draft.isCommon(a)) return this.bind(b, a);
    }
    return this.attempt(() => unify(a, b, this));
  }

  private occursIn(variable: Variable, value: Term): boolean {
    return occurs(variable, value, this.isSecluded(variable) ? new Unifier(this.draft.subst, false) : this);
  }

  /** Whether no value of another actor's can lead to the variable, so that the occurs check need not look at any. */
  private isSecluded(variable: Variable): boolean {
    return !this.draft.isCommon(variable) && (this.draft.unpublished === undefined || variable.mode === LOOSE);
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

  /** The term as it now stands, apart from the proof, with its constraints. */
  copy(term: Term): Template {
    return toTemplate(term, (part) => this.follow(part));
  }

  newVariable(): Variable {
    return this.draft.newVariable();
  }

  /** Runs a unification, and takes back what it bound if it fails. */
  attempt(unification: () => boolean): boolean {
    const { subst, unpublished } = this.draft;
    if (unification()) return true;
    this.deferred = undefined;
    this.draft.subst = subst;
    this.draft.unpublished = unpublished;
    return false;
  }
}

keepSpecimen(SilentBindings);
keepSpecimen(ActorBindings);
