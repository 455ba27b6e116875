import type { Flags } from "../../program/flags.js";
import { ByIndicator } from "../../program/procedure.js";
import type { Operator } from "../../syntax/operators.js";
import type { Atom, Term } from "../../terms/term.js";

/** A predicate as one module names it. */
export interface Reference {
  readonly module: Module;
  readonly name: Atom;
}

export interface Imported extends Reference {
  /** It was asked for by name, so a definition in its place is a mistake. */
  readonly isListed?: boolean;
}

/** What a module has declared. Its procedures are the world's. */
export class Module {
  /** Whether a file has declared it, or it has only been named. */
  isDeclared = false;
  path: string | undefined = undefined;
  imports = new ByIndicator<Imported>();
  exports = new ByIndicator<true>();
  /** The arguments of its `meta_predicate` declarations. */
  metaArguments = new ByIndicator<readonly Term[]>();
  transparent = new ByIndicator<true>();
  /** It has imported a library, whose predicates then count for more than those that `user` has put in their place. */
  prefersLibrary = false;
  /** Those that it has declared or imported. */
  operators: Operator[] = [];
  exportedOperators: Operator[] = [];
  /** As they were when it was last left. */
  flags: Pick<Flags, "doubleQuotes" | "unknown"> | undefined = undefined;

  constructor(readonly name: Atom) {}

  /** Its file is loaded again. */
  clear(): void {
    [this.imports, this.exports, this.metaArguments] = [new ByIndicator(), new ByIndicator(), new ByIndicator()];
    this.transparent = new ByIndicator();
    [this.operators, this.exportedOperators, this.flags] = [[], [], undefined];
  }
}
