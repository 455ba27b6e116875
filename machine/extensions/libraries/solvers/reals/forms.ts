// From expressions to linear forms.
import { evaluate } from "../../../../arithmetic/evaluate.js";
import { toDouble } from "../../../../arithmetic/floats.js";
import { findFunction } from "../../../../arithmetic/functions.js";
import { evaluationError, typeError } from "../../../../terms/raised.js";
import { Float, Struct, Var, isNumeric, struct, type Term } from "../../../../terms/term.js";
import { foldExpression } from "../fold.js";
import { Linear } from "./linear.js";
import type { Form } from "./tableau.js";

/** `undefined` as long as it is not linear. */
export function formOf(expression: Term): Form | undefined {
  return foldExpression(expression, (term) => (term instanceof Struct ? term.args : []), combined);
}

function combined(term: Term, operands: (Form | undefined)[]): Form | undefined {
  if (term instanceof Var) return Linear.of(term);
  if (isNumeric(term)) return new Linear(toDouble(term));
  if (!(term instanceof Struct)) throw typeError("clpr_expression", term);
  const name = operands.length === 2 && (term.name === "pow" || term.name === "exp") ? "**" : term.name;
  if (findFunction(name, operands.length) === undefined) throw typeError("clpr_expression", term);
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  const [left, right] = operands;
  const sign = name === "-" ? -1 : 1;
  if (name === "+" || name === "-") return operands.length === 1 ? left.times(sign) : left.add(right, sign);
  if (operands.every(({ isConstant }) => isConstant)) {
    const values = operands.map(({ constant }) => new Float(constant));
    return new Linear(toDouble(evaluate(struct(name, values))));
  }
  if (name === "*" && left.isConstant) return right.times(left.constant);
  if (name === "*" && right.isConstant) return left.times(right.constant);
  if (name !== "/" || !right.isConstant) return undefined;
  if (right.constant === 0) throw evaluationError("zero_divisor");
  return left.over(right.constant);
}
