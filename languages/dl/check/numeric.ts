// `K-V` may be a difference or a pair. This tells them apart where a comparison can take either.
import { findFunction } from "../../../machine/arithmetic/functions.js";
import { Struct, Var, isNumeric, struct, type Term } from "../../../machine/terms/term.js";

export const CONSTANTS: readonly Term[] = ["pi", "e", "epsilon"];

export function isArithmetic(term: Term): term is Struct {
  return term instanceof Struct && findFunction(term.name, term.arity) !== undefined;
}

/** The leaves of an arithmetic term. */
export function operandsOf(term: Struct): Term[] {
  const parts = [...term.args];
  for (const part of parts) if (isArithmetic(part)) parts.push(...part.args);
  return parts.filter((part) => !isArithmetic(part));
}

/** A goal that holds if the operand is a number by then. */
export function numberTest(operand: Term): Term {
  if (operand instanceof Var) return struct(";", [struct("number", [operand]), struct("==", [operand, "inf"])]);
  return isNumeric(operand) || operand === "inf" || CONSTANTS.includes(operand) ? "true" : "fail";
}
