import { ENCLOSED, STRUCT_TAG, UNREAD, VAR_TAG, sameAtomic } from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import { unify } from "../terms/unify.js";
import type { Engine } from "./engine.js";
import { follow, isCompound, isVar } from "./tags.js";

/** So many pairs of compound terms are unified by recursion, which bounds both its depth and repeated work. */
const MOST_PAIRS = 256;

const NO_TAG = -1;
const FAILED = -1;
const TOO_LARGE = -2;

/** The general `unify`, specialised to the engine's bindings. It allocates nothing for terms of ordinary size. */
export function unifyIn(engine: Engine, left: Term, right: Term): boolean {
  const a = follow(left);
  const b = follow(right);
  if (!isCompound(a) || !isCompound(b)) return unifyLeaf(engine, a, b);
  const outcome = unifyStructs(engine, a, b, MOST_PAIRS);
  // Starting again is harmless: the parts that were unified are now equal.
  return outcome === TOO_LARGE ? unify(a, b, engine) : outcome !== FAILED;
}

/** Returns what is left of the allowance, `FAILED` or `TOO_LARGE`. Each argument's tag is read once, and the usual pairs need no call. */
const unifyStructs = (engine: Engine, a: Struct, b: Struct, allowance: number): number => {
  if (a === b) return allowance;
  const { args } = a;
  const others = b.args;
  if (a.name !== b.name || args.length !== others.length) return FAILED;
  if (allowance-- === 0) return TOO_LARGE;
  for (let i = 0; i < args.length; i++) {
    let x = args[i];
    let y = others[i];
    let xTag, yTag;
    while ((xTag = typeof x === "object" ? x.tag : NO_TAG) === VAR_TAG && (x as Var).ref !== undefined)
      x = (x as Var).ref!;
    while ((yTag = typeof y === "object" ? y.tag : NO_TAG) === VAR_TAG && (y as Var).ref !== undefined)
      y = (y as Var).ref!;
    if (xTag === NO_TAG && yTag === NO_TAG) {
      if (typeof x === "string" ? typeof y !== "string" || x !== y : x !== y) return FAILED;
    } else if (xTag === STRUCT_TAG && yTag === STRUCT_TAG) {
      if ((allowance = unifyStructs(engine, x as Struct, y as Struct, allowance)) < 0) return allowance;
    } else if (xTag === VAR_TAG && yTag === NO_TAG && (x as Var).mode !== UNREAD) engine.set(x as Var, y);
    else if (yTag === VAR_TAG && xTag === NO_TAG && (y as Var).mode !== UNREAD) engine.set(y as Var, x);
    else if ((allowance = unifyRest(engine, follow(x), follow(y), allowance)) < 0) return allowance;
  }
  return allowance;
};

const unifyRest = (engine: Engine, x: Term, y: Term, allowance: number): number => {
  if (isCompound(x) && isCompound(y)) return unifyStructs(engine, x, y, allowance);
  return unifyLeaf(engine, x, y) ? allowance : FAILED;
};

/** The terms are dereferenced, and at most one is compound. Each `===` meets one type, which V8 does inline. */
const unifyLeaf = (engine: Engine, a: Term, b: Term): boolean => {
  if (isVar(a)) {
    if (!isVar(b)) return bind(engine, a, b);
    if (a === b) return true;
    const older = a.id < b.id ? a : b;
    older.mode = ENCLOSED;
    engine.set(older === a ? b : a, older);
    return true;
  }
  if (isVar(b)) return bind(engine, b, a);
  return typeof a === "string" ? typeof b === "string" && a === b : sameAtomic(a, b);
};

const bind = (engine: Engine, variable: Var, value: Term): boolean => {
  if (isCompound(value) && engine.wouldCycle(variable, value)) return false;
  engine.set(variable, value);
  return true;
};
