import type { IdSet } from "../collections/id-set.js";
import type { Cell } from "../collections/store.js";
import { Var, type Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Position } from "./position.js";

/** A variable of Γ. It is private to one actor until it gets an entry on the board, and common from then on. */
export class Variable extends Var implements Cell<VariableRecord | undefined> {
  content: VariableRecord | undefined = undefined;
}

/** Stands for the outcome of a call to facts or to a source. The outside gives it a new value when that may differ. */
export class Dependency extends Variable {}

/** The value of a dependency that nothing has changed yet. */
export const FIRST_VERSION = -1;

/** One equation of an actor's σ about a common variable, where the other actors can find it. */
export class Binding {
  constructor(
    readonly id: number,
    readonly variable: Variable,
    readonly value: Term,
    readonly position: Position,
    /** Whether every actor sees it, whatever its position: an input, or an override. */
    readonly imposed: boolean,
    /** The value with all that the maker bound later filled in, for those who come after the maker. */
    readonly final: { readonly value: Term; readonly from: Position } | undefined,
  ) {}

  get maker(): Actor {
    return this.position.actor;
  }
}

/** What the board knows about a common variable. */
export class VariableRecord {
  constructor(
    readonly imposed: Binding | undefined,
    readonly bindings: IdSet<Binding>,
    /** The bindings whose values contain the variable. */
    readonly mentions: IdSet<Binding>,
    readonly readers: IdSet<Actor>,
    /** The actors whose goals contain the variable, but for the target. */
    readonly holders: IdSet<Actor>,
    /** Where it became common. */
    readonly home: Position | undefined,
  ) {}

  withImposed(imposed: Binding | undefined): VariableRecord {
    return new VariableRecord(imposed, this.bindings, this.mentions, this.readers, this.holders, this.home);
  }

  withBindings(bindings: IdSet<Binding>): VariableRecord {
    return new VariableRecord(this.imposed, bindings, this.mentions, this.readers, this.holders, this.home);
  }

  withMentions(mentions: IdSet<Binding>): VariableRecord {
    return new VariableRecord(this.imposed, this.bindings, mentions, this.readers, this.holders, this.home);
  }

  withReaders(readers: IdSet<Actor>): VariableRecord {
    return new VariableRecord(this.imposed, this.bindings, this.mentions, readers, this.holders, this.home);
  }

  withHolders(holders: IdSet<Actor>): VariableRecord {
    return new VariableRecord(this.imposed, this.bindings, this.mentions, this.readers, holders, this.home);
  }

  withHome(home: Position): VariableRecord {
    return new VariableRecord(this.imposed, this.bindings, this.mentions, this.readers, this.holders, home);
  }
}

export const BLANK = new VariableRecord(undefined, undefined, undefined, undefined, undefined, undefined);
