import { charge } from "../effort.js";
import { LARGE } from "../terms/rebuild.js";
import * as terms from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import type { Engine } from "./engine.js";
import { follow, isCompound, isVar } from "./tags.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { STRUCT_TAG, Stamp, UNREAD, VAR_TAG, deref } = terms;

/** A term with fewer compound nodes than this is cheaper to walk again than to stamp. */
const SMALL = 16;

const needsWalk = ({ groundness }: Struct): boolean =>
  groundness === false || (groundness !== true && !groundness.valid);

/** The occurs check, if it is on. It stamps a large term that turns out ground, so that passing a list around stays linear. */
export function occursIn(engine: Engine, variable: Var, part: Term): boolean {
  if (!engine.flags.occursCheck) return false;
  const left = search(variable, part, SMALL);
  return left < 0 && (left === FOUND || occursInLarge(variable, follow(part) as Struct, engine));
}

const FOUND = -1;
const TOO_LARGE = -2;

/** Walks a small term without allocating. Returns what is left of the allowance, `FOUND` or `TOO_LARGE`. */
const search = (variable: Var, term: Term, allowance: number): number => {
  while (typeof term !== "string" && typeof term !== "number") {
    const { tag } = term as Var | Struct;
    if (tag === VAR_TAG) {
      const other = term as Var;
      if (other.ref !== undefined) term = other.ref;
      else if (other.mode === UNREAD) term = deref(other);
      else return other === variable ? FOUND : allowance;
      continue;
    }
    const compound = term as Struct;
    if (tag !== STRUCT_TAG || !needsWalk(compound)) break;
    if (--allowance === 0) return TOO_LARGE;
    const { arity } = compound;
    if (arity > 3 || arity === 0) return searchAll(variable, compound.args, allowance);
    term = compound.first;
    if (arity === 1) continue;
    if ((allowance = search(variable, term, allowance)) < 0) break;
    term = compound.second;
    if (arity === 2) continue;
    if ((allowance = search(variable, term, allowance)) < 0) break;
    term = compound.last as Term;
  }
  return allowance;
};

const searchAll = (variable: Var, args: readonly Term[], allowance: number): number => {
  for (let i = 0; i < args.length && allowance > 0; i++) allowance = search(variable, args[i], allowance);
  return allowance;
};

function occursInLarge(variable: Var, root: Struct, { top }: Engine): boolean {
  const nodes = [root];
  let seen: Set<Struct> | undefined;
  let open = false;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    charge(node.arity);
    for (let j = 0; j < node.arity; j++) {
      const arg = follow(node.arg(j));
      if (isVar(arg)) {
        if (arg === variable) return true;
        open = true;
      } else if (isCompound(arg) && needsWalk(arg) && !seen?.has(arg)) {
        if (nodes.push(arg) > LARGE * 64) (seen ??= new Set()).add(arg);
      }
    }
  }
  if (!open && nodes.length >= SMALL) {
    const last = top.trail?.entry;
    const stamp = last instanceof Stamp ? last : new Stamp();
    if (stamp !== last) top.trail = { entry: stamp, below: top.trail };
    for (const node of nodes) node.groundness = stamp;
  }
  return false;
}
