import type { IdSet } from "../collections/id-set.js";
import type { Cell } from "../collections/store.js";
import { Var, type Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Position } from "./position.js";

/** A variable of Γ. It is private to one actor until it gets an entry on the board, and common from then on. */
export class Variable extends Var implements Cell<VariableRecord | undefined> {
  // The entry lies in the variable, which saves an object for each. Read these only through `Store.open`.
  imposed: Binding | undefined = undefined;
  bindings: IdSet<Binding> = undefined;
  mentions: IdSet<Binding> = undefined;
  readers: IdSet<Actor> = undefined;
  holders: IdSet<Actor> = undefined;
  home: Position | undefined = undefined;

  /** A dependency has no home, but it always has a value. */
  get isCommon(): boolean {
    return this.home !== undefined || this.imposed !== undefined;
  }

  get content(): VariableRecord | undefined {
    if (!this.isCommon) return undefined;
    return new VariableRecord(this.imposed, this.bindings, this.mentions, this.readers, this.holders, this.home);
  }

  set content(record: VariableRecord | undefined) {
    const { imposed, bindings, mentions, readers, holders, home } = record ?? BLANK;
    this.imposed = imposed;
    this.bindings = bindings;
    this.mentions = mentions;
    this.readers = readers;
    this.holders = holders;
    this.home = home;
  }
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
  ) {}

  get maker(): Actor {
    return this.position.actor;
  }

  /** Whether every actor sees it, whatever its position. */
  get imposed(): boolean {
    return false;
  }

  /** The value with all that the maker bound later filled in, for those who come after the maker. */
  get final(): FinalValue | undefined {
    return undefined;
  }
}

interface FinalValue {
  readonly value: Term;
  readonly from: Position;
}

/** An input or an override. */
export class ImposedBinding extends Binding {
  override get imposed(): boolean {
    return true;
  }
}

export class FinalizedBinding extends Binding {
  constructor(
    { id, variable, value, position }: Binding,
    private readonly whole: FinalValue,
  ) {
    super(id, variable, value, position);
  }

  override get final(): FinalValue {
    return this.whole;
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
