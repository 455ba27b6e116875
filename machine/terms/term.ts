import { charge } from "../effort.js";

/** An atom is its text, so atoms need no table and are collected like any string. */
export type Atom = string;

/** A safe integer is always a `number`, and any other always a `bigint`, so `===` compares integers. */
export type Integer = number | bigint;

export type Numeric = Integer | Float;
export type Callable = Atom | Struct;
export type Term = Atom | Integer | Float | PrologString | Var | Struct;

/** Boxed, because `2.0` and `2` are different terms. */
export class Float {
  declare readonly tag: typeof FLOAT_TAG;

  constructor(readonly value: number) {}
}

/** Boxed, because `"a"` and `a` are different terms. Only the dialect `swi` makes one. */
export class PrologString {
  declare readonly tag: typeof STRING_TAG;

  constructor(readonly text: string) {}
}

/** Never put inside a structure, nor aliased: binding it needs no occurs check. */
export const LOOSE = 0;
export const ENCLOSED = 1;
/** It stands for a variable of Γ whose value has yet to be looked up. */
export const UNREAD = 2;

export class Var {
  declare readonly tag: typeof VAR_TAG;
  /** Set only by the engine. The variables of Γ and of templates never have one. */
  ref: Term | undefined;
  /** It gives the standard order: older variables have lower ones. */
  readonly id: number;
  mode: typeof LOOSE | typeof ENCLOSED | typeof UNREAD;

  // Spelled so that it is small enough for V8 to inline everywhere.
  constructor(id: number, mode?: Var["mode"]) {
    if (mode === undefined) mode = 1 satisfies typeof ENCLOSED;
    this.id = id;
    this.mode = mode;
    this.ref = undefined;
  }

  /** Called once, when an `UNREAD` variable is first looked at. */
  read(): void {}
}

/** An entry of the engine's trail that is no binding. */
export interface Undoable {
  readonly tag?: undefined;
  /** The age of what it restores, as a variable's id. No choice point older than that needs the entry. */
  readonly id: number;
  undo(): void;
}

/** Stands until the engine undoes a binding that was made before it. */
export class Stamp implements Undoable {
  declare readonly tag: undefined;
  readonly id = -1;
  valid = true;

  undo(): void {
    this.valid = false;
  }
}

/** A compound term. Users make and get this form. The machine reads it too, but makes `Packed` ones. */
export class Struct {
  declare readonly tag: typeof STRUCT_TAG;

  /**
   * `true` as `groundness` means that no `Var`, bound or not, is inside. A stamp means that the occurs
   * check found every variable inside to be bound. `false` means nothing.
   */
  constructor(
    readonly name: Atom,
    readonly args: readonly Term[],
    public groundness: boolean | Stamp,
  ) {}

  get arity(): number {
    return this.args.length;
  }

  get first(): Term {
    return this.args[0];
  }

  get second(): Term {
    return this.args[1];
  }

  /** The third argument, or the array of them all if there are more. */
  get last(): Term | readonly Term[] {
    return this.arity > 3 ? this.args : this.args[2];
  }

  /** Counts from 0. As with `first` and `second`, one that is not there is `undefined`. */
  arg(index: number): Term {
    return this.args[index];
  }
}

/**
 * A `Struct` in one object, where an array would be two more. Its constructor does nothing, so V8 always inlines it:
 * where it does not, a `new` costs several times as much.
 */
class Packed implements Struct {
  declare readonly tag: typeof STRUCT_TAG;
  name!: Atom;
  arity!: number;
  groundness!: boolean | Stamp;
  first!: Term;
  second!: Term;
  /** An array here has the first two again, and only `setArg` may change it. */
  last!: Term | readonly Term[];

  /** This may make a new array, which `arg` does not. */
  get args(): readonly Term[] {
    const { arity, first, second, last } = this;
    if (arity > 3) return last as readonly Term[];
    return arity === 2 ? [first, second] : arity === 1 ? [first] : arity === 3 ? [first, second, last as Term] : [];
  }

  arg(index: number): Term {
    // Two terms may share an array, so the occurs check must see each one's own fields.
    if (index === 0 || index === 1) return index === 0 ? this.first : this.second;
    return this.arity > 3 ? (this.last as readonly Term[])[index] : index === 2 ? (this.last as Term) : undefined!;
  }

  toJSON(): Struct {
    return new Struct(this.name, this.args, this.groundness);
  }
}

// Its fields must hide the getters of a `Struct`, or they could not be written.
for (const field of ["arity", "first", "second", "last"])
  Object.defineProperty(Packed.prototype, field, { writable: true });
Object.setPrototypeOf(Packed.prototype, Struct.prototype);

export function isPacked(term: Term): term is Struct & { readonly isPacked: true } {
  return term instanceof Packed;
}

/** Takes the fields as they are. */
export function newStruct(
  name: Atom,
  arity: number,
  groundness: Struct["groundness"],
  first: Term,
  second?: Term,
  last?: Struct["last"],
): Struct {
  const term = new Packed();
  term.name = name;
  term.arity = arity;
  term.groundness = groundness;
  term.first = first;
  term.second = second!;
  term.last = last!;
  return term;
}

