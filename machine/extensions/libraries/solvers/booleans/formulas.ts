// From formulas to diagrams.
import { expectBound, expectList, expectNatural } from "../../../../terms/expect.js";
import { domainError } from "../../../../terms/raised.js";
import { Struct, Var, deref, isStruct, type Term } from "../../../../terms/term.js";
import { foldExpression } from "../fold.js";
import { AND, Diagrams, FALSE, OR, TRUE, XOR, type Connective, type Node } from "./diagrams.js";

const CONNECTIVES: ReadonlyMap<string, Connective> = new Map([
  ["*", AND],
  ["+", OR],
  ["#", XOR],
  ["=\\=", XOR],
  ["=:=", [1, 0, 0, 1]],
  ["=<", [1, 1, 0, 1]],
  [">=", [1, 0, 1, 1]],
  ["<", [0, 1, 0, 0]],
  [">", [0, 0, 1, 0]],
]);

const isOfList = (term: Term): boolean => isStruct(term, "+", 1) || isStruct(term, "*", 1) || isStruct(term, "card", 2);

function operandsOf(term: Term): readonly Term[] {
  if (term instanceof Var || term === 0 || term === 1) return [];
  if (term instanceof Struct) {
    const { name, args } = term;
    if (isOfList(term)) return expectList(args.at(-1)!);
    if (args.length === 1 && name === "~") return args;
    if (args.length === 2 && (CONNECTIVES.has(name) || (name === "^" && deref(args[0]) instanceof Var))) return args;
  }
  throw domainError("clpb_expr", term);
}

function rangeOf(written: Term): readonly number[] {
  const term = expectBound(written);
  return (isStruct(term, "-", 2) ? term.args : [term, term]).map(expectNatural);
}

export class Formulas {
  readonly diagrams = new Diagrams();
  readonly levels = new Map<Var, number>();

  diagramOf(formula: Term): Node {
    return foldExpression<Node>(formula, operandsOf, (term, operands) => this.combined(term, operands));
  }

  allOf(formulas: readonly Term[]): Node {
    return this.joined(
      AND,
      formulas.map((formula) => this.diagramOf(formula)),
    );
  }

  private levelOf(variable: Var): number {
    if (!this.levels.has(variable)) this.levels.set(variable, this.levels.size);
    return this.levels.get(variable)!;
  }

  private combined(term: Term, operands: Node[]): Node {
    const { diagrams } = this;
    if (term instanceof Var) return diagrams.variable(this.levelOf(term));
    if (!(term instanceof Struct)) return term === 1 ? TRUE : FALSE;
    const { name, args } = term;
    if (name === "card") return this.counted(expectList(args[0]).map(rangeOf), operands);
    if (name === "~") return diagrams.combine(XOR, operands[0], TRUE);
    if (name === "^") return diagrams.without(this.levelOf(deref(args[0]) as Var), operands[1]);
    const connective = CONNECTIVES.get(name)!;
    return isOfList(term) ? this.joined(connective, operands) : diagrams.combine(connective, operands[0], operands[1]);
  }

  private joined(connective: Connective, operands: readonly Node[]): Node {
    return operands.reduce(
      (all, each) => this.diagrams.combine(connective, all, each),
      connective === AND ? TRUE : FALSE,
    );
  }

  /** True where the number of true operands lies in one of the ranges. */
  private counted(ranges: readonly (readonly number[])[], operands: readonly Node[]): Node {
    const { diagrams } = this;
    const most = ranges.reduce((largest, [, high]) => Math.max(largest, high), 0);
    let exactly = [TRUE];
    for (const operand of operands) {
      const before = exactly;
      exactly = [...before, FALSE].slice(0, most + 1).map((same, count) => {
        const raised = diagrams.combine(AND, before[count - 1] ?? FALSE, operand);
        return diagrams.combine(OR, raised, diagrams.combine(CONNECTIVES.get(">")!, same, operand));
      });
    }
    return this.joined(
      OR,
      exactly.filter((_, count) => ranges.some(([low, high]) => low <= count && count <= high)),
    );
  }
}
