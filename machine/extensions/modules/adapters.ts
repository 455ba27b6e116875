import type { Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame } from "../../engine/frames.js";
import { deref, type Term } from "../../terms/term.js";

export type Adapter = (inner: Builtin, arity: number) => Builtin;

/** Changes one argument before the built-in sees it. Without a result, the goal fails. */
export function changing(change: (engine: Engine, argument: Term) => Term | undefined, index = 0): Adapter {
  return (inner, arity) => {
    if (inner.kind === "control")
      return {
        ...inner,
        run(engine: Engine, next: Frame, args: readonly Term[]) {
          const changed = change(engine, deref(args[index]));
          return changed === undefined
            ? undefined
            : inner.run(engine, next, changed === args[index] ? args : args.with(index, changed));
        },
      };
    const run = (engine: Engine, ...args: Term[]): unknown => {
      const changed = change(engine, args[index]);
      return changed !== undefined && ((args[index] = changed), inner.run(engine, ...args));
    };
    // `assertz/1` is often in a program's inner loop, and a spread call is several times slower than a plain one.
    const runOne = (engine: Engine, argument: Term): unknown => {
      const changed = change(engine, argument);
      return changed !== undefined && inner.run(engine, changed);
    };
    return { ...inner, run: arity === 1 ? runOne : run } as Builtin;
  };
}
