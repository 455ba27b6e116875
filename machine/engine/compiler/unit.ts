import { compareNumbers } from "../../arithmetic/evaluate.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import type { OwnClause } from "../../terms/ball.js";
import { compareTerms } from "../../terms/compare.js";
import { blame } from "../../terms/raised.js";
import { Float, deref, newStruct, type Term } from "../../terms/term.js";
import { tagOf } from "../tags.js";
import { withInternedAtoms } from "./intern.js";
import type { Predicate } from "./rules.js";

/** What generated code may name, besides its constants. */
const GLOBALS = { Float, newStruct, deref, tagOf, blame, compareTerms, compareNumbers };

/** The parts of the engine that generated code names. The engine hands them in, since it is built on the compiler. */
export type Primitives = Readonly<
  Record<
    | "newVar"
    | "newFrame"
    | "choose"
    | "FAILING"
    | "callClosure"
    | "declareOwner"
    | "onBehalfOf"
    | "owned"
    | "pushTrail"
    | "occursIn"
    | "unify"
    | "unifyObjects",
    unknown
  >
>;

/** V8 shares code between equal sources, and then cannot fold their constants in. So each gets a number. */
let linked = 0;

export interface FrameCode {
  /** The name of its function. */
  readonly run: string;
  /** An expression that makes it. */
  readonly made: string;
}

/** A function with so many names takes about the room on the stack that one call may. */
const NAMES_PER_CALL = 120;

const SLOTS = ["a", "b", "c", "d"];

/**
 * The JavaScript for one procedure. In it `m` is the engine and `k` the frame to go on with. Only
 * names and numbers that the compiler made enter the text: atoms and all else are passed as constants.
 */
export class Unit {
  /** The code for each frame that goes on with a rule, by its first goal, and for each that tries a predicate again, by its call. */
  readonly continuations = new Map<unknown, FrameCode>();
  /** The predicates that the code calls, by id. Each needs a function. */
  readonly called = new Map<number, Predicate>();
  private readonly functions: string[] = [];
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  constructor(
    readonly procedure: Procedure,
    readonly world: World,
    /** Compiles more of the procedure later, in a unit of its own. `emit` gives the name of the function that is wanted. */
    readonly addendum: (emit: (unit: Unit) => string) => unknown,
  ) {}

  constant(value: unknown): string {
    if (Number.isSafeInteger(value)) return `(${value as number})`;
    if (!this.constants.has(value)) {
      this.constants.set(withInternedAtoms(value as Term), `K${this.constants.size}`);
    }
    return this.constants.get(value)!;
  }

  newName(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  define(code: string): void {
    this.functions.push(code);
  }

  /** The text of a function. One that takes much of JavaScript's stack lets fewer calls be made on top of it. */
  function(name: string, parameters: readonly string[], body: string): string {
    const size = new Set(body.match(/\b[atv]\d+(tag)?\b/g)).size + parameters.length;
    const burden = size < NAMES_PER_CALL ? "" : `m.forgo(${Math.floor(size / NAMES_PER_CALL)});\n`;
    return `function ${name}(${parameters.join(", ")}) {\n${burden}${body}\n}`;
  }

  /** Defines a function that runs `body` with the variables restored. */
  frame(variables: readonly string[], body: string, owner?: OwnClause): FrameCode {
    const name = this.newName("resume");
    this.define(this.function(name, ["m", "f"], `let k = f.next;\n${unpack(variables)}${body}`));
    if (owner !== undefined) this.define(`declareOwner(${name}, ${this.constant(() => owner)});`);
    return { run: name, made: `newFrame(${name}, k${pack(variables)})` };
  }

  /** Evaluates the text, and returns the function of that name. */
  link(name: string, primitives: Primitives): unknown {
    const globals = { ...GLOBALS, ...primitives };
    const names = [...Object.keys(globals), ...this.constants.values()];
    const source = `"use strict";\nconst [${names.join(", ")}] = given;\n${this.functions.join("\n")}\nreturn ${name}; // ${linked++}`;
    // oxlint-disable-next-line typescript/no-implied-eval
    return new Function("given", source)([...Object.values(globals), ...this.constants.keys()]);
  }
}

/** What does not fit in a frame's slots goes in an object, in the last of them. */
function pack(variables: readonly string[]): string {
  const fields = variables.slice(SLOTS.length - 1).map((variable, i) => `x${i}: ${variable}`);
  const values =
    variables.length <= SLOTS.length
      ? variables
      : [...variables.slice(0, SLOTS.length - 1), `{ ${fields.join(", ")} }`];
  return SLOTS.map((_, i) => `, ${values[i] ?? "undefined"}`).join("");
}

function unpack(variables: readonly string[]): string {
  const direct = variables.length <= SLOTS.length ? SLOTS.length : SLOTS.length - 1;
  return variables
    .map((variable, i) => `let ${variable} = f.${i < direct ? SLOTS[i] : `d.x${i - direct}`};\n`)
    .join("");
}
