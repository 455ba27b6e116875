import { charge } from "../../../effort.js";
import { domainError, explained } from "../../../terms/raised.js";
import { Struct, Var, deref, isInteger, isStruct, type Atom, type Integer, type Term } from "../../../terms/term.js";
import { add, negate, times } from "../domains/bounds.js";
import { Domain } from "../domains/domain.js";
import { Cell } from "../store/cell.js";
import type { Propagation } from "../store/propagation.js";
import { Application } from "./application.js";
import { postLinear } from "./linear.js";
import { findOperation } from "./operations.js";
import { Sum, type Relation } from "./sum.js";

/** A multiple of a term is to be added to a sum. With `operands`, the term's arguments have been read into those. */
interface Task {
  readonly term: Term;
  readonly factor: Integer;
  readonly into: Sum;
  readonly operands: Sum[] | undefined;
}

/** A reifiable constraint, and the cell that is to say whether it holds. */
export type Claim = readonly [constraint: Term, truth: Cell];

/** Turns the expressions of one comparison into a sum, with an auxiliary variable for each part that is not linear. */
export class Translation {
  readonly sum = new Sum();
  /** It is held back, since an equation may turn out to name its result. */
  private newest: Application | undefined = undefined;

  constructor(
    private readonly run: Propagation,
    /** Given for a reified comparison, which is false where a function has no value. It gets the conditions for one. */
    private readonly guards?: Claim[],
  ) {}

  plus(factor: Integer, expression: Term): this {
    const tasks: Task[] = [{ term: expression, factor, into: this.sum, operands: undefined }];
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      charge(2);
      if (task.operands === undefined) this.read(task, tasks);
      else task.into.plusSum(task.factor, this.combine((task.term as Struct).name, task.operands));
    }
    return this;
  }

  /** Posts the auxiliary constraints, and gives the sum. */
  finish(): Sum {
    this.flush();
    return this.sum;
  }

  /** Posts it all. */
  post(relation: Relation): boolean {
    const { newest, run } = this;
    const named = newest !== undefined && relation === "#=" ? solvedFor(newest.result, this.sum) : undefined;
    if (named === undefined) return postLinear(run, this.finish(), relation);
    return run.post(new Application(newest!.name, newest!.operands, named));
  }

  private read({ term: argument, factor, into }: Task, tasks: Task[]): void {
    const term = deref(argument);
    if (isInteger(term)) return void (into.constant = add(into.constant, times(factor, term)));
    if (term instanceof Var) return void into.plus(factor, this.run.cell(term));
    if (!(term instanceof Struct)) throw notExpression(term);
    const { name, args } = term;
    const later = (part: Term, by: Integer): void =>
      void tasks.push({ term: part, factor: by, into, operands: undefined });
    if (args.length === 2 && (name === "+" || name === "-")) {
      later(args[1], name === "+" ? factor : negate(factor));
      later(args[0], factor);
    } else if (args.length === 1 && (name === "-" || name === "\\")) {
      later(args[0], negate(factor));
      if (name === "\\") later(-1, factor);
    } else if (args.length === 1 && (name === "?" || name === "#")) into.plus(factor, this.run.cell(args[0]));
    else if (args.length === 2 && name === "*" && args.some((arg) => isInteger(deref(arg)))) {
      const known = isInteger(deref(args[0])) ? 0 : 1;
      later(args[1 - known], times(factor, deref(args[known]) as Integer));
    } else {
      if (findOperation(name, args.length) === undefined) throw notExpression(term);
      const operands = args.map(() => new Sum());
      tasks.push({ term, factor, into, operands });
      for (let i = args.length - 1; i >= 0; i--)
        tasks.push({ term: args[i], factor: 1, into: operands[i], operands: undefined });
    }
  }

  private combine(name: Atom, parts: readonly Sum[]): Sum {
    const sums = parts.map((part) => part.simplified());
    const [x, y] = [sums[0], sums.at(-1)!];
    const { apply, guard } = findOperation(name, sums.length)!;
    const value = x.cells.length + y.cells.length === 0 ? apply(x.constant, y.constant) : undefined;
    if (value !== undefined) return new Sum([], [], value);
    if (name === "*") {
      if (x.cells.length === 0) return new Sum().plusSum(x.constant, y);
      if (y.cells.length === 0) return new Sum().plusSum(y.constant, x);
      const isSquare = new Sum().plusSum(1, x).plusSum(-1, y).simplified();
      if (isSquare.cells.length === 0 && isSquare.constant === 0)
        return this.applied("^", [this.cellFor(x), Cell.of(2)]);
    }
    const cells = sums.map((sum) => this.cellFor(sum));
    const [first, last] = [cells[0], cells.at(-1)!];
    if (this.guards === undefined || guard === undefined || guard.isSure(first.domain, last.domain))
      return this.applied(name, cells);
    // Where there would be no value, 1 takes the last operand's place: it becomes `hasValue * (last - 1) + 1`.
    const hasValue = this.run.newCell(Domain.BOOLEAN);
    this.guards.push([guard.condition(first.term, last.term), hasValue]);
    const safe = this.applied("*", [hasValue, this.cellFor(new Sum([last], [1], -1))]);
    safe.constant = 1;
    return this.applied(name, cells.with(-1, this.cellFor(safe)));
  }

  private applied(name: Atom, operands: readonly Cell[]): Sum {
    this.flush();
    this.newest = new Application(name, operands, this.run.newCell());
    return new Sum([this.newest.result], [1]);
  }

  private flush(): void {
    if (this.newest !== undefined) this.run.post(this.newest);
    this.newest = undefined;
  }

  private cellFor(sum: Sum): Cell {
    if (sum.cells.length === 0) return Cell.of(sum.constant);
    if (sum.cells.length === 1 && sum.factors[0] === 1 && sum.constant === 0) return sum.cells[0];
    const cell = this.run.newCell();
    postLinear(this.run, new Sum().plusSum(1, sum).plus(-1, cell), "#=");
    return cell;
  }
}

/** The integer or the other cell that a cell equals if the sum is 0. */
function solvedFor(cell: Cell, whole: Sum): Cell | undefined {
  const sum = whole.reduced("#=");
  const { cells, factors, constant } = sum;
  if (!cells.includes(cell)) return undefined;
  if (cells.length === 1) return Cell.of(sum.root(0)!);
  const isDifference = cells.length === 2 && constant === 0 && factors[0] === negate(factors[1]);
  return isDifference ? cells[1 - cells.indexOf(cell)] : undefined;
}

function notExpression(term: Term): Error {
  const error = domainError("clpfd_expression", term);
  return isStruct(term, "/", 2) ? explained(error, "integers are divided by //, div or rdiv") : error;
}
