// Constraints that tie a cell of 0 or 1 to the truth of something.
import { struct, type Atom, type Struct } from "../../../terms/term.js";
import { MOST_WITH_HOLES, postLinear, postNegation } from "../arithmetic/linear.js";
import type { Relation, Sum } from "../arithmetic/sum.js";
import type { Domain } from "../domains/domain.js";
import { domainTerm } from "../domains/notation.js";
import type { Cell } from "../store/cell.js";
import type { Change, Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";

function equivalence(goal: Struct, truth: Cell): Struct {
  if (!truth.isFixed) return struct("#<==>", [goal, truth.term]);
  return truth.domain.min === 1 ? goal : struct("#\\", [goal]);
}

export class ReifiedLinear implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn: Change;

  constructor(
    private readonly sum: Sum,
    private readonly relation: Relation,
    private readonly truth: Cell,
  ) {
    this.cells = [...sum.cells, truth];
    this.wakesOn = relation !== "#=<" && sum.cells.length <= MOST_WITH_HOLES ? "domain" : "bounds";
  }

  propagate(run: Propagation): boolean {
    const { sum, relation, truth } = this;
    const holds = sum.truth(relation);
    if (holds !== undefined) return run.retire() && run.fix(truth, holds ? 1 : 0);
    return !truth.isFixed || (run.retire() && (truth.domain.min === 1 ? postLinear : postNegation)(run, sum, relation));
  }

  goal(): Struct {
    return equivalence(this.sum.goal(this.relation), this.truth);
  }
}

export class ReifiedMembership implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "domain";

  constructor(
    cell: Cell,
    /** Not empty. */
    private readonly domain: Domain,
    truth: Cell,
  ) {
    this.cells = [cell, truth];
  }

  propagate(run: Propagation): boolean {
    const { domain } = this;
    const [cell, truth] = this.cells;
    if (truth.isFixed) return run.retire() && run.within(cell, truth.domain.min === 1 ? domain : domain.complement());
    const common = cell.domain.intersect(domain);
    return (common !== cell.domain && !common.isEmpty) || (run.retire() && run.fix(truth, common.isEmpty ? 0 : 1));
  }

  goal(): Struct {
    return equivalence(struct("in", [this.cells[0].term, domainTerm(this.domain)]), this.cells[1]);
  }
}

/** The value of each connective, by `2 * left + right`. */
export const TRUTH_TABLES: ReadonlyMap<Atom, readonly number[]> = new Map([
  ["#/\\", [0, 0, 0, 1]],
  ["#\\/", [0, 1, 1, 1]],
  ["#\\", [0, 1, 1, 0]],
  ["#==>", [1, 1, 0, 1]],
  ["#<==", [1, 0, 1, 1]],
  ["#<==>", [1, 0, 0, 1]],
]);

export class Connective implements Constraint {
  readonly wakesOn = "value";
  private readonly table: readonly number[];

  constructor(
    private readonly name: Atom,
    readonly cells: readonly [left: Cell, right: Cell, truth: Cell],
  ) {
    this.table = TRUTH_TABLES.get(name)!;
  }

  propagate(run: Propagation): boolean {
    const [left, right, truth] = this.cells;
    // For each cell, bit 0 says that some row has it 0, and bit 1 that some row has it 1.
    let lefts = 0;
    let rights = 0;
    let truths = 0;
    let isEntailed = truth.isFixed;
    for (let p = left.domain.min as number; p <= left.domain.max; p++)
      for (let q = right.domain.min as number; q <= right.domain.max; q++) {
        if (left === right && p !== q) continue;
        const value = this.table[2 * p + q];
        if (value < truth.domain.min || value > truth.domain.max) isEntailed = false;
        else {
          lefts |= 1 << p;
          rights |= 1 << q;
          truths |= 1 << value;
        }
      }
    if (isEntailed) return run.retire();
    return keep(run, left, lefts) && keep(run, right, rights) && keep(run, truth, truths);
  }

  goal(): Struct {
    const [left, right, truth] = this.cells;
    return equivalence(struct(this.name, [left.term, right.term]), truth);
  }
}

function keep(run: Propagation, cell: Cell, values: number): boolean {
  return values === 3 || (values !== 0 && run.fix(cell, values >> 1));
}
