import type { OperatorType, Operators } from "../syntax/operators.js";
import { domainError, instantiationError, permissionError, typeError } from "../terms/raised.js";
import { CONS, NIL, Var, deref, isInteger, isStruct, type Atom, type Term } from "../terms/term.js";

const TYPES: readonly string[] = ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"];

export function isOperatorType(term: Term): term is OperatorType {
  return typeof term === "string" && TYPES.includes(term);
}

/** `op/3`. Nothing changes unless every name may be declared. */
export function declareOperator(operators: Operators, ...args: readonly Term[]): void {
  const [priority, type, target] = args.map(deref);
  if (priority instanceof Var || type instanceof Var) throw instantiationError();
  if (!isInteger(priority)) throw typeError("integer", priority);
  if (priority < 0 || priority > 1200) throw domainError("operator_priority", priority);
  if (typeof type !== "string") throw typeError("atom", type);
  if (!isOperatorType(type)) throw domainError("operator_specifier", type);
  // GNU Prolog, too, takes `[]` for a name here, and not for a list of none.
  const names = target === NIL && operators.dialect === "iso" ? [NIL] : namesIn(target);
  for (const name of names) checkAllowed(operators, Number(priority), type, name);
  for (const name of names) operators.define(Number(priority), type, name);
}

function namesIn(target: Term): Atom[] {
  if (typeof target === "string" && target !== NIL) return [target];
  const names: Atom[] = [];
  let rest = target;
  for (; isStruct(rest, CONS, 2); rest = deref(rest.second)) {
    const name = deref(rest.first);
    if (name instanceof Var) throw instantiationError();
    if (typeof name !== "string") throw typeError("atom", name);
    names.push(name);
  }
  if (rest instanceof Var) throw instantiationError();
  if (rest !== NIL) throw typeError("list", target);
  return names;
}

function checkAllowed(operators: Operators, priority: number, type: OperatorType, name: Atom): void {
  if (name === ",") throw permissionError("modify", "operator", name);
  const infix = type.length === 3;
  const postfix = type === "xf" || type === "yf";
  const reserved = name === NIL || name === "{}" || (name === "|" && priority > 0 && (!infix || priority < 1001));
  const clashes = priority > 0 && ((infix && operators.postfix(name)) || (postfix && operators.infix(name)));
  if (reserved || clashes) throw permissionError("create", "operator", name);
}
