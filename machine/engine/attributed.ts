import { cons, type List } from "../collections/list.js";
import { ENCLOSED, LOOSE, Var, deref, type Term, type Undoable } from "../terms/term.js";
import type { Engine } from "./engine.js";
import { Frame, type Next } from "./frames.js";

/** One sort of thing that waits on variables, such as frozen goals or finite domains. */
export interface AttributeKind<Value> {
  /**
   * A variable that had this value has been bound to `other`, which is dereferenced: no variable, or an attributed one.
   * Other variables may have been bound by the same unification, and not yet have been heard of.
   */
  bound(engine: Engine, next: Frame, value: Value, other: Term): Next;
  /**
   * Goals that would put the value on a new variable again. They are shown in answers, and are how a constraint is
   * copied or passes from one actor to the next, so they must lose nothing. They call the library's predicates, and make no
   * variable, nor bind one. `told` is for whatever several variables share, so that it is said once.
   */
  goals(variable: Attributed, value: Value, told: Set<unknown>): Term[];
}

/** A variable's attributes, oldest first. The list is replaced, never changed. */
type Attributes = readonly (readonly [AttributeKind<unknown>, unknown])[];

/** A variable on which something waits. It takes the place of a plain one, and keeps that one's place in the standard order. */
export class Attributed extends Var {
  attributes: Attributes = [];
  /** What `ref` holds. Writing here binds the variable and wakes nothing. */
  declare value: Term | undefined;

  private constructor(
    id: number,
    readonly engine: Engine,
  ) {
    super(id, ENCLOSED);
  }

  /** The unbound variable itself if it is attributed, or else a new one that it is now bound to. */
  static from(variable: Var, engine: Engine): Attributed {
    if (variable instanceof Attributed) return variable;
    engine.world.expectWakeups();
    const attributed = new Attributed(variable.id, engine);
    engine.set(variable, attributed);
    return attributed;
  }

  get<Value>(kind: AttributeKind<Value>): Value | undefined {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i++) if (attributes[i][0] === kind) return attributes[i][1] as Value;
    return undefined;
  }

  /** Backtracking undoes it. `undefined` removes the attribute. */
  put<Value>(kind: AttributeKind<Value>, value: Value | undefined): void {
    const { attributes } = this;
    const found = attributes.findIndex(([known]) => known === kind);
    const entries: Attributes = value === undefined ? [] : [[kind as AttributeKind<unknown>, value]];
    this.engine.remember(new Replaced(this, attributes));
    const log = this.engine.attributeLog;
    if (log !== undefined) setAttributeLog(this.engine, { changed: cons<Attributed>(this, log.changed) });
    this.attributes = found < 0 ? [...attributes, ...entries] : attributes.toSpliced(found, 1, ...entries);
  }

  /** Binds it to an atomic value that `cause` has worked out, and wakes only the other kinds. */
  settle<Value>(value: Term, cause: AttributeKind<Value>): void {
    this.value = value;
    this.engine.remember(this);
    if (this.attributes.length > 1) this.wake(cause);
  }

  /** Every binding and unbinding of the engine's comes here, from generated code too. */
  private assign(value: Term | undefined): void {
    if (value instanceof Var && !isAttributed(value) && this.attributes.length > 0) {
      // Whichever is older, the attributes must stay, and there is no news for them.
      return value instanceof Attributed ? value.yieldTo(this) : this.engine.set(value, this);
    }
    this.value = value;
    if (value !== undefined) this.wake(undefined);
  }

  private yieldTo(other: Attributed): void {
    this.value = other;
    this.engine.remember(this);
  }

  private wake(except: unknown): void {
    for (const [kind, value] of this.attributes)
      if (kind !== except)
        this.engine.wake(
          (next) => new Frame<AttributeKind<unknown>, unknown, Attributed>(hear, next, kind, value, this),
        );
  }

  static {
    // An accessor, so that the code which binds plain variables needs no test for these.
    Object.defineProperty(this.prototype, "ref", {
      get(this: Attributed): Term | undefined {
        return this.value;
      },
      set(this: Attributed, value: Term | undefined): void {
        this.assign(value);
      },
    });
  }
}

/** Whether a dereferenced term is a variable with some attribute. */
export function isAttributed(term: Term): term is Attributed & { readonly hasAttributes: true } {
  return term instanceof Attributed && term.attributes.length > 0;
}

/** A term that an attribute keeps. That is as if it stood inside a structure. */
export function held(term: Term): Term {
  if (term instanceof Var && term.mode === LOOSE) term.mode = ENCLOSED;
  return term;
}

export interface AttributeLog {
  /** Newest first. */
  readonly changed: List<Attributed>;
}

/** Backtracking undoes it. */
export function setAttributeLog(engine: Engine, log: AttributeLog | undefined): void {
  const old = engine.attributeLog;
  engine.remember({ id: -1, undo: () => (engine.attributeLog = old) });
  engine.attributeLog = log;
}

function hear(
  engine: Engine,
  { next, a: kind, b: value, c }: Frame<AttributeKind<unknown>, unknown, Attributed>,
): Next {
  const other = deref(c!);
  // A goal that woke earlier may have taken the other's attributes away.
  return kind!.bound(engine, next, value, other instanceof Var ? Attributed.from(other, engine) : other);
}

class Replaced implements Undoable {
  readonly id: number;

  constructor(
    private readonly variable: Attributed,
    private readonly attributes: Attributes,
  ) {
    this.id = variable.id;
  }

  undo(): void {
    this.variable.attributes = this.attributes;
  }
}
