import { ENCLOSED, STRUCT_TAG, UNREAD, VAR_TAG, deref, sameAtomic } from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import { unify } from "../terms/unify.js";
import type { Engine } from "./engine.js";

/** So many pairs of compound terms are unified by recursion, which bounds both its depth and repeated work. */
const MOST_PAIRS = 256;

const FAILED = -1;
const TOO_LARGE = -2;

// These are private so that V8 sees only the engine's few classes in them, and none of Γ's.
const isVar = (term: Term): term is Var => typeof term === "object" && term.tag === VAR_TAG;
const isCompound = (term: Term): term is Struct => typeof term === "object" && term.tag === STRUCT_TAG;

const follow = (term: Term): Term => {
  while (isVar(term)) {
    if (term.ref === undefined) return term.mode === UNREAD ? deref(term) : term;
    term = term.ref;
  }
  return term;
};

/** The general `unify`, specialised to the engine's bindings. It allocates nothing for terms of ordinary size. */
export function unifyIn(engine: Engine, left: Term, right: Term): boolean {
  const a = follow(left);
  const b = follow(right);
  if (!isCompound(a) || !isCompound(b)) return unifyLeaf(engine, a, b);
  const outcome = unifyStructs(engine, a, b, MOST_PAIRS);
  // Starting again is harmless: the parts that were unified are now equal.
  return outcome === TOO_LARGE ? unify(a, b, engine) : outcome !== FAILED;
}

/** Returns what is left of the allowance, `FAILED` or `TOO_LARGE`. */
const unifyStructs = (engine: Engine, a: Struct, b: Struct, allowance: number): number => {
  if (a === b) return allowance;
  const { args } = a;
  const others = b.args;
  if (a.name !== b.name || args.length !== others.length) return FAILED;
  if (allowance-- === 0) return TOO_LARGE;
  for (let i = 0; i < args.length && allowance >= 0; i++) {
    const x = follow(args[i]);
    const y = follow(others[i]);
    if (isCompound(x) && isCompound(y)) allowance = unifyStructs(engine, x, y, allowance);
    else if (!unifyLeaf(engine, x, y)) return FAILED;
  }
  return allowance;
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
