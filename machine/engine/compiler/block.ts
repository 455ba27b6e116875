import type { OwnClause } from "../../terms/ball.js";
import { variablesOf } from "../../terms/rebuild.js";
import { ENCLOSED, Float, LOOSE, PrologString, Struct, Var, isGround, type Term } from "../../terms/term.js";
import { testFor, type Goal } from "./rules.js";
import {
  argumentOf,
  compound,
  copyingTag,
  holdsVar,
  isCompound,
  isVar,
  looking,
  lookingAgain,
  setting,
} from "./shapes.js";
import type { Unit } from "./unit.js";

/** What is sure about the value of a clause's variable. A number is no variable, and an enclosed one is not loose. */
export type Knowledge = "anything" | "enclosed" | "number";

export function nameFor(variable: Var): string {
  return variable.id < 0 ? `cut${-variable.id}` : `v${variable.id}`;
}

/** A small ground term is quicker to compare part by part than to unify with. */
function isSmall(term: Term, levels: number): boolean {
  if (!(term instanceof Struct)) return true;
  return levels > 0 && term.arity <= 3 && term.args.every((arg) => isSmall(arg, levels - 1));
}

/** Straight-line code for part of one rule: building terms, and unifying with them. */
export class Block {
  /** Whether the code so far may bind a variable. */
  binds = false;
  /** Whether it may have bound one since it last looked for woken goals. */
  private mayHaveWoken = false;
  /** Such code stops at the next place where goals may wake, which keeps a rule's code linear in size. */
  followsWakeup = false;
  /** By argument: the hole in it, and the statements that track it into the next turn of the loop. */
  readonly holes = new Map<number, { readonly hole: Var; readonly advance: string }>();
  private code = "";
  private readonly locals = new Set<string>();

  constructor(
    readonly unit: Unit,
    /** The clause that the code is part of, unless that is the library's. */
    readonly owner: OwnClause | undefined,
    /** The variables that have a value so far. */
    public known: Map<Var, Knowledge>,
    /** The statement that fails. */
    public fail: string,
    /** The parameters that were peeked at on entry. */
    private readonly peeked: readonly string[] = [],
  ) {}

  emit(statement: string): void {
    this.code += `${statement}\n`;
  }

  noteBinding(): void {
    this.binds = this.mayHaveWoken = true;
  }

  /** Woken goals come before the next one. A call lets them by itself, but a cut or an inline goal does not. */
  mustLookForWakeups(next: Goal): boolean {
    const { world } = this.unit;
    if (!world.mayWake || !this.mayHaveWoken) return false;
    this.mayHaveWoken = false;
    return next.kind === "cut" || (next.kind === "call" && testFor(next.goal, world) !== undefined);
  }

  require(condition: string): void {
    this.emit(`if (!(${condition})) ${this.fail}`);
  }

  /** Gives the errors of the code that `emit` emits to the owner. `error` is an expression for what to throw. */
  owning(emit: () => void, error = "error"): void {
    this.emit("try {");
    emit();
    const whose = this.owner === undefined ? "k" : `undefined, ${this.unit.constant(this.owner)}`;
    this.emit(`} catch (error) { throw owned(${error}, ${whose}); }`);
  }

  /** The statements since the last call. */
  take(): string {
    const { code } = this;
    this.code = "";
    return code;
  }

  declarations(): string {
    return this.locals.size === 0 ? "" : `let ${[...this.locals].join(", ")};\n`;
  }

  local(): string {
    const name = this.unit.newName("t");
    this.locals.add(name);
    return name;
  }

  temporary(value: string): string {
    const name = this.local();
    this.emit(`${name} = ${value};`);
    return name;
  }

  introduce(variable: Var, value: string, knowledge: Knowledge): void {
    this.locals.add(nameFor(variable));
    this.known.set(variable, knowledge);
    this.emit(`${nameFor(variable)} = ${value};`);
  }

  /** A temporary that holds the value, dereferenced. */
  looked(value: string): string {
    const name = this.temporary(value);
    this.emit(this.peeked.includes(value) ? copyingTag(name, value) + lookingAgain(name) : looking(name));
    return name;
  }

