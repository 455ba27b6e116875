// A pattern is what a call has bound of one argument, with a hole for the rest.
import type { Walk } from "../terms/rebuild.js";
import { hashOfRoot, mix } from "../terms/term-set.js";
import { Struct, Var, packed, sameAtomic, type Term } from "../terms/term.js";
import { sameFunctor } from "../terms/unify.js";
import { AS_WRITTEN, deepKey } from "./keys.js";

/** A pattern keeps no more nodes of an argument than this, which also bounds the recursion below. */
const MOST_NODES = 64;
const HOLE = new Var(0);
/** Stands for the nodes that are not kept. */
const BEYOND = new Var(1);

/** Which parts of an argument are bound: all, none, or its functor and then something of each of its own arguments. */
export type Shape = "+" | "-" | readonly Shape[];

export function patternOf(argument: Term, walk: Walk): Term {
  const root = walk(argument);
  return root instanceof Struct ? patternOfCompound(root, walk) : root instanceof Var ? HOLE : root;
}

function patternOfCompound(root: Struct, walk: Walk): Term {
  let nodes = 0;
  const copy = (written: Term): Term => {
    if (++nodes > MOST_NODES) return BEYOND;
    const term = walk(written);
    if (!(term instanceof Struct)) return term instanceof Var ? HOLE : term;
    const args = term.args.map(copy);
    return args.every((arg, i) => arg === term.arg(i)) ? term : packed(term.name, args, false);
  };
  return copy(root);
}

export function shapeOf(pattern: Term): Shape {
  return hasHole(pattern) ? innerShape(pattern) : "+";
}

function hasHole(pattern: Term): boolean {
  return pattern instanceof Struct ? pattern.args.some(hasHole) : pattern === HOLE;
}

function innerShape(pattern: Term): Shape {
  if (!(pattern instanceof Struct)) return pattern instanceof Var ? "-" : "+";
  const shapes = pattern.args.map(innerShape);
  return shapes.every((shape) => shape === "+") ? "+" : shapes;
}

/** The hash of the only patterns of these shapes that may admit the terms. `undefined` if others may too. */
export function hashFor(shapes: readonly Shape[], terms: readonly Term[]): number | undefined {
  let hash = 0;
  for (let i = 0; i < shapes.length; i++) {
    const shape = shapes[i];
    const term = terms[i];
    if (shape === "-") continue;
    if (term instanceof Var) return undefined;
    let part: number | undefined = 0;
    if (term instanceof Struct && shape === "+") part = deepKey(term, AS_WRITTEN, MOST_NODES);
    else if (term instanceof Struct && term.arity === shape.length)
      part = hashFor(shape as readonly Shape[], term.args);
    if (part === undefined) return undefined;
    hash = mix(mix(hash, hashOfRoot(term)), part);
  }
  return hash;
}

/** False only if the terms cannot unify with the arguments that the patterns were made of. */
export function admit(patterns: readonly Term[], terms: readonly Term[]): boolean {
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    const term = terms[i];
    if (pattern instanceof Var || term instanceof Var) continue;
    if (!(pattern instanceof Struct)) {
      if (!sameAtomic(pattern, term)) return false;
    } else if (!sameFunctor(pattern, term) || !admit(pattern.args, term.args)) return false;
  }
  return true;
}
