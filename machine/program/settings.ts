import { Operators, type Operator } from "../syntax/operators.js";
import type { Dialect } from "../syntax/reader.js";
import type { Template } from "../terms/template.js";
import type { Atom, Term } from "../terms/term.js";
import type { Flags } from "./flags.js";

/** What directives leave behind, besides procedures. */
export interface Settings {
  /** Those that differ from the dialect's own table. Priority 0 is one that was removed. */
  readonly operators: readonly Operator[];
  /** Those that may differ from their first values. */
  readonly flags: readonly (readonly [Atom, Term])[];
  readonly globals: readonly (readonly [Atom, Template])[];
}

interface Configured {
  readonly operators: Operators;
  readonly flags: Flags;
  readonly globals: Map<Atom, Template>;
  speak(dialect: Dialect): void;
}

export function settingsOf({ operators, flags, globals }: Configured): Settings {
  const untouched = Operators.standard();
  untouched.adopt(operators.dialect);
  const removed = untouched.all().filter((standard) => operators.counterpart(standard) === undefined);
  const declared = operators.all().filter((operator) => {
    const standard = untouched.counterpart(operator);
    return (
      standard?.priority !== operator.priority ||
      standard.type !== operator.type ||
      standard.functor !== operator.functor
    );
  });
  const set = flags.changed();
  return {
    operators: [...removed.map((operator) => ({ ...operator, priority: 0 })), ...declared],
    flags: set.map((name) => [name, flags.get(name)]),
    globals: [...globals],
  };
}

export function applySettings(world: Configured, settings: Settings): void {
  const { operators, flags, globals } = world;
  // First, because a dialect sets operators and flags of its own.
  for (const [name, value] of settings.flags) if (name === "dialect") world.speak(value as Dialect);
  for (const { priority, type, name } of settings.operators) operators.define(priority, type, name);
  for (const [name, value] of settings.flags) if (name !== "dialect") flags.set(name, value);
  for (const [name, value] of settings.globals) globals.set(name, value);
}
