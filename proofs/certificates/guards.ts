// What can be told of a clause or a branch without running it.
import { conjuncts } from "../../machine/terms/conjunction.js";
import { Struct, Var, isStruct, packed, type Term } from "../../machine/terms/term.js";
import type { CallValues } from "./call-values.js";
import { decide, isLogical } from "./kernel-tests.js";
import { isConditional } from "./kernel.js";

/** Whether the body has a cut that reaches beyond it. One in a condition or in an argument does not. */
export function holdsCut(body: Term): boolean {
  const parts = new Set([body]);
  for (const part of parts)
    if (isStruct(part, ",", 2) || isStruct(part, ";", 2)) parts.add(part.args[0]).add(part.args[1]);
    else if (isConditional(part)) parts.add(part.args[1]);
  return parts.has("!");
}

/** Whether the body is sure to fail before any cut in it, whatever else was bound. It binds more in `values`. */
export function isRefuted(body: Term, values: CallValues): boolean {
  for (const written of conjuncts(body)) {
    const goal = values.walk(written);
    if (goal instanceof Var || holdsCut(goal)) return false;
    if (fails(goal, values)) return true;
  }
  return false;
}

function fails(goal: Term, values: CallValues): boolean {
  if (!(goal instanceof Struct)) return decide(goal) === false;
  const args = goal.args.map((arg) => values.walk(arg));
  if (isStruct(goal, "=", 2) || isStruct(goal, "==", 2)) return !values.equate(args[0], args[1]);
  if (isStruct(goal, "\\=", 2) || isStruct(goal, "\\==", 2)) return args[0] === args[1];
  if (isStruct(goal, "var", 1)) return !(args[0] instanceof Var);
  if (args.length === 1) return decide(packed(goal.name, args, false)) === false;
  // The kernel reads an unbound left side of `is` as a wrong value.
  return isLogical(goal) && !(args[0] instanceof Var) && decide(values.resolve(goal)) === false;
}
