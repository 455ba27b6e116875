// Each function takes an argument of a built-in, and returns it as the type asked for or raises ISO's error.
import { charge, chargeText } from "../effort.js";
import { domainError, instantiationError, typeError } from "./raised.js";
import { tooDeep } from "./rebuild.js";
import { CONS, NIL, Var, deref, isCallable, isInteger, isStruct } from "./term.js";
import type { Atom, Callable, Integer, Term } from "./term.js";

export function expectBound(argument: Term): Exclude<Term, Var> {
  const term = deref(argument);
  if (term instanceof Var) throw instantiationError();
  return term;
}

export function expectAtom(argument: Term): Atom {
  const term = expectBound(argument);
  if (typeof term !== "string") throw typeError("atom", term);
  chargeText(term.length);
  return term;
}

export function expectInteger(argument: Term): Integer {
  const term = expectBound(argument);
  if (!isInteger(term)) throw typeError("integer", term);
  return term;
}

/** A length or an index. One too large to be exact is too large for anything it could count. */
export function expectNatural(argument: Term): number {
  const term = expectInteger(argument);
  if (term < 0) throw domainError("not_less_than_zero", term);
  return Number(term);
}

export function expectCallable(argument: Term): Callable {
  const term = expectBound(argument);
  if (!isCallable(term)) throw typeError("callable", term);
  return term;
}

/** How many list cells the term starts with, and the term that follows them. Their elements, dereferenced, go into `items`. */
export function measureList(argument: Term, items?: Term[]): { length: number; tail: Term } {
  let length = 0;
  let tail = deref(argument);
  for (let landmark: Term | undefined; isStruct(tail, CONS, 2); tail = deref(tail.second)) {
    if (landmark !== undefined && tail === landmark) throw tooDeep();
    // A cycle soon meets the cell at the last power of two again.
    if ((length & (length - 1)) === 0) landmark = tail;
    length++;
    charge(1);
    items?.push(deref(tail.first));
  }
  return { length, tail };
}

/** The dereferenced elements of whatever list cells the term starts with, and the term that follows them. */
export function splitList(argument: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  return { items, tail: measureList(argument, items).tail };
}

export function expectList(argument: Term): Term[] {
  const { items, tail } = splitList(argument);
  if (tail instanceof Var) throw instantiationError();
  if (tail !== NIL) throw typeError("list", argument);
  return items;
}

/** For an output argument, which may be a list that is not finished yet. */
export function expectPartialList(argument: Term): Term[] {
  const { items, tail } = splitList(argument);
  if (tail !== NIL && !(tail instanceof Var)) throw typeError("list", argument);
  return items;
}