  /** An expression for the term, which makes the variables that it is the first to mention. */
  build(term: Term, inside = false): string {
    if (term instanceof Var) {
      const name = nameFor(term);
      if (!this.known.has(term))
        this.introduce(term, `new Var(m.clock++, ${inside ? ENCLOSED : LOOSE})`, inside ? "enclosed" : "anything");
      else if (inside && this.known.get(term) === "anything") {
        this.emit(`if (${holdsVar(name)} && ${name}.mode === ${LOOSE}) ${name}.mode = ${ENCLOSED};`);
        this.known.set(term, "enclosed");
      }
      return name;
    }
    if (!(term instanceof Struct) || isGround(term)) return this.unit.constant(term);
    const args = term.args.map((arg) => this.build(arg, true));
    return compound(this.unit.constant(term.name), args);
  }

  /** Unifies the pattern with the value of an expression, of which `knowledge` is sure. */
  match(pattern: Term, value: string, knowledge: Knowledge): void {
    if (pattern instanceof Var && !this.known.has(pattern)) return this.introduce(pattern, value, knowledge);
    this.noteBinding();
    if (pattern instanceof Struct && (!isGround(pattern) || isSmall(pattern, 2)))
      return this.matchStruct(pattern, this.looked(value));
    if (typeof pattern === "object") return this.matchValue(this.looked(this.build(pattern)), this.looked(value));
    const term = this.looked(value);
    this.emit(`if ${isVar(term)} ${setting(term, this.unit.constant(pattern))}`);
    this.emit(`else if (!(${this.hasRoot(term, pattern)})) ${this.fail}`);
  }

  /** Unifies the value with that of an expression which is an atom or an integer. */
  matchConstant(constant: string, value: string): void {
    const term = this.looked(value);
    this.emit(`if ${isVar(term)} ${setting(term, constant)} else if (${term} !== ${constant}) ${this.fail}`);
  }

  /** Unifies two dereferenced values. Only a pair of objects needs the engine, unless one is loose. */
  private matchValue(x: string, y: string): void {
    this.emit(`if (typeof ${x} !== "object") {
if ${isVar(y)} ${setting(y, x)} else if (${x} !== ${y}) ${this.fail}
} else if (typeof ${y} !== "object") {
if (${isVar(x)}) ${setting(x, y)} else ${this.fail}
} else if (${isVar(y)} && ${y}.mode === ${LOOSE} && ${isCompound(x)}) ${setting(y, x)}
else if (${x} !== ${y} && !m.unify(${x}, ${y})) ${this.fail}`);
  }

  /** `write` may emit its own way to bind `term`, when that is a variable. */
  matchStruct(pattern: Struct, term: string, write?: (occursChecks: string) => void): void {
    this.noteBinding();
    const before = new Map(this.known);
    // A new variable cannot hold the one being bound, so only the older ones need the occurs check.
    const occursChecks = variablesOf(pattern)
      .filter((variable) => (before.get(variable) ?? "number") !== "number")
      .map(nameFor)
      .map((name) => `if (typeof ${name} === "object" && m.wouldCycle(${term}, ${name})) ${this.fail}\n`)
      .join("");
    this.emit(`if ${isVar(term)} {`);
    if (write !== undefined) write(occursChecks);
    else this.emit(occursChecks + setting(term, this.build(pattern)));
    this.emit("} else {");
    this.known = before;
    this.require(this.hasRoot(term, pattern));
    pattern.args.forEach((arg, i) => this.match(arg, argumentOf(term, pattern.arity, i), "enclosed"));
    this.emit("}");
  }

  /** A condition: the dereferenced term has the pattern's principal functor. */
  hasRoot(term: string, pattern: Exclude<Term, Var>): string {
    if (pattern instanceof Float) return `${term} instanceof Float`;
    if (pattern instanceof PrologString)
      return `typeof ${term} === "object" && ${term}.text === ${this.unit.constant(pattern.text)}`;
    if (!(pattern instanceof Struct))
      return `typeof ${term} === "${typeof pattern}" && ${term} === ${this.unit.constant(pattern)}`;
    const name = this.unit.constant(pattern.name);
    return `${isCompound(term)} && ${term}.name === ${name} && ${term}.arity === ${pattern.arity}`;
  }
}
