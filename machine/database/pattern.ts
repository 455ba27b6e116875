import { asIs, type Walk } from "../terms/rebuild.js";
import { Float, Struct, Var, sameAtomic, type Term } from "../terms/term.js";
import { sameFunctor } from "../terms/unify.js";

/** A pattern keeps no more nodes of an argument than this, which also bounds the recursion below. */
const MOST_NODES = 64;
const HOLE = new Var(0);
const HOLE_KEY = "_";

/** Which parts of an argument are bound: all, none, or its functor and then something of each of its own arguments. */
export type Shape = "+" | "-" | readonly Shape[];

/** What a call has bound of one argument, with a hole for the rest. */
export class Pattern {
  readonly term: Term;
  /** The same for the same pattern, and for no other. */
  key = "";
  /** Whether the argument has no variable among the nodes that are kept. */
  private whole = true;
  private nodes = 0;

  constructor(argument: Term, walk: Walk) {
    this.term = this.copy(argument, walk);
  }

  get shape(): Shape {
    return this.whole ? "+" : shapeOf(this.term);
  }

  /** The key of the one pattern of this shape that may admit the term. `undefined` if several may. */
  static keyFor(shape: Shape, term: Term): string | undefined {
    if (shape === "-") return HOLE_KEY;
    if (shape !== "+" && term instanceof Struct && term.args.length === shape.length) {
      const inner = Pattern.keyForAll(shape, term.args);
      return inner === undefined ? undefined : functorKey(term) + inner;
    }
    const { whole, key } = new Pattern(term, asIs);
    return (shape === "+" ? whole : !(term instanceof Var)) ? key : undefined;
  }

  static keyForAll(shapes: readonly Shape[], terms: readonly Term[]): string | undefined {
    const keys = shapes.map((shape, i) => Pattern.keyFor(shape, terms[i]));
    return keys.includes(undefined) ? undefined : keys.join("");
  }

  /** False only if the term cannot unify with the argument. */
  admits(term: Term): boolean {
    return overlap(this.term, term);
  }

  private copy(written: Term, walk: Walk): Term {
    const cutOff = ++this.nodes > MOST_NODES;
    const term = cutOff ? HOLE : walk(written);
    if (term instanceof Var) {
      this.whole &&= cutOff;
      this.key += HOLE_KEY;
      return HOLE;
    }
    if (term instanceof Struct) {
      this.key += functorKey(term);
      const args = term.args.map((arg) => this.copy(arg, walk));
      return new Struct(term.name, args, false);
    }
    if (typeof term === "string") this.key += `a${term.length}:${term}`;
    else this.key += term instanceof Float ? `f${Object.is(term.value, -0) ? "-0" : term.value};` : `i${term};`;
    return term;
  }
}

function functorKey({ name, args }: Struct): string {
  return `s${args.length}/${name.length}:${name}`;
}

function shapeOf(pattern: Term): Shape {
  if (!(pattern instanceof Struct)) return pattern === HOLE ? "-" : "+";
  const shapes = pattern.args.map(shapeOf);
  return shapes.every((shape) => shape === "+") ? "+" : shapes;
}

function overlap(pattern: Term, term: Term): boolean {
  if (pattern instanceof Var || term instanceof Var) return true;
  if (!(pattern instanceof Struct)) return sameAtomic(pattern, term);
  return sameFunctor(pattern, term) && pattern.args.every((arg, i) => overlap(arg, term.args[i]));
}
