import { rebuild } from "../../machine/terms/rebuild.js";
import { Unifier, occurs, type Subst } from "../../machine/terms/subst.js";
import { instantiate, type Slots } from "../../machine/terms/template.js";
import { Struct, Var, argsOf, struct, type Callable, type Term } from "../../machine/terms/term.js";
import { unify, unifyHead } from "../../machine/terms/unify.js";
import type { Definition } from "./kernel.js";

export type Clause = Definition["clauses"][number];

/** What is known to be bound at one moment of a proof. Prolog may have bound more by then, but never less. */
export class CallValues extends Unifier {
  /** No variable has an id as high as `fresh`. */
  constructor(
    private fresh: number,
    subst?: Subst,
    private readonly isAside = false,
  ) {
    super(subst, false);
  }

  /** No cycle can form along a checked proof. Aside, one is neither made nor a failure: the occurs check may be off. */
  override bind(variable: Var, value: Term): boolean {
    return (this.isAside && occurs(variable, value, this)) || super.bind(variable, value);
  }

  newVariable(): Var {
    return new Var(this.fresh++);
  }

  /** A copy in which to try a way that the proof did not take. */
  aside(): CallValues {
    return new CallValues(this.fresh, this.subst, true);
  }

  equate(left: Term, right: Term): boolean {
    return unify(left, right, this);
  }

  /** The clause's body, if its head unifies with the call. */
  enter({ head, body }: Clause, call: Callable): Term | undefined {
    const slots: Slots = [];
    return unifyHead(argsOf(head), argsOf(call), slots, this) ? instantiate(body, slots, this) : undefined;
  }

  /** A goal that is run has its name by then, even if it came from a step that was assumed. */
  named(goal: Term, proved: Term): Term {
    const known = this.walk(goal);
    if (!(known instanceof Var) || proved instanceof Var) return known;
    const outline =
      proved instanceof Struct
        ? struct(
            proved.name,
            proved.args.map(() => this.newVariable()),
          )
        : proved;
    this.bind(known, outline);
    return outline;
  }

  resolve(term: Term): Term {
    return rebuild(term, (part) => this.walk(part));
  }
}
