import { charge } from "../../../effort.js";
import { deref, type Term } from "../../../terms/term.js";

interface Visit<Value> {
  readonly term: Term;
  readonly operands: readonly Term[];
  readonly values: Value[];
}

/** The value of an expression, from those of its operands, which come first and from left to right. */
export function foldExpression<Value>(
  expression: Term,
  operandsOf: (term: Term) => readonly Term[],
  combine: (term: Term, operands: Value[]) => Value,
): Value {
  const visit = (term: Term): Visit<Value> => ({ term, operands: operandsOf(term), values: [] });
  for (const path = [visit(deref(expression))]; ;) {
    charge(2);
    const { term, operands, values } = path.at(-1)!;
    if (values.length < operands.length) {
      path.push(visit(deref(operands[values.length])));
      continue;
    }
    const value = combine(term, values);
    path.pop();
    if (path.length === 0) return value;
    path.at(-1)!.values.push(value);
  }
}
