import type { Clause } from "../database/clause.js";
import type { Walk } from "../terms/rebuild.js";
import type { Atom, Term } from "../terms/term.js";
import type { Flags } from "./flags.js";
import type { Procedure } from "./procedure.js";

/** What a file is asked for by the one that loads it. */
export interface Import {
  readonly into: Atom;
  /** A list, or `except(List)`. Without it, all that the module exports. */
  readonly wanted?: Term;
  readonly reexports?: boolean;
}

/** What the world and the loader ask of modules. A program gets it when it first names a module. */
export interface ModuleSystem {
  /** False while all clauses run as they are written, as if there were one module. */
  readonly keepsApart: boolean;

  /** The procedure that `module:name/arity` means, by import or by inheritance if not by definition. */
  find(module: Atom, name: Atom, arity: number, among?: "declared"): Procedure | undefined;
  /** The procedure that `user` has imported under another name than the stored one. */
  findRenamed(name: Atom, arity: number): Procedure | undefined;
  /** The module that defines a procedure, and its name there. */
  homeOf(procedure: Procedure): readonly [module: Atom, name: Atom];
  /** What else `predicate_property/2` says of a procedure that is seen from a module. */
  propertiesOf(procedure: Procedure, from: Atom): Term[];
  /** The flag `unknown` of a module that has its own. */
  unknownIn(module: Atom): Flags["unknown"] | undefined;

  /** A goal, or a closure that will get `extra` arguments, with stored names. If that cannot be told yet, `otherwise`, or the goal with `M:`. */
  resolve(module: Atom, goal: Term, extra: number, walk: Walk, otherwise?: Term): Term;
  /** The name to call, for a predicate that is known and takes no goals, so that a call needs no other resolving. */
  storedName(module: Atom, name: Atom, arity: number): Atom | undefined;
  /** The same goal with `m:p` for each qualified name. */
  shown(goal: Term, walk: Walk): Term;

  /** A procedure has come or gone. */
  noteChange(procedure: Procedure): void;
  /** The program has got an extension. */
  noteExtension(): void;
  /** Brings the clauses up to date with what their names now mean. */
  settle(): void;

  /** Makes the module the one whose operators and flags are in force. */
  enter(module: Atom): void;
  declare(module: Atom, exports: Term, path: string | undefined): void;
  declareOperator(priority: Term, type: Term, names: Term): void;
  addClause(module: Atom, term: Term): Clause;
  /** The file that declared the module has ended. */
  checkExports(module: Atom): void;
  /** From the library, if no module is given. */
  import(from: Atom | undefined, request: Import): void;
}
