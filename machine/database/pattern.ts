import type { Walk } from "../terms/rebuild.js";
import { Float, Struct, Var, sameAtomic, type Term } from "../terms/term.js";
import { sameFunctor } from "../terms/unify.js";

/** A pattern keeps no more nodes of an argument than this, which also bounds the recursion below. */
const MOST_NODES = 64;
const HOLE = new Var(0);

/** What a call has bound of one argument, with a hole for the rest. */
export class Pattern {
  readonly term: Term;
  /** The same for the same pattern, and for no other. */
  key = "";
  /** Whether the argument has no variable among the nodes that are kept. */
  whole = true;
  private nodes = 0;

  constructor(argument: Term, walk: Walk) {
    this.term = this.copy(argument, walk);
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
      this.key += "_";
      return HOLE;
    }
    if (term instanceof Struct) {
      this.key += `s${term.args.length}/${term.name.length}:${term.name}`;
      const args = term.args.map((arg) => this.copy(arg, walk));
      return new Struct(term.name, args, false);
    }
    if (typeof term === "string") this.key += `a${term.length}:${term}`;
    else this.key += term instanceof Float ? `f${Object.is(term.value, -0) ? "-0" : term.value};` : `i${term};`;
    return term;
  }
}

function overlap(pattern: Term, term: Term): boolean {
  if (pattern instanceof Var || term instanceof Var) return true;
  if (!(pattern instanceof Struct)) return sameAtomic(pattern, term);
  return sameFunctor(pattern, term) && pattern.args.every((arg, i) => overlap(arg, term.args[i]));
}
