import { charge } from "../effort.js";
import { relation, test, type Builtin, type Builtins, type Solution, type Solutions } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import { compareTerms } from "../terms/compare.js";
import { expectAtom, expectBound, expectList, expectNatural, expectPartialList, splitList } from "../terms/expect.js";
import { domainError, typeError } from "../terms/raised.js";
import { NIL, Struct, Var, isStruct, list, type Term } from "../terms/term.js";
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
function sort(engine: Engine, unsorted: Term, result: Term, order: string, keyOf = (item: Term) => item): boolean {
  const rule = ORDERS.get(order);
  if (rule === undefined) throw domainError("order", order);
  const keyed = expectList(unsorted).map((item) => (charge(2), { item, key: keyOf(item) }));
  expectPartialList(result);
  keyed.sort((a, b) => (charge(1), rule.direction * compareTerms(a.key, b.key)));
  const kept = keyed.filter(({ key }, i) => !rule.unique || i === 0 || compareTerms(key, keyed[i - 1].key) !== 0);
  return engine.unify(result, list(kept.map(({ item }) => item)));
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
  const { items: known, tail } = splitList(items);
  if (tail === NIL) return [undefined, known.length];
  if (!(tail instanceof Var)) throw typeError("list", items);
  if (wanted === undefined) return tail !== count && everyLength(engine, known);
  return wanted >= known.length && engine.unify(tail, list(newVariables(engine, wanted - known.length)));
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
