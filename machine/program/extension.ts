import type { Dialect, ReadTerm } from "../syntax/reader.js";
import type { Template } from "../terms/template.js";
import type { Atom, Term } from "../terms/term.js";
import type { GoalArguments } from "./goal-arguments.js";
import type { Library } from "./library.js";
import type { ModuleSystem } from "./module-system.js";
import type { Definition, NativeCode } from "./procedure.js";
import type { World } from "./world.js";

/** What a language or a library adds to programs. Standard Prolog is itself the first extension of every program. */
export interface Extension {
  /** The names by which `use_module(library(Name))` knows it, such as `dcg/basics`. */
  readonly provides?: readonly string[];
  /** A program has it only once it has imported one of those names, has asked for this dialect, or has two predicates of one name. */
  readonly waitsFor?: "import" | "clash" | Dialect;
  /** Called when a program gets it, to declare operators and set flags. */
  start?(world: World): void;
  /** Predicates in TypeScript, by `name/arity`. Like the library's, all but the core's yield to a program's own. */
  readonly builtins?: Readonly<Record<string, NativeCode>>;
  /** For its predicates that call goals, by `name/arity`: how many arguments each argument gets, if it is called. */
  readonly calls?: Readonly<Record<string, GoalArguments>>;
  /** The names of the program's procedures in which it keeps data of its own. */
  readonly keeps?: readonly Atom[];
  /** Quicker ways for the engine to prove other extensions' predicates, by `name/arity`. */
  readonly shortcuts?: Readonly<Record<string, NativeCode>>;
  /** For other extensions' built-ins and shortcuts, by `name/arity`: the code to run in place of theirs, given theirs. */
  readonly adapters?: Readonly<Record<string, (code: never, arity: number) => NativeCode>>;
  /** Called when the program first names a module. */
  modules?(world: World): ModuleSystem;
  /** Called when the program's own files have been loaded. */
  finish?(world: World): void;
  /** Predicates in Prolog. */
  readonly library?: Pick<Library, "definition" | "names" | "clausesOf">;
  /** For those of its library's predicates that are not run as the others are, by `name/arity`. */
  readonly definitions?: Readonly<Record<string, Definition>>;
  /** Directives that mean something only in a file, by `name/arity`. Any other is run as a goal. */
  readonly directives?: Readonly<Record<string, Directive>>;
  /** The program's own say in what its text means, which comes before `expand`. */
  readonly rewriter?: {
    /** Until the program defines a predicate of such a name, nothing more is asked. */
    isHook(name: Atom): boolean;
    isActive(world: World, module: Atom): boolean;
    /** The clauses and directives that a term stands for. */
    rewrite(world: World, module: Atom, term: Written): Template[];
  };
  /** The clauses that a term of the program text stands for, if it is one of the extension's own forms. */
  expand?(term: Term, warn: (message: string) => void, world?: World): Term[] | undefined;
  /** An actor's goal, without whatever the extension has wrapped round it. */
  unwrap?(goal: Term): Term;
  /** For each source whose value is read in parts, by name. */
  readonly sourceParts?: Readonly<Record<string, PartReader>>;
}

/** A term that was read, or that one was expanded to. */
export type Written = Template & Partial<Pick<ReadTerm, "variables">>;

export type Directive = (loader: Loader, ...args: Term[]) => void;

/** What a directive can do to the load that has met it. */
export interface Loader {
  readonly world: World;
  /** Reports a fault at the directive. The load goes on, to find the rest. */
  error(message: string): void;
  /** Reads a file as if its text stood in the directive's place. */
  include(file: Term): void;
  /** Puts the rest of the file in a module. One without a name is named after the file. */
  beginModule(name: Term, exports: Term): void;
}

/** The part of a source's value that a key picks out, as text that differs whenever the part does. */
export type PartReader = (value: Term | undefined, key: string, world: World) => string;
