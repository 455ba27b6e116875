import { builtins } from "../../builtins/all.js";
import { control, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { deref, type Term } from "../../terms/term.js";

type Adapter = (args: Term[]) => Term[];

/** Standard predicates, each of which first has its arguments put in the form that it expects. */
export function adapted(keys: readonly string[], adapt: Adapter): Builtins {
  return Object.fromEntries(keys.map((key) => [key, adapting(builtins[key], adapt)]));
}

function adapting(standard: Builtin, adapt: Adapter): Builtin {
  const { features } = standard;
  if (standard.kind === "control")
    return { ...control((engine, next, args) => standard.run(engine, next, adapt(args.map(deref)))), features };
  return { ...standard, run: (engine: Engine, ...args: Term[]) => standard.run(engine, ...adapt(args)) } as Builtin;
}

/** Runs a standard predicate that has one solution at most. */
export function runStandard(key: string, engine: Engine, ...args: Term[]): boolean {
  const standard = builtins[key];
  if (standard.kind !== "test") throw new TypeError(`${key} may have several solutions.`);
  return standard.run(engine, ...args);
}
