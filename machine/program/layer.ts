import type { Builtins } from "../builtins/builtin.js";
import type { Term } from "../terms/term.js";
import type { Clause } from "./clause.js";
import type { World } from "./world.js";

/** What a language adds to ordinary programs. Like the library's, its predicates yield to a program's own. */
export interface Layer {
  readonly builtins: Builtins;
  /** Predicates in Prolog, which may call any goal. */
  readonly clauses: readonly Clause[];
  /** The clauses that a term of the program text stands for, if it is one of the layer's own forms. */
  expand(term: Term, warn: (message: string) => void): Term[] | undefined;
  /** The part of a source's value that a key picks out, as text that differs whenever the part does. */
  facet(value: Term | undefined, key: string, world: World): string;
  /** An actor's goal, without whatever the layer has wrapped round it. */
  unwrap(goal: Term): Term;
}
