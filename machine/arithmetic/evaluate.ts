import { charge } from "../effort.js";
import type { Dialect } from "../syntax/operators.js";
import { instantiationError, typeError } from "../terms/raised.js";
import { LARGE, tooDeep } from "../terms/rebuild.js";
import {
  CONS,
  NIL,
  PrologString,
  Struct,
  Var,
  deref,
  indicator,
  isInteger,
  isNumeric,
  isStruct,
} from "../terms/term.js";
import type { Atom, Numeric, Term } from "../terms/term.js";
import { findFunction, type Evaluable } from "./functions.js";

export { compareNumbers } from "./compare.js";

/** The value of an arithmetic expression. */
export function evaluate(expression: Term, dialect?: Dialect): Numeric {
  return evaluateWithin(expression, SHALLOW, dialect);
}

/** So many levels of an expression are evaluated on the JavaScript stack, which allocates nothing. */
const SHALLOW = 3;

function evaluateWithin(expression: Term, levels: number, dialect?: Dialect): Numeric {
  const term = deref(expression);
  if (isNumeric(term)) return term;
  if (levels === 0 || !(term instanceof Struct) || term.arity !== 2 || term.name === CONS)
    return evaluateNested(term, dialect);
  return expectFunction(
    term.name,
    2,
    dialect,
  )(evaluateWithin(term.first, levels - 1, dialect), evaluateWithin(term.second, levels - 1, dialect));
}

/** A function that waits for the value of an argument. */
interface Application {
  readonly term: Struct;
  readonly compute: Evaluable;
  readonly values: Numeric[];
}

/** An expression of more nodes than this may share them exponentially, so their values are remembered. */
const MOST_UNSHARED = LARGE * 256;

function evaluateNested(term: Term, dialect?: Dialect): Numeric {
  const path: Application[] = [];
  let nodes = 0;
  let known: Map<Term, Numeric> | undefined;
  for (;;) {
    while (term instanceof Struct && !isStruct(term, CONS, 2) && !known?.has(term)) {
      if (closesCycle(path, term)) throw tooDeep();
      charge(2);
      path.push({ term, compute: expectFunction(term.name, term.arity, dialect), values: [] });
      term = deref(term.first);
    }
    let value = known?.get(term) ?? evaluateLeaf(term, dialect);
    for (;;) {
      const waiting = path.at(-1);
      if (waiting === undefined) return value;
      if (waiting.values.push(value) < waiting.term.arity) {
        term = deref(waiting.term.arg(waiting.values.length));
        break;
      }
      value = waiting.compute(...waiting.values);
      if (++nodes > MOST_UNSHARED) (known ??= new Map()).set(waiting.term, value);
      path.pop();
    }
  }
}

/** A cycle soon meets again the ancestor at the last depth that was a power of two (Brent's method). */
function closesCycle(path: readonly Application[], term: Struct): boolean {
  return path.length > 0 && path[(1 << (31 - Math.clz32(path.length))) - 1].term === term;
}

function evaluateLeaf(term: Term, dialect?: Dialect): Numeric {
  if (term instanceof Var) throw instantiationError();
  if (typeof term === "string") return expectFunction(term, 0, dialect)();
  if (term instanceof PrologString) return evaluateString(term);
  return term instanceof Struct ? evaluateSingleton(term) : term;
}

function evaluateString(string: PrologString): Numeric {
  const code = string.text.codePointAt(0);
  if (code === undefined || String.fromCodePoint(code) !== string.text) throw typeError("character", string);
  return code;
}

/** `"a"` is the code of its one character, whether double quotes make codes or characters. */
function evaluateSingleton(cell: Struct): Numeric {
  const item = deref(cell.first);
  const tail = deref(cell.second);
  if (item instanceof Var || tail instanceof Var) throw instantiationError();
  if (tail !== NIL) throw typeError("evaluable", indicator(CONS, 2));
  if (isInteger(item)) return item;
  const code = typeof item === "string" ? item.codePointAt(0) : undefined;
  if (code === undefined || String.fromCodePoint(code) !== item) throw typeError("character", item);
  return code;
}

function expectFunction(name: Atom, arity: number, dialect?: Dialect): Evaluable {
  const found = findFunction(name, arity, dialect);
  if (found === undefined) throw typeError("evaluable", indicator(name, arity));
  return found;
}
