import { ENCLOSED, STRUCT_TAG, UNREAD, VAR_TAG, deref, sameAtomic } from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import { unify } from "../terms/unify.js";
import type { Engine } from "./engine.js";

/** So many pairs of compound terms are unified by recursion. What is left goes to the general `unify`. */
const MOST_PAIRS = 256;

const FAILED = -1;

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
  if (a === b) return true;
  if (isCompound(a) && isCompound(b)) return unifyStructs(engine, a, b, MOST_PAIRS) !== FAILED;
  return unifyLeaf(engine, a, b);
}

/** The terms are dereferenced and distinct, and at most one is compound. */
function unifyLeaf(engine: Engine, a: Term, b: Term): boolean {
  if (!isVar(a)) return isVar(b) ? bind(engine, b, a) : typeof a === "object" && sameAtomic(a, b);
  if (!isVar(b)) return bind(engine, a, b);
  const older = a.id < b.id ? a : b;
  older.mode = ENCLOSED;
  engine.set(older === a ? b : a, older);
  return true;
}

function bind(engine: Engine, variable: Var, value: Term): boolean {
  if (isCompound(value) && engine.wouldCycle(variable, value)) return false;
  engine.set(variable, value);
  return true;
}

/** Returns what is left of the allowance, or `FAILED`. Counting pairs bounds both depth and repeated work. */
function unifyStructs(engine: Engine, a: Struct, b: Struct, allowance: number): number {
  const { args } = a;
  const others = b.args;
  if (a.name !== b.name || args.length !== others.length) return FAILED;
  if (allowance-- === 0) return unify(a, b, engine) ? 0 : FAILED;
  for (let i = 0; i < args.length; i++) {
    const x = follow(args[i]);
    const y = follow(others[i]);
    if (x === y) continue;
    if (isCompound(x) && isCompound(y)) allowance = unifyStructs(engine, x, y, allowance);
    else if (!unifyLeaf(engine, x, y)) return FAILED;
    if (allowance === FAILED) return FAILED;
  }
  return allowance;
}
