// Constraints that are kept as they were written. Whenever one has news, all that are linked to it are solved anew.
import { cons, prepend, toArray, type List } from "../../../collections/list.js";
import { charge } from "../../../effort.js";
import { Attributed, held, type AttributeKind } from "../../../engine/attributed.js";
import type { Engine } from "../../../engine/engine.js";
import type { Frame, Next } from "../../../engine/frames.js";
import { variablesOf } from "../../../terms/rebuild.js";
import { deref, struct, type Atom, type Struct, type Term, type Var } from "../../../terms/term.js";
import { isUntold } from "../../attributes/suspension.js";

export interface Solver {
  /** The predicate that posts a constraint. */
  readonly name: Atom;
  /** Whether a constrained variable may be bound to it. It may throw instead. */
  admits(value: Term): boolean;
  /** The variables that have only one value left, or `undefined` if there is no solution. */
  solve(constraints: readonly Term[]): ReadonlyMap<Var, Term> | undefined;
}

/** Each is a call of the solver's predicate. */
type Calls = List<Struct>;

export class Networks implements AttributeKind<Calls> {
  constructor(private readonly solver: Solver) {}

  post(engine: Engine, constraints: readonly Term[]): boolean {
    const calls = constraints.map((constraint) => struct(this.solver.name, [held(constraint)]));
    for (const call of calls)
      for (const variable of variablesOf(call, deref)) {
        const attributed = Attributed.from(variable, engine);
        attributed.put(this, cons(call, attributed.get(this)));
      }
    return this.settle(engine, calls);
  }

  /** The constraints that bear on a term. */
  around(term: Term): Term[] {
    return this.linkedTo([struct(this.solver.name, [term])]).slice(1);
  }

  bound(engine: Engine, next: Frame, calls: Calls, other: Term): Next {
    if (other instanceof Attributed) other.put(this, prepend(toArray(calls), other.get(this)));
    else if (!this.solver.admits(other)) return undefined;
    return this.settle(engine, toArray(calls)) ? next : undefined;
  }

  goals(_: Attributed, calls: Calls, told: Set<unknown>): Term[] {
    return toArray(calls)
      .reverse()
      .filter((call) => isUntold(told, call));
  }

  private linkedTo(first: readonly Struct[]): Term[] {
    const calls = new Set(first);
    const seen = new Set<Var>();
    for (const call of calls)
      for (const variable of variablesOf(call, deref)) {
        charge(1);
        if (variable instanceof Attributed && isUntold(seen, variable))
          for (const other of toArray(variable.get(this))) calls.add(other);
      }
    return [...calls].map(({ args }) => args[0]);
  }

  private settle(engine: Engine, calls: readonly Struct[]): boolean {
    const constraints = this.linkedTo(calls);
    for (;;) {
      const values = this.solver.solve(constraints);
      if (values === undefined || values.size === 0) return values !== undefined;
      // One unification may have put a term with plain variables in a constraint, whose own hook has yet to refuse it.
      for (const [variable, value] of values) Attributed.from(variable, engine).settle(value, this);
    }
  }
}
