import { Attributed, type AttributeKind } from "../../../engine/attributed.js";
import { expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { Var, deref, list, struct, type Struct, type Term } from "../../../terms/term.js";
import { expectComparison } from "../arithmetic/comparisons.js";
import { postLinear } from "../arithmetic/linear.js";
import { keepBelow } from "../arithmetic/pairs.js";
import { differenceOf } from "../arithmetic/sum.js";
import { postingAgain } from "../store/attribute.js";
import { listOf, type Cell } from "../store/cell.js";
import { untoldGoals, type Constraint, type Propagator } from "../store/constraint.js";
import { Propagation } from "../store/propagation.js";

export function postChain(run: Propagation, items: Term, name: Term): boolean {
  const given = run.cells(items);
  const { relation, sign, offset } = expectComparison(name, "chain_relation");
  if (relation === "#\\=") throw domainError("chain_relation", name);
  const cells = sign > 0 ? given : given.toReversed();
  return cells.slice(1).every((cell, i) => postLinear(run, differenceOf(cells[i], cell, offset), relation));
}

export function postLexChain(run: Propagation, lists: Term): boolean {
  const rows = expectList(lists).map((row) => run.cells(row));
  return rows.slice(1).every((row, i) => row.length === rows[i].length && run.post(new Lexicographic(rows[i], row)));
}

/** The first list is not after the second. */
class Lexicographic implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "bounds";

  constructor(
    private readonly xs: readonly Cell[],
    private readonly ys: readonly Cell[],
  ) {
    this.cells = [...xs, ...ys];
  }

  propagate(run: Propagation): boolean {
    const { xs, ys } = this;
    const first = xs.findIndex((x, i) => x !== ys[i] && !(x.isFixed && ys[i].isFixed && x.term === ys[i].term));
    if (first < 0 || xs[first].domain.max < ys[first].domain.min) return run.retire();
    // If the rest cannot be in order, this place must settle it.
    let next = first + 1;
    while (next < xs.length && (xs[next] === ys[next] || xs[next].domain.min === ys[next].domain.max)) next++;
    const gap = next < xs.length && xs[next].domain.min > ys[next].domain.max ? 1 : 0;
    return keepBelow(run, xs[first], ys[first], gap);
  }

  goal(): Struct {
    return struct("lex_chain", [list([listOf(this.xs), listOf(this.ys)])]);
  }
}

export function postOrder(run: Propagation, order: Term, x: Cell, y: Cell): boolean {
  if (order === "=") return run.equate(x, y);
  if (order === "<" || order === ">")
    return postLinear(run, order === "<" ? differenceOf(x, y, 1) : differenceOf(y, x, 1), "#=<");
  if (!(order instanceof Var)) return false;
  const known = orderOf(x, y);
  if (known !== undefined) return run.engine.unify(order, known);
  const variable = Attributed.from(order, run.engine);
  variable.put(ORDER, [...(variable.get(ORDER) ?? []), run.add(new Order(variable, [x, y]))]);
  return true;
}

function orderOf(x: Cell, y: Cell): Term | undefined {
  if (x.domain.max < y.domain.min) return "<";
  if (x.domain.min > y.domain.max) return ">";
  return x === y || (x.isFixed && y.isFixed) ? "=" : undefined;
}

/** The first argument of `zcompare/3` is to be an atom, and so has no cell. */
const ORDER: AttributeKind<readonly Propagator[]> = {
  bound: (engine, next, propagators) => postingAgain(new Propagation(engine), next, propagators.filter(isActive)),
  goals: (_, propagators, told) => untoldGoals(propagators.filter(isActive), told),
};

function isActive(propagator: Propagator): boolean {
  return propagator.isActive;
}

class Order implements Constraint {
  readonly wakesOn = "bounds";

  constructor(
    private readonly order: Term,
    readonly cells: readonly [Cell, Cell],
  ) {}

  propagate(run: Propagation): boolean {
    const known = orderOf(...this.cells);
    return known === undefined || (run.retire() && run.engine.unify(this.order, known));
  }

  goal(): Struct {
    return struct("zcompare", [deref(this.order), ...this.cells.map(({ term }) => term)]);
  }
}
