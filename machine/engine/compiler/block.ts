import type { OwnClause } from "../../terms/ball.js";
import { ENCLOSED, LOOSE, STRUCT_TAG, Struct, VAR_TAG, Var, isGround, type Term } from "../../terms/term.js";
import { tagOf as tagOfTerm } from "../tags.js";
import { testFor, type Goal } from "./rules.js";
import { compound, holdsVar, isVar, looking, lookingAgain, peeking, tagOf } from "./shapes.js";
import type { Unit } from "./unit.js";

/** What is sure about the value of a clause's variable, weakest first. An enclosed one is not loose, and a number is no variable. */
const KNOWLEDGE = ["anything", "enclosed", "number"] as const;
export type Knowledge = (typeof KNOWLEDGE)[number];

/** How far a name that has its tag can be trusted, weakest first. A peeked variable may be unread, or have been bound since. */
const SIGHTS = ["peeked", "looked", "bound"] as const;
export type Sight = (typeof SIGHTS)[number];

export function nameFor(variable: Var): string {
  return variable.id < 0 ? `cut${-variable.id}` : `v${variable.id}`;
}

/** What every one of the maps says, at its weakest. */
function common<Key, Value>(maps: readonly Map<Key, Value>[], order: readonly Value[]): Map<Key, Value> {
  const weakest = (key: Key): number => Math.min(...maps.map((map) => order.indexOf(map.get(key)!)));
  return new Map([...maps[0].keys()].filter((key) => weakest(key) >= 0).map((key) => [key, order[weakest(key)]]));
}

