// The oracle's own unification. It repeats the machine's work on purpose: a shared fault would go unseen.
import { Float, Struct, type Term, Var, struct } from "../../machine/terms/term.js";
import { CONTEXT, contextObserved } from "./stops.js";

/** Bindings kept beside the terms, which are never changed. */
export class Substitution {
  private readonly values = new Map<Var, Term>();
  private readonly trail: Var[] = [];

  /** A point that `undo` can return to. */
  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    for (const variable of this.trail.splice(mark)) this.values.delete(variable);
  }

  /** With the occurs check. A failure may leave bindings behind, for `undo` to remove. */
  unify(left: Term, right: Term): boolean {
    return everyPair(left, right, (first, second) => {
      const a = this.walk(first);
      const b = this.walk(second);
      if (a === b) return true;
      if (a instanceof Var) return this.bind(a, b);
      if (b instanceof Var) return this.bind(b, a);
      return decompose(a, b);
    });
  }

  resolve(term: Term): Term {
    return rebuild(term, (variable) => this.walk(variable));
  }

  walk(term: Term): Term {
    while (term instanceof Var && this.values.has(term)) term = this.values.get(term)!;
    return term;
  }

  private bind(variable: Var, value: Term): boolean {
    if (this.occurs(variable, value)) return false;
    this.values.set(variable, value);
    this.trail.push(variable);
    return true;
  }

  private occurs(variable: Var, term: Term): boolean {
    if (!(term instanceof Struct)) return term === variable;
    // Iterating a set visits what is added on the way, each shared subterm once.
    const reached = new Set<Term>([term]);
    for (const next of reached) if (next instanceof Struct) for (const arg of next.args) reached.add(this.walk(arg));
    return reached.has(variable);
  }
}

type Pair = readonly [Term, Term];

/** A pair of terms is settled one way or the other, or depends on further pairs. */
type Verdict = boolean | readonly Pair[];

/** Whether `judge` accepts the pair and every pair that it leads to. */
export function everyPair(left: Term, right: Term, judge: (left: Term, right: Term) => Verdict): boolean {
  const pending: Pair[] = [[left, right]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const verdict = judge(...pair);
    if (verdict === false) return false;
    if (verdict !== true) for (const next of verdict) pending.push(next);
  }
  return true;
}

/** Compares the outermost symbols, taking variables as constants, and pairs up the arguments. */
export function decompose(a: Term, b: Term): Verdict {
  if (a === CONTEXT || b === CONTEXT) throw contextObserved();
  if (a instanceof Float && b instanceof Float) return Object.is(a.value, b.value);
  if (!(a instanceof Struct && b instanceof Struct)) return a === b;
  return a.name === b.name && a.args.length === b.args.length && a.args.map((arg, i): Pair => [arg, b.args[i]]);
}

/** Copies a term with its variables replaced. A compound replacement is rebuilt in its turn. */
export function rebuild(term: Term, replace: (variable: Var) => Term): Term {
  const replaced = (part: Term): Term => (part instanceof Var ? replace(part) : part);
  const root = replaced(term);
  if (!(root instanceof Struct)) return root;
  const copies = new Map<Term, Term>();
  const pending: Term[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (!(next instanceof Struct) || copies.has(next)) continue;
    const args = next.args.map(replaced);
    const uncopied = args.filter((arg) => arg instanceof Struct && !copies.has(arg));
    if (uncopied.length > 0) {
      pending.push(next);
      for (const arg of uncopied) pending.push(arg);
    } else {
      const copiedArgs = args.map((arg) => copies.get(arg) ?? arg);
      copies.set(next, struct(next.name, copiedArgs));
    }
  }
  return copies.get(root) ?? root;
}
