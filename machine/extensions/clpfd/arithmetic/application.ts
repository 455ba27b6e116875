import { struct, type Atom, type Integer, type Struct } from "../../../terms/term.js";
import type { Cell } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";
import { postLinear } from "./linear.js";
import { findOperation, type Operation } from "./operations.js";

/** To tell that an answer need not show the constraint, no more values than this are tried. */
const MOST_TRIED = 256;

/** A function that is not linear, of one cell or two, equals another cell. */
export class Application implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "domain";
  private readonly operation: Operation;
  private readonly x: Cell;
  private readonly y: Cell;

  constructor(
    readonly name: Atom,
    readonly operands: readonly Cell[],
    readonly result: Cell,
  ) {
    this.cells = [...operands, result];
    this.operation = findOperation(name, operands.length)!;
    this.x = operands[0];
    this.y = operands[operands.length - 1];
  }

  propagate(run: Propagation): boolean {
    const { operation, x, y, result } = this;
    if (x.isFixed && y.isFixed) {
      const value = operation.apply(x.domain.min, y.domain.min);
      return value !== undefined && run.retire() && run.fix(result, value);
    }
    const sum = operation.asSum?.(x, y, result);
    if (sum !== undefined) return run.retire() && postLinear(run, sum, "#=");
    if (operation.narrow === undefined) return true;
    const narrowed = operation.narrow(x.domain, y.domain, result.domain);
    return run.within(x, narrowed[0]) && run.within(y, narrowed[1]) && run.within(result, narrowed[2]);
  }

  goal(): Struct | undefined {
    if (this.isEntailed()) return undefined;
    const operands = this.operands.map(({ term }) => term);
    return struct("#=", [struct(this.name, operands), this.result.term]);
  }

  private isEntailed(): boolean {
    const { name, operation, x, y, result } = this;
    if (!result.isFixed || !x.domain.isFinite) return false;
    const gives = (a: Integer, b: Integer): boolean => operation.apply(a, b) === result.domain.min;
    // A quotient only grows, or only shrinks, with its dividend.
    if (y.isFixed && (name === "//" || name === "div"))
      return gives(x.domain.min, y.domain.min) && gives(x.domain.max, y.domain.min);
    const isHuge = (name === "^" || name === "<<" || name === ">>") && y.domain.magnitudes().max > MOST_TRIED;
    if (isHuge || x.domain.size * y.domain.size > MOST_TRIED) return false;
    return x.domain.values().every((a) => (x === y ? gives(a, a) : y.domain.values().every((b) => gives(a, b))));
  }
}
