import { Attributed, type AttributeKind } from "../../../engine/attributed.js";
import type { Frame, Next } from "../../../engine/frames.js";
import { calling } from "../../../engine/interpreter.js";
import { typeError } from "../../../terms/raised.js";
import { Var, deref, isInteger, struct, type Term } from "../../../terms/term.js";
import { Domain } from "../domains/domain.js";
import { domainTerm } from "../domains/notation.js";
import type { Cell } from "./cell.js";
import { inLibrary, untoldGoals, type Propagator } from "./constraint.js";
import { Propagation } from "./propagation.js";

export const FINITE_DOMAIN: AttributeKind<Cell> = {
  bound(engine, next, cell, other) {
    const run = new Propagation(engine);
    if (other instanceof Attributed) return merge(run, next, cell, other);
    if (!isInteger(other)) throw typeError("integer", other);
    return run.fix(cell, other) && run.finish() ? next : undefined;
  },

  goals(variable, cell, told) {
    const propagators = cell.propagators();
    const goals = untoldGoals(propagators, told);
    // Any constraint says that its variables are integers.
    const isImplied = cell.domain === Domain.ALL && propagators.some((propagator) => told.has(propagator));
    return isImplied ? goals : [struct("in", [variable, domainTerm(cell.domain)]), ...goals];
  },
};

/** What a variable or an integer may be. Unlike `Propagation.cell`, it constrains nothing. */
export function domainOf(argument: Term): Domain {
  const term = deref(argument);
  if (isInteger(term)) return Domain.only(term);
  if (!(term instanceof Var)) throw typeError("integer", term);
  return cellAt(term)?.domain ?? Domain.ALL;
}

/** For a dereferenced term. */
export function cellAt(term: Term): Cell | undefined {
  return term instanceof Attributed ? term.get(FINITE_DOMAIN) : undefined;
}

/** The variable keeps the cell that has more constraints. The other's are posted again, and so see that two are one. */
function merge(run: Propagation, next: Frame, cell: Cell, variable: Attributed): Next {
  const own = run.cell(variable);
  const [kept, dropped] = cell.load > own.load && !cell.isFixed ? [cell, own] : [own, cell];
  if (kept === cell) {
    run.save(cell);
    cell.variable = variable;
    variable.put(FINITE_DOMAIN, cell);
  }
  const after = postingAgain(run, next, dropped.propagators());
  return run.within(kept, dropped.domain) && run.finish() ? after : undefined;
}

/** Retires the propagators, and gives the frame that calls their goals. */
export function postingAgain(run: Propagation, next: Frame, propagators: readonly Propagator[]): Frame {
  for (const propagator of propagators.toReversed()) {
    const goal = propagator.constraint.goal();
    run.retire(propagator);
    if (goal !== undefined) next = calling(next, inLibrary(goal));
  }
  return next;
}
