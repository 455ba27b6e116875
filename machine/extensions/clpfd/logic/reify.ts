import { charge } from "../../../effort.js";
import { expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { Struct, Var, deref, isInteger, isStruct, struct, type Atom, type Term } from "../../../terms/term.js";
import { COMPARISONS, postComparison, translate, type Comparison } from "../arithmetic/comparisons.js";
import { Sum } from "../arithmetic/sum.js";
import type { Claim } from "../arithmetic/translation.js";
import { Domain } from "../domains/domain.js";
import { expectDomain } from "../domains/notation.js";
import { expectRows, postTuples } from "../global/tuples.js";
import { Cell } from "../store/cell.js";
import type { Propagation } from "../store/propagation.js";
import { Connective, ReifiedLinear, ReifiedMembership, TRUTH_TABLES } from "./reified.js";

/** What SICStus Prolog and SWI-Prolog's `library(bounds)` call the connectives. */
export const OLD_SPELLINGS: ReadonlyMap<Atom, Atom> = new Map([
  ["#<=>", "#<==>"],
  ["#=>", "#==>"],
  ["#<=", "#<=="],
]);

const TRUE = Cell.of(1);
const FALSE = Cell.of(0);

/** Posts a formula of reifiable constraints. */
export function postFormula(run: Propagation, formula: Term): boolean {
  return new Reification(run).post(formula);
}

/** Works from the outside in: each part of a formula is given its cell before it is read. */
class Reification {
  private readonly claims: Claim[] = [];

  constructor(private readonly run: Propagation) {}

  post(formula: Term): boolean {
    // The list grows as it is walked.
    this.claims.push([formula, TRUE]);
    for (const [term, truth] of this.claims) {
      charge(4);
      if (!this.claim(deref(term), truth)) return false;
    }
    return true;
  }

  private claim(term: Term, truth: Cell): boolean {
    const { run } = this;
    const cell = this.plainCell(term);
    if (cell !== undefined) return run.equate(cell, truth);
    if (isStruct(term, "#\\", 1)) return this.connect("#\\", term.first, 1, truth);
    if (!(term instanceof Struct) || term.arity !== 2) throw domainError("clpfd_reifiable_expression", term);
    const [left, right] = term.args;
    const name = OLD_SPELLINGS.get(term.name) ?? term.name;
    if (TRUTH_TABLES.has(name)) return this.connect(name, left, right, truth);
    if (COMPARISONS.has(name)) return this.compare(COMPARISONS.get(name)!, left, right, truth);
    if (name === "tuples_in")
      return isTrue(truth) ? postTuples(run, left, right) : this.later(asFormula(run, left, right), truth);
    if (name !== "in") throw domainError("clpfd_reifiable_expression", term);
    const [member, domain] = [run.cell(left), expectDomain(right)];
    return domain.isEmpty ? run.fix(truth, 0) : run.post(new ReifiedMembership(member, domain, truth));
  }

  private later(term: Term, truth: Cell): true {
    this.claims.push([term, truth]);
    return true;
  }

  /** The cell of a part that is just an integer or a variable. Any integer but 0 and 1 fails, as it would if it came later. */
  private plainCell(term: Term): Cell | undefined {
    if (isStruct(term, "?", 1) || isStruct(term, "#", 1)) return this.run.cell(term.first);
    return term instanceof Var || isInteger(term) ? this.run.cell(term) : undefined;
  }

  /** `undefined` if the part can be neither 0 nor 1. */
  private cellFor(part: Term): Cell | undefined {
    const plain = this.plainCell(deref(part));
    if (plain !== undefined) return this.run.between(plain, 0, 1) ? plain : undefined;
    const cell = this.run.newCell(Domain.BOOLEAN);
    this.later(part, cell);
    return cell;
  }

  private connect(name: Atom, left: Term, right: Term, truth: Cell): boolean {
    if (truth.isFixed && name === (isTrue(truth) ? "#/\\" : "#\\/"))
      return this.later(left, truth) && this.later(right, truth);
    if (truth.isFixed && name === "#\\" && right === 1) return this.later(left, isTrue(truth) ? FALSE : TRUE);
    if (isTrue(truth) && name === "#<==>") {
      const [first, second] = deref(left) instanceof Struct ? [right, left] : [left, right];
      const shared = this.cellFor(first);
      return shared !== undefined && this.later(second, shared);
    }
    const [p, q] = [this.cellFor(left), this.cellFor(right)];
    return p !== undefined && q !== undefined && this.run.post(new Connective(name, [p, q, truth]));
  }

  private compare(comparison: Comparison, left: Term, right: Term, truth: Cell): boolean {
    const { run } = this;
    if (isTrue(truth)) return postComparison(run, comparison, left, right);
    const { relation } = comparison;
    const guards: Claim[] = [];
    const sum = translate(run, comparison, left, right, guards).finish().reduced(relation);
    if (guards.length === 0) return run.post(new ReifiedLinear(sum, relation, truth));
    // It is true if the comparison and all the guards are.
    const compared = run.newCell(Domain.BOOLEAN);
    const missing = new Sum([compared], [-1], guards.length + 1);
    for (const [condition, holds] of guards) {
      this.later(condition, holds);
      missing.plus(-1, holds);
    }
    run.post(new ReifiedLinear(sum, relation, compared));
    return run.post(new ReifiedLinear(missing, "#=<", truth));
  }
}

function isTrue({ domain }: Cell): boolean {
  return domain.min === 1;
}

/** `tuples_in/2` in terms of equations. */
function asFormula(run: Propagation, tuples: Term, relation: Term): Term {
  const rows = expectRows(relation);
  const joined = (name: Atom, neutral: number, parts: Term[]): Term =>
    parts.length === 0 ? neutral : parts.reduce((all, part) => struct(name, [all, part]));
  const memberships = expectList(tuples).map((tuple) => {
    const cells = run.cells(tuple);
    const equations = (row: readonly Term[]): Term[] => cells.map(({ term }, i) => struct("#=", [term, row[i]]));
    const matches = rows
      .filter(({ length }) => length === cells.length)
      .map((row) => joined("#/\\", 1, equations(row)));
    return joined("#\\/", 0, matches);
  });
  return joined("#/\\", 1, memberships);
}