/** Use `struct`, which works `groundness` out. */
export function packed(name: Atom, args: readonly Term[], groundness: Struct["groundness"]): Struct {
  const { length } = args;
  const last = length > 3 ? args : length > 2 ? args[2] : undefined;
  return newStruct(name, length, groundness, args[0], length > 1 ? args[1] : undefined, last);
}

/** A new term with the same arguments, for `setArg` to change. */
export function shallowCopy(term: Struct): Struct {
  const { name, arity, first, second, last } = term;
  return newStruct(name, arity, false, first, second, arity > 3 ? term.args.slice() : last);
}

/** Only for a term that is still being made, or that `setarg/3` may change. */
export function setArg(term: Struct, index: number, value: Term): void {
  if (!(term instanceof Packed)) return void ((term.args as Term[])[index] = value);
  if (index === 0) term.first = value;
  else if (index === 1) term.second = value;
  if (term.arity > 3) (term.last as Term[])[index] = value;
  else if (index === 2) term.last = value;
}

/** The engine's hot paths tell terms apart by a tag. It is on the prototype, so it takes no room in a term. */
export const FLOAT_TAG = 0;
export const VAR_TAG = 1;
export const STRUCT_TAG = 2;
export const STRING_TAG = 3;
Object.defineProperty(Float.prototype, "tag", { value: FLOAT_TAG });
Object.defineProperty(Var.prototype, "tag", { value: VAR_TAG });
Object.defineProperty(Struct.prototype, "tag", { value: STRUCT_TAG });
Object.defineProperty(PrologString.prototype, "tag", { value: STRING_TAG });

export const NIL = "[]";
export const CONS = ".";

let isSharing = true;

/**
 * A ground term is shared, where any other would be copied. That must stop while a program runs that can change its terms,
 * so no term then counts as ground. Gives the setting that it replaces, which the caller must put back.
 */
export function shareGroundTerms(wanted: boolean): boolean {
  const was = isSharing;
  isSharing = wanted;
  return was;
}

export function sharesTerms(): boolean {
  return isSharing;
}

export function struct(name: Atom, args: readonly Term[]): Struct {
  let ground = isSharing;
  for (let i = 0; i < args.length; i++) if (!enclose(args[i])) ground = false;
  return packed(name, args, ground);
}

/** As `struct`, with no array. */
export function smallStruct(name: Atom, first: Term, second?: Term, third?: Term): Struct {
  const ground = Number(enclose(first)) & Number(enclose(second)) & Number(enclose(third));
  const arity = second === undefined ? 1 : third === undefined ? 2 : 3;
  return newStruct(name, arity, ground === 1 && isSharing, first, second, third);
}

/** Notes that the term is put inside a structure, and says whether it is known to be ground. */
const enclose = (term: Term | undefined): boolean => {
  if (typeof term !== "object") return true;
  if (term instanceof Struct) return term.groundness === true;
  if (!(term instanceof Var)) return true;
  if (term.mode === LOOSE) term.mode = ENCLOSED;
  return false;
};

/** Whether the term is known, without a walk, to hold no variable. */
export function isGround(term: Term): boolean {
  return term instanceof Struct ? term.groundness === true && isSharing : !(term instanceof Var);
}

/** Follows the engine's bindings. In an actor, this is what counts as looking at a variable. */
export function deref(term: Term): Term {
  while (term instanceof Var) {
    if (term.ref !== undefined) term = term.ref;
    else if (term.mode === UNREAD) term.read();
    else break;
  }
  return term;
}

/** Follows the engine's bindings without looking: an `UNREAD` variable stays as it is. */
export function peek(term: Term): Term {
  while (term instanceof Var && term.ref !== undefined) term = term.ref;
  return term;
}

export function isInteger(term: Term): term is Integer {
  return typeof term === "number" || typeof term === "bigint";
}

export function isNumeric(term: Term): term is Numeric {
  return isInteger(term) || term instanceof Float;
}

export function isCallable(term: Term): term is Callable {
  return typeof term === "string" || term instanceof Struct;
}

/** The brand keeps a failed test from narrowing `Struct` away. */
export type Matched = Struct & { readonly matched: true };

export function isStruct(term: Term, name: Atom, arity: number): term is Matched {
  return term instanceof Struct && term.name === name && term.arity === arity;
}

/** Equality of terms of which at most one is compound. */
export function sameAtomic(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a instanceof Float) return b instanceof Float && Object.is(a.value, b.value);
  return a instanceof PrologString && b instanceof PrologString && a.text === b.text;
}

const NO_ARGS: readonly Term[] = [];

export function nameOf(goal: Callable): Atom {
  return typeof goal === "string" ? goal : goal.name;
}

export function arityOf(goal: Callable): number {
  return typeof goal === "string" ? 0 : goal.arity;
}

export function argsOf(goal: Callable): readonly Term[] {
  return typeof goal === "string" ? NO_ARGS : goal.args;
}

export function callable(name: Atom, args: readonly Term[]): Callable {
  return args.length === 0 ? name : struct(name, args);
}

export function indicator(name: Atom, arity: number): Struct {
  return struct("/", [name, arity]);
}

export function list(items: readonly Term[], tail: Term = NIL): Term {
  for (let i = items.length - 1; i >= 0; i--) {
    charge(2);
    tail = smallStruct(CONS, items[i], tail);
  }
  return tail;
}

/** The one form that this integer has as a term. */
export function integer(value: bigint): Integer {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}
