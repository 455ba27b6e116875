import { charge } from "../effort.js";
import { keepSpecimen } from "../specimens.js";
import { LARGE } from "./rebuild.js";
import type { Struct, Term } from "./term.js";

/** The pairs of subterms that a walk over two terms has yet to visit. */
export class PairStack {
  private readonly terms: Term[] = [];
  private visits = 0;
  private met: Map<Struct, Struct | Set<Struct>> | undefined = undefined;

  /** Pushes so that the leftmost pair pops first, its left term before its right. */
  pushArguments(a: Struct, b: Struct): void {
    charge(a.arity);
    if (++this.visits > LARGE * 64 && this.hasMet(a, b)) return;
    for (let i = a.arity - 1; i >= 0; i--) this.terms.push(b.arg(i), a.arg(i));
  }

  pop(): Term {
    return this.terms.pop()!;
  }

  isEmpty(): boolean {
    return this.terms.length === 0;
  }

  /** Skipping a pair that has been met keeps shared subterms linear, and ends the walk of cyclic ones. */
  private hasMet(a: Struct, b: Struct): boolean {
    this.met ??= new Map();
    const partners = this.met.get(a);
    if (partners === b || (partners instanceof Set && partners.has(b))) return true;
    if (partners instanceof Set) partners.add(b);
    else this.met.set(a, partners === undefined ? b : new Set([partners, b]));
    return false;
  }
}

keepSpecimen(PairStack);
