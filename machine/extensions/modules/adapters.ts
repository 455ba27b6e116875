import type { Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame } from "../../engine/frames.js";
import { deref, type Term } from "../../terms/term.js";

export type Adapter = (inner: Builtin) => Builtin;

/** Changes one argument before the built-in sees it. Without a result, the goal fails. */
export function changing(change: (engine: Engine, argument: Term) => Term | undefined, index = 0): Adapter {
  return (inner) => {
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
    return { ...inner, run } as Builtin;
  };
}
