// Built-ins that are functions from one term to another. The library builds the familiar predicates on them.
import {
  CONS,
  Float,
  NIL,
  Struct,
  type Term,
  Var,
  callable,
  isInteger,
  isStruct,
  list,
} from "../../machine/terms/term.js";
import { codesOf, order } from "./order.js";
import { Undecided } from "./stops.js";

/** Each takes a resolved term. */
export const CONVERSIONS: Readonly<Record<string, (term: Term) => Term>> = {
  term_variables: (term) => list(subtermsOf(term).filter((part) => part instanceof Var)),
  msort: (items) => list(itemsOf(items).sort(order)),
  keysort: (pairs) =>
    list(
      itemsOf(pairs)
        .map(asPair)
        .sort((a, b) => order(a.args[0], b.args[0])),
    ),
  $parts: (term) => list(term instanceof Struct ? [term.name, ...term.args] : [term]),
  $whole: (parts) => fromParts(itemsOf(parts)),
  $codes: (term) => list(codesOf(textOf(term))),
  $atom: (codes) => itemsOf(codes).map(toCharacter).join(""),
  $integer: (atom) => (typeof atom === "string" && /^-?\d{1,15}$/.test(atom) ? Number(atom) + 0 : undecided()),
};

/** Each once, from left to right. */
export function subtermsOf(term: Term): Term[] {
  const seen = new Set<Term>();
  const pending = [term];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (seen.has(part)) continue;
    seen.add(part);
    if (part instanceof Struct) for (const arg of part.args.toReversed()) pending.push(arg);
  }
  return [...seen];
}

export function undecided(): never {
  throw new Undecided();
}

function itemsOf(term: Term): Term[] {
  const items: Term[] = [];
  for (; isStruct(term, CONS, 2); term = term.args[1]) items.push(term.args[0]);
  return term === NIL ? items : undecided();
}

function asPair(term: Term): Struct {
  return isStruct(term, "-", 2) ? term : undecided();
}

function fromParts([name, ...args]: readonly Term[]): Term {
  if (typeof name === "string") return callable(name, args);
  return args.length === 0 && (isInteger(name) || name instanceof Float) ? name : undecided();
}

function textOf(term: Term): string {
  return typeof term === "string" || isInteger(term) ? String(term) : undecided();
}

function toCharacter(code: Term): string {
  const valid = typeof code === "number" && code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return valid ? String.fromCodePoint(code) : undecided();
}
