import { charge } from "../effort.js";
import { relation, test, type Builtin, type Builtins, type Solution, type Solutions } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import { compareTerms } from "../terms/compare.js";
import {
  expectAtom,
  expectBound,
  expectList,
  expectNatural,
  expectPartialList,
  measureList,
  splitList,
} from "../terms/expect.js";
import { domainError, typeError } from "../terms/raised.js";
import { CONS, NIL, Struct, Var, deref, isStruct, list, smallStruct, type Term } from "../terms/term.js";
import { newVariables } from "./terms.js";

function ordered(holds: (order: number) => boolean): Builtin {
  return test((_, left, right) => holds(compareTerms(left, right)));
}

/** The orders of `sort/4`. */
const ORDERS = new Map([
  ["@<", { direction: 1, unique: true }],
  ["@=<", { direction: 1, unique: false }],
  ["@>", { direction: -1, unique: true }],
  ["@>=", { direction: -1, unique: false }],
]);

/** Stable. */
function sort(engine: Engine, unsorted: Term, result: Term, order: string, keyOf?: (item: Term) => Term): boolean {
  const rule = ORDERS.get(order);
  if (rule === undefined) throw domainError("order", order);
  const items = expectList(unsorted);
  const keys = keyOf === undefined ? items : items.map((item) => (charge(2), deref(keyOf(item))));
  expectPartialList(result);
  const places = sortedPlaces(keys, rule.direction);
  let sorted: Term = NIL;
  for (let i = places.length - 1; i >= 0; i--) {
    charge(2);
    if (!rule.unique || i === 0 || compareTerms(keys[places[i]], keys[places[i - 1]]) !== 0)
      sorted = smallStruct(CONS, items[places[i]], sorted);
  }
  return engine.unify(result, sorted);
}

/** A merge sort. JavaScript's own spends most of its time in calling the comparison. */
function sortedPlaces(keys: readonly Term[], direction: number): number[] {
  let from = keys.map((_, i) => i);
  let to = from.slice();
  for (let width = 1; width < keys.length; width *= 2) {
    for (let start = 0; start < keys.length; start += 2 * width) {
      const middle = Math.min(start + width, keys.length);
      const end = Math.min(middle + width, keys.length);
      for (let left = start, right = middle, i = start; i < end; i++) {
        const takesLeft =
          right === end || (left < middle && direction * compareKeys(keys[from[left]], keys[from[right]]) <= 0);
        to[i] = takesLeft ? from[left++] : from[right++];
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

function compareKeys(a: Term, b: Term): number {
  charge(1);
  return typeof a === "number" && typeof b === "number" ? a - b : compareTerms(a, b);
}

function pairKey(item: Term): Term {
  const pair = expectBound(item);
  if (!isStruct(pair, "-", 2)) throw typeError("pair", pair);
  return pair.first;
}

function argumentKey(position: number, item: Term): Term {
  if (position === 0) return item;
  const term = expectBound(item);
  if (!(term instanceof Struct) || term.arity < position) throw typeError("compound", term);
  return term.arg(position - 1);
}

function length(engine: Engine, items: Term, count: Term): Solutions {
  const wanted = count instanceof Var ? undefined : expectNatural(count);
  const { length: known, tail } = measureList(items);
  if (tail === NIL) return engine.unify(count, known);
  if (!(tail instanceof Var)) throw typeError("list", items);
  if (wanted === undefined) return tail !== count && everyLength(engine, splitList(items).items);
  return wanted >= known && engine.unify(tail, list(newVariables(engine, wanted - known)));
}

function* everyLength(engine: Engine, known: readonly Term[]): Generator<Solution> {
  for (let extra = 0; ; extra++) yield [list(known, list(newVariables(engine, extra))), known.length + extra];
}

export const orderBuiltins: Builtins = {
  "==/2": ordered((order) => order === 0),
  "\\==/2": ordered((order) => order !== 0),
  "@</2": ordered((order) => order < 0),
  "@>/2": ordered((order) => order > 0),
  "@=</2": ordered((order) => order <= 0),
  "@>=/2": ordered((order) => order >= 0),
  "compare/3": test((engine, order, left, right) => {
    if (!(order instanceof Var) && !["<", "=", ">"].includes(expectAtom(order))) throw domainError("order", order);
    return engine.unify(order, "<=>"[Math.sign(compareTerms(left, right)) + 1]);
  }),
  "sort/2": test((engine, items, result) => sort(engine, items, result, "@<")),
  "msort/2": test((engine, items, result) => sort(engine, items, result, "@=<")),
  "keysort/2": test((engine, items, result) => sort(engine, items, result, "@=<", pairKey)),
  "sort/4": test((engine, key, order, items, result) => {
    const position = expectNatural(key);
    return sort(engine, items, result, expectAtom(order), (item) => argumentKey(position, item));
  }),
  "length/2": relation(length),
};
