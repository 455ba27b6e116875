import * as terms from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import { unify } from "../terms/unify.js";
import type { Engine } from "./engine.js";
import * as occurs from "./occurs.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { ENCLOSED, LOOSE, STRUCT_TAG, UNREAD, VAR_TAG, deref, sameAtomic } = terms;
const { occursIn } = occurs;

/** So many pairs of compound terms are unified by recursion, which bounds both its depth and repeated work. */
const MOST_PAIRS = 256;

const ATOM = -1;
const NUMBER = -2;
const FAILED = -1;
const TOO_LARGE = -2;

/** The general `unify`, specialised to the engine's bindings. It allocates nothing for terms of ordinary size. */
export function unifyIn(engine: Engine, left: Term, right: Term): boolean {
  const outcome = unifyPair(engine, left, right, MOST_PAIRS);
  // Starting again is harmless: the parts that were unified are now equal.
  return outcome >= 0 || (outcome === TOO_LARGE && unify(left, right, engine));
}

const tagOf = (term: Term): number =>
  typeof term === "string" ? ATOM : typeof term === "number" ? NUMBER : (term as Struct).tag;

/** Returns what is left of the allowance, `FAILED` or `TOO_LARGE`. Each `===` meets one type, which V8 does inline. */
const unifyPair = (engine: Engine, x: Term, y: Term, allowance: number): number => {
  for (;;) {
    let xTag, yTag;
    while ((xTag = tagOf(x)) === VAR_TAG) {
      if ((x as Var).ref !== undefined) x = (x as Var).ref!;
      else if ((x as Var).mode === UNREAD) x = deref(x);
      else break;
    }
    while ((yTag = tagOf(y)) === VAR_TAG) {
      if ((y as Var).ref !== undefined) y = (y as Var).ref!;
      else if ((y as Var).mode === UNREAD) y = deref(y);
      else break;
    }
    if (xTag === VAR_TAG || yTag === VAR_TAG) {
      let variable = x as Var;
      if (xTag === yTag) {
        if (variable === y) return allowance;
        if (variable.id < (y as Var).id) {
          variable = y as Var;
          y = x;
        }
        (y as Var).mode = ENCLOSED;
      } else {
        if (yTag === VAR_TAG) {
          variable = y as Var;
          y = x;
          yTag = xTag;
        }
        if (yTag === STRUCT_TAG && variable.mode !== LOOSE && occursIn(engine, variable, y as Struct)) return FAILED;
      }
      variable.ref = y;
      if (variable.id < engine.boundary) engine.top.trail = { entry: variable, below: engine.top.trail };
      return allowance;
    }
    if (xTag !== yTag) return FAILED;
    if (xTag === ATOM) return x === y ? allowance : FAILED;
    if (xTag === NUMBER) return x === y ? allowance : FAILED;
    if (xTag !== STRUCT_TAG) return sameAtomic(x, y) ? allowance : FAILED;

    const a = x as Struct;
    const b = y as Struct;
    if (a === b) return allowance;
    const { arity } = a;
    if (a.name !== b.name || arity !== b.arity) return FAILED;
    if (allowance-- === 0) return TOO_LARGE;
    if (arity === 1) {
      x = a.first;
      y = b.first;
      continue;
    }
    if (arity > 3 || arity === 0) return unifyAll(engine, a.args, b.args, allowance);
    if ((allowance = unifyPair(engine, a.first, b.first, allowance)) < 0) return allowance;
    x = a.second;
    y = b.second;
    if (arity === 2) continue;
    if ((allowance = unifyPair(engine, x, y, allowance)) < 0) return allowance;
    x = a.last as Term;
    y = b.last as Term;
  }
};

const unifyAll = (engine: Engine, left: readonly Term[], right: readonly Term[], allowance: number): number => {
  for (let i = 0; i < left.length && allowance >= 0; i++) allowance = unifyPair(engine, left[i], right[i], allowance);
  return allowance;
};