/** The code for part of one rule, and what is known of its names at the end of that code so far. */
export class Block {
  /** Whether the code so far may bind a variable. */
  binds = false;
  /** Whether it may have bound one since it last looked for woken goals. */
  private mayHaveWoken = false;
  /** Such code stops at the next place where goals may wake, which keeps a rule's code linear in size. */
  followsWakeup = false;
  /** By argument: the hole in it, and the statements that track it into the next turn of the loop. */
  readonly holes = new Map<number, { readonly hole: Var; readonly advance: string }>();
  /** The statement that ends the code, with a frame or with `undefined` for failure. */
  giving = (next: string): string => `return ${next};`;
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
    /** The names that have their tags. */
    public sights = new Map<string, Sight>(),
  ) {}

  /** An empty block that knows the same, in which code can be tried out. */
  scratch(): Block {
    return new Block(this.unit, this.owner, new Map(this.known), this.fail, new Map(this.sights));
  }

  emit(statement: string): void {
    this.code += `${statement}\n`;
  }

  /** The code that has just been emitted may bind a variable. */
  noteBinding(): void {
    this.binds = this.mayHaveWoken = true;
    for (const [name, sight] of this.sights) if (sight === "looked") this.sights.set(name, "peeked");
  }

  /** Woken goals come before the next one. A call lets them by itself, but a cut or an inline goal does not. */
  mustLookForWakeups(next: Goal): boolean {
    const { world } = this.unit;
    if (!world.mayWake || !this.mayHaveWoken) return false;
    this.mayHaveWoken = false;
    return next.kind === "call" ? testFor(next.goal, world) !== undefined : next.kind !== "local";
  }

  require(condition: string): void {
    this.emit(`if (!(${condition})) ${this.fail}`);
  }

  /** For code that does not go on to what follows it, so that nothing it learns counts. */
  aside(emit: () => void): void {
    const { known, sights } = this;
    [this.known, this.sights] = [new Map(known), new Map(sights)];
    emit();
    [this.known, this.sights] = [known, sights];
  }

  /** Each of the functions emits one way through the code. Only what all of them learn is sure afterwards. */
  alternatives(...ways: (() => void)[]): void {
    const { known, sights } = this;
    const ends = ways.map((emit) => {
      [this.known, this.sights] = [new Map(known), new Map(sights)];
      emit();
      return { known: this.known, sights: this.sights };
    });
    this.known = common(
      ends.map((end) => end.known),
      KNOWLEDGE,
    );
    this.sights = common(
      ends.map((end) => end.sights),
      SIGHTS,
    );
  }

  /** Gives the errors of the statement to the owner. `error` is an expression for what to throw. */
  owning(statement: string, error = "error"): string {
    const whose = this.owner === undefined ? "k" : `undefined, ${this.unit.constant(this.owner)}`;
    return `try { ${statement} } catch (error) { throw owned(${error}, ${whose}); }`;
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
    return this.assign(this.local(), value);
  }

  introduce(variable: Var, value: string, knowledge: Knowledge): void {
    this.locals.add(nameFor(variable));
    this.known.set(variable, knowledge);
    this.assign(nameFor(variable), value);
  }

  private assign(name: string, value: string): string {
    this.emit(`${name} = ${value};`);
    const sight = this.sights.get(value);
    return sight === undefined ? name : this.tagged(name, tagOf(value), sight);
  }

  private tagged(name: string, tag: string | number | undefined, sight: Sight): string {
    this.emit(`var ${tagOf(name)} = ${tag};`);
    this.sights.set(name, sight);
    return name;
  }

  /** Dereferences the name where it stands. If it had its tag and has changed, `also` runs. */
  look(name: string, also?: string): string {
    const sight = this.sights.get(name);
    if (sight === "looked" || sight === "bound") return name;
    this.emit(sight === undefined ? looking(name) : lookingAgain(name, also));
    this.sights.set(name, "looked");
    return name;
  }

  /** Gives the name its tag, without a look. */
  peek(name: string): string {
    if (this.sights.has(name)) return name;
    this.emit(peeking(name));
    this.sights.set(name, "peeked");
    return name;
  }

  /** A name for the value of an expression, dereferenced. A parameter is copied, since a later rule needs it as it was. */
  looked(value: string): string {
    return this.look(/^[vt]\d+$/.test(value) ? value : this.temporary(value));
  }

  /** A name for the term, dereferenced. */
  valueOf(term: Term): string {
    if (!(term instanceof Var))
      return this.tagged(
        this.temporary(this.build(term)),
        term instanceof Struct ? STRUCT_TAG : tagOfTerm(term),
        "bound",
      );
    return this.known.has(term) ? this.look(nameFor(term)) : this.tagged(this.build(term), VAR_TAG, "looked");
  }

  /** An expression for the term, which makes the variables that it is the first to mention. */
  build(term: Term, inside = false): string {
    if (term instanceof Var) {
      if (!this.known.has(term))
        this.introduce(term, `newVar(m, ${inside ? ENCLOSED : LOOSE})`, inside ? "enclosed" : "anything");
      else if (inside && this.known.get(term) === "anything") this.enclose(term);
      return nameFor(term);
    }
    if (!(term instanceof Struct) || isGround(term)) return this.unit.constant(term);
    return this.buildFrom(
      term.name,
      term.args.map((arg) => this.build(arg, true)),
    );
  }

  buildFrom(name: string, args: readonly string[]): string {
    // With no nesting, the function's names tell how much of the stack it takes.
    const named = args.map((arg) => (arg.startsWith("new") ? this.temporary(arg) : arg));
    return compound(this.unit.constant(name), named);
  }

  /** A bound variable gives way to its value, which no backtracking can change before it drops the new term. */
  private enclose(variable: Var): void {
    const name = nameFor(variable);
    const marking = `if (${name}.mode === ${LOOSE}) ${name}.mode = ${ENCLOSED};`;
    if (this.sights.has(name)) this.emit(`if ${isVar(name)} ${marking}`);
    else this.emit(`if ${holdsVar(name)} { if (${name}.ref !== undefined) ${name} = ${name}.ref; else ${marking} }`);
    this.known.set(variable, "enclosed");
  }
}
