import { charge } from "../effort.js";
import { LARGE } from "../terms/rebuild.js";
import * as terms from "../terms/term.js";
import type { Struct, Term, Var } from "../terms/term.js";
import type { Engine } from "./engine.js";
import { pushTrail } from "./frames.js";
import * as tags from "./tags.js";

// V8 loads and checks an import at each use, but folds a constant of this module into the code.
const { STRUCT_TAG, Stamp, UNREAD, VAR_TAG, setArg, sharesTerms } = terms;
const { follow } = tags;
const isVar: typeof tags.isVar = tags.isVar;
const isCompound: typeof tags.isCompound = tags.isCompound;

/** A term with fewer compound nodes than this is cheaper to walk again than to stamp. */
const SMALL = 16;
const FOUND = -1;
const TOO_LARGE = -2;

const needsWalk = ({ groundness }: Struct): boolean =>
  groundness === false || (groundness !== true && !groundness.valid);

/** The occurs check, if it is on. It notes which terms turn out ground, so that passing a list around stays linear. */
export function occursIn(engine: Engine, variable: Var, part: Term): boolean {
  if (!engine.flags.occursCheck) return false;
  const root = follow(part);
  if (!isCompound(root)) return root === variable;
  if (!needsWalk(root)) return false;
  const left = search(engine, variable, root, SMALL);
  return left < 0 && (left === FOUND || occursInLarge(engine, variable, root));
}

/** Walks a small term without allocating. Returns what is left of the allowance, `FOUND` or `TOO_LARGE`. */
const search = (engine: Engine, variable: Var, term: Struct, allowance: number): number => {
  if (--allowance === 0) return TOO_LARGE;
  let isGround = true;
  for (let i = 0; i < term.arity; i++) {
    let arg = term.arg(i);
    if (typeof arg === "string" || typeof arg === "number") continue;
    if ((arg as Var).tag === VAR_TAG) {
      const { ref, id, mode } = arg as Var;
      if (ref === undefined && mode !== UNREAD) {
        if (arg === variable) return FOUND;
        isGround = false;
        continue;
      }
      if (id >= engine.boundary) arg = settled(engine, term, i, arg as Var);
      if (id < engine.boundary || isVar(arg)) {
        isGround = false;
        if (typeof ref === "string" || typeof ref === "number") continue;
        arg = follow(arg);
        if (isVar(arg) && arg === variable) return FOUND;
      }
      if (typeof arg === "string" || typeof arg === "number") continue;
    }
    if ((arg as Struct).tag !== STRUCT_TAG) continue;
    if (needsWalk(arg as Struct) && (allowance = search(engine, variable, arg as Struct, allowance)) < 0)
      return allowance;
    if ((arg as Struct).groundness !== true) isGround = false;
  }
  if (isGround && sharesTerms()) term.groundness = true;
  return allowance;
};

/**
 * Puts a variable's value in its place, if the variable is younger than every choice point. The term that holds it is
 * younger still, so whatever takes the binding back drops the term too.
 */
const settled = ({ boundary }: Engine, term: Struct, index: number, variable: Var): Term => {
  if (variable.id < boundary || !sharesTerms()) return variable;
  let value: Term = variable;
  while (isVar(value) && value.ref !== undefined && value.id >= boundary) value = value.ref;
  setArg(term, index, value);
  return value;
};

function occursInLarge(engine: Engine, variable: Var, root: Struct): boolean {
  const nodes = [root];
  let seen: Set<Struct> | undefined;
  let open = false;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    charge(node.arity);
    for (let j = 0; j < node.arity; j++) {
      const written = node.arg(j);
      const arg = isVar(written) ? follow(settled(engine, node, j, written)) : written;
      if (isVar(arg)) {
        if (arg === variable) return true;
        open = true;
      } else if (isCompound(arg) && needsWalk(arg) && !seen?.has(arg)) {
        if (nodes.push(arg) > LARGE * 64) (seen ??= new Set()).add(arg);
      }
    }
  }
  if (!open) noteGround(engine, nodes);
  return false;
}

/** Parents come before their children. A node that is ground only while some binding lasts gets a stamp. */
function noteGround({ top }: Engine, nodes: readonly Struct[]): void {
  for (let i = nodes.length - 1; i >= 0; i--) {
    const node = nodes[i];
    let isGround = sharesTerms();
    for (let j = 0; isGround && j < node.arity; j++) isGround = terms.isGround(node.arg(j));
    if (!isGround && !(top.trail?.entry instanceof Stamp)) pushTrail(top, new Stamp());
    node.groundness = isGround || (top.trail!.entry as terms.Stamp);
  }
}
