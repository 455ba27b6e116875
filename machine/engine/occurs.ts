import { charge } from "../effort.js";
import { LARGE } from "../terms/rebuild.js";
import { Stamp, Struct, Var, deref, type Term, type Undoable } from "../terms/term.js";

/** A term with fewer compound nodes than this is cheaper to walk again than to stamp. */
const SMALL = 16;

function needsWalk({ groundness }: Struct): boolean {
  return groundness === false || (groundness !== true && !groundness.valid);
}

/** The occurs check. It stamps a large term that turns out ground, so that passing a list around stays linear. */
export function occursIn(variable: Var, part: Term, trail: (Var | Undoable)[]): boolean {
  const root = deref(part);
  if (!(root instanceof Struct)) return root === variable;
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
    if (typeof args[i] !== "object") continue;
    const arg = deref(args[i]);
    if (arg === variable) return FOUND;
    if (arg instanceof Struct && needsWalk(arg)) allowance = search(variable, arg, allowance);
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
      const arg = deref(args[j]);
      if (arg instanceof Var) {
        if (arg === variable) return true;
        open = true;
      } else if (arg instanceof Struct && needsWalk(arg) && !seen?.has(arg)) {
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
