import { Var, type Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { IdSet } from "./id-set.js";
import type { Cell } from "./store.js";

/** A variable of Γ. It is private to one actor until it gets an entry on the board, and common from then on. */
export class Variable extends Var implements Cell<Entry | undefined> {
  content: Entry | undefined = undefined;
}

/** One equation of an actor's σ about a common variable, where the other actors can find it. */
export interface Binding {
  readonly id: number;
  readonly variable: Variable;
  readonly value: Term;
  readonly maker: Actor;
}

/** What the board knows about a common variable. */
export class Entry {
  constructor(
    readonly bindings: IdSet<Binding>,
    /** The bindings whose values contain the variable. */
    readonly mentions: IdSet<Binding>,
  ) {}

  withBindings(bindings: IdSet<Binding>): Entry {
    return new Entry(bindings, this.mentions);
  }

  withMentions(mentions: IdSet<Binding>): Entry {
    return new Entry(this.bindings, mentions);
  }
}

export const BLANK = new Entry(undefined, undefined);
