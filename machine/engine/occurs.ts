import { charge } from "../effort.js";
import { LARGE } from "../terms/rebuild.js";
import { STRUCT_TAG, Stamp, type Struct, type Term, type Undoable, type Var } from "../terms/term.js";
import { follow, isCompound, isVar } from "./tags.js";

/** A term with fewer compound nodes than this is cheaper to walk again than to stamp. */
const SMALL = 16;

function needsWalk({ groundness }: Struct): boolean {
  return groundness === false || (groundness !== true && !groundness.valid);
}

/** The occurs check. It stamps a large term that turns out ground, so that passing a list around stays linear. */
export function occursIn(variable: Var, part: Term, trail: (Var | Undoable)[]): boolean {
  const root = follow(part);
  if (!isCompound(root)) return root === variable;
  if (!needsWalk(root)) return false;
  const left = search(variable, root, SMALL);
  return left === FOUND || (left === TOO_LARGE && occursInLarge(variable, root, trail));
}

const FOUND = -1;
const TOO_LARGE = -2;

/** Walks a small term without allocating. Returns what is left of the allowance, `FOUND` or `TOO_LARGE`. */
function search(variable: Var, { args }: Struct, allowance: number): number {
  if (--allowance === 0) return TOO_LARGE;
  for (let i = 0; i < args.length && allowance > 0; i++) {
    const arg = follow(args[i]);
    if (typeof arg !== "object") continue;
    if (arg === variable) return FOUND;
    if (arg.tag === STRUCT_TAG && needsWalk(arg)) allowance = search(variable, arg, allowance);
  }
  return allowance;
}

function occursInLarge(variable: Var, root: Struct, trail: (Var | Undoable)[]): boolean {
  const nodes = [root];
  let seen: Set<Struct> | undefined;
  let open = false;
  for (let i = 0; i < nodes.length; i++) {
    const { args } = nodes[i];
    charge(args.length);
    for (let j = 0; j < args.length; j++) {
      const arg = follow(args[j]);
      if (isVar(arg)) {
        if (arg === variable) return true;
        open = true;
      } else if (isCompound(arg) && needsWalk(arg) && !seen?.has(arg)) {
        if (nodes.push(arg) > LARGE * 64) (seen ??= new Set()).add(arg);
      }
    }
  }
  if (!open && nodes.length >= SMALL) {
    const last = trail.at(-1);
    const stamp = last instanceof Stamp ? last : new Stamp();
    if (stamp !== last) trail.push(stamp);
    for (const node of nodes) node.groundness = stamp;
  }
  return false;
}
