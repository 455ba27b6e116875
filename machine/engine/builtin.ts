import type { NativeCode, Procedure } from "../program/procedure.js";
import type { Term } from "../terms/term.js";
import type { Engine } from "./engine.js";
import type { Frame, Next } from "./frames.js";

/** Success, failure, or values to unify with the arguments, of which `undefined` skips one. */
export type Solution = boolean | readonly (Term | undefined)[];

/**
 * An iterator is drawn from once per try, with the bindings as they were at the call. If it gives its
 * last solution by `return` instead of `yield`, no choice point stays behind.
 */
export type Solutions =
  Solution | Iterator<Solution, Solution | void> | AsyncIterator<Solution, Solution | void> | Promise<Solutions>;

/** A predicate written in TypeScript. Big steps and small steps both run these. */
export type Builtin = Pick<NativeCode, "features"> &
  (
    | { readonly kind: "test"; readonly run: (engine: Engine, ...args: Term[]) => boolean }
    | { readonly kind: "relation"; readonly run: (engine: Engine, ...args: Term[]) => Solutions }
    | { readonly kind: "control"; readonly run: (engine: Engine, next: Frame, args: readonly Term[]) => Next }
  );

/** Keyed by `name/arity`. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** At most one solution. The arguments come dereferenced, but their parts do not. */
export function test(run: (engine: Engine, ...args: Term[]) => boolean): Builtin {
  return { kind: "test", run };
}

/** Any number of solutions. The arguments come as for `test`. */
export function relation(run: (engine: Engine, ...args: Term[]) => Solutions): Builtin {
  return { kind: "relation", run };
}

/** Decides for itself what runs next. */
export function control(run: (engine: Engine, next: Frame, args: readonly Term[]) => Next): Builtin {
  return { kind: "control", run };
}

/** The same predicates, marked as having these features of `reach.ts`. */
export function having(features: number, builtins: Builtins): Builtins {
  return Object.fromEntries(Object.entries(builtins).map(([key, builtin]) => [key, { ...builtin, features }]));
}

/** The code that answers a procedure's calls, unless its clauses do. */
export function codeOf(procedure: Procedure | undefined): Builtin | undefined {
  const definition = procedure?.definition;
  return definition === undefined || definition.kind === "clauses" ? undefined : (definition.code as Builtin);
}
