import * as terms from "../terms/term.js";
import type { Slots } from "../terms/template.js";
import type { Callable, Struct, Term, Var } from "../terms/term.js";
import { unify, unifyHead } from "../terms/unify.js";
import type { Engine } from "./engine.js";
import * as frames from "./frames.js";
import * as occurs from "./occurs.js";
import * as tags from "./tags.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { ENCLOSED, LOOSE, STRUCT_TAG, UNREAD, VAR_TAG, deref, sameAtomic } = terms;
const { TrailCell } = frames;
const { occursIn } = occurs;
const { ATOM_TAG, SMALL_INTEGER_TAG } = tags;

/** So many pairs of compound terms are unified by recursion, which bounds both its depth and repeated work. */
const MOST_PAIRS = 256;

const FAILED = -1;
const TOO_LARGE = -2;

/** The general `unify`, specialised to the engine's bindings. It allocates nothing for terms of ordinary size. */
export function unifyIn(engine: Engine, left: Term, right: Term): boolean {
  const outcome = unifyParts(engine, left, right, 0, MOST_PAIRS);
  // Starting again is harmless: the parts that were unified are now equal.
  return outcome >= 0 || (outcome === TOO_LARGE && unify(left, right, engine));
}

/** As `unifyIn`, for terms that are dereferenced and are neither atoms nor safe integers. */
export function unifyObjects(engine: Engine, left: Struct, right: Struct): boolean {
  if (left.tag !== STRUCT_TAG || right.tag !== STRUCT_TAG || left.arity === 0) return unifyIn(engine, left, right);
  if (left.name !== right.name || left.arity !== right.arity) return false;
  // A search through a list of records mostly fails on their keys.
  const x = left.first;
  const y = right.first;
  if (
    typeof x === "string" ? typeof y === "string" && x !== y : typeof x === "number" && typeof y === "number" && x !== y
  )
    return false;
  const outcome = left === right ? 0 : unifyParts(engine, left, right, left.arity, MOST_PAIRS);
  return outcome >= 0 || (outcome === TOO_LARGE && unify(left, right, engine));
}

/** As `unifyHead`. Most dynamic clauses have ground heads, which need no slots. */
export function matchesHead(engine: Engine, head: Callable, args: readonly Term[], slots: Slots): boolean {
  if (typeof head === "string") return true;
  if (!terms.isGround(head)) return unifyHead(head.args, args, slots, engine);
  for (let i = 0; i < args.length; i++) if (!unifyIn(engine, head.arg(i), args[i])) return false;
  return true;
}

/** A copy of its own, so that V8 sees in it only what is unified. */
const tagOf = (term: Term): number =>
  typeof term === "string" ? ATOM_TAG : typeof term === "number" ? SMALL_INTEGER_TAG : (term as Struct).tag;

/**
 * Unifies the arguments of two terms that have the same functor, or with an arity of 0 the two terms themselves. Returns
 * what is left of the allowance, `FAILED` or `TOO_LARGE`. Only a compound argument that is not the last needs a call.
 */
const unifyParts = (engine: Engine, a: Term, b: Term, arity: number, allowance: number): number => {
  let x = arity === 0 ? a : (a as Struct).first;
  let y = arity === 0 ? b : (b as Struct).first;
  for (let next = 1; ; next++) {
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
    if (xTag === VAR_TAG) {
      if (!bind(engine, x as Var, y, yTag)) return FAILED;
    } else if (yTag === VAR_TAG) {
      if (!bind(engine, y as Var, x, xTag)) return FAILED;
    } else if (xTag !== yTag) return FAILED;
    else if (xTag === STRUCT_TAG) {
      const inner = (x as Struct).arity;
      if ((x as Struct).name !== (y as Struct).name || inner !== (y as Struct).arity) return FAILED;
      if (x !== y && inner > 0) {
        if ((allowance -= 1 + (inner >> 3)) < 0) return TOO_LARGE;
        if (next >= arity) {
          a = x;
          b = y;
          x = (a as Struct).first;
          y = (b as Struct).first;
          arity = inner;
          next = 0;
          continue;
        }
        if ((allowance = unifyParts(engine, x, y, inner, allowance)) < 0) return allowance;
      }
    } else if (xTag === ATOM_TAG) {
      // V8 does a comparison inline only if it always meets one type.
      if (x !== y) return FAILED;
    } else if (xTag === SMALL_INTEGER_TAG ? x !== y : !sameAtomic(x, y)) return FAILED;
    if (next >= arity) return allowance;
    if (next === 1) {
      x = (a as Struct).second;
      y = (b as Struct).second;
    } else if (arity === 3) {
      x = (a as Struct).last as Term;
      y = (b as Struct).last as Term;
    } else {
      x = ((a as Struct).last as Term[])[next];
      y = ((b as Struct).last as Term[])[next];
    }
  }
};

/** Of two variables, the younger is bound to the older. */
const bind = (engine: Engine, variable: Var, value: Term, tag: number): boolean => {
  if (tag === VAR_TAG) {
    const other = value as Var;
    if (other === variable) return true;
    if (other.id > variable.id) {
      value = variable;
      variable = other;
    }
    (value as Var).mode = ENCLOSED;
  } else if (tag === STRUCT_TAG && variable.mode !== LOOSE && occursIn(engine, variable, value)) return false;
  variable.ref = value;
  if (variable.id < engine.boundary) engine.top.trail = new TrailCell(variable, engine.top.trail);
  return true;
};
