import { Operators, type Operator } from "../syntax/operators.js";
import type { Template } from "../terms/template.js";
import type { Atom, Term } from "../terms/term.js";
import { Flags } from "./flags.js";

/** What directives leave behind, besides procedures. */
export interface Settings {
  /** Those that differ from the standard table's. Priority 0 is one that was removed. */
  readonly operators: readonly Operator[];
  /** Those that differ from their first values. */
  readonly flags: readonly (readonly [Atom, Term])[];
  readonly globals: readonly (readonly [Atom, Template])[];
}

interface Configured {
  readonly operators: Operators;
  readonly flags: Flags;
  readonly globals: Map<Atom, Template>;
}

const STANDARD_OPERATORS = Operators.standard();
const STANDARD_FLAGS = new Flags();

export function settingsOf({ operators, flags, globals }: Configured): Settings {
  const removed = STANDARD_OPERATORS.all().filter((standard) => counterpart(standard, operators) === undefined);
  const declared = operators.all().filter((operator) => {
    const standard = counterpart(operator, STANDARD_OPERATORS);
    return (
      standard?.priority !== operator.priority ||
      standard.type !== operator.type ||
      standard.functor !== operator.functor
    );
  });
  const set = flags.names().filter((name) => flags.get(name) !== STANDARD_FLAGS.get(name));
  return {
    operators: [...removed.map((operator) => ({ ...operator, priority: 0 })), ...declared],
    flags: set.map((name) => [name, flags.get(name)]),
    globals: [...globals],
  };
}

export function applySettings({ operators, flags, globals }: Configured, settings: Settings): void {
  for (const { priority, type, name } of settings.operators) operators.define(priority, type, name);
  for (const [name, value] of settings.flags) flags.set(name, value);
  for (const [name, value] of settings.globals) globals.set(name, value);
}

/** The table's operator of the same name and position. */
function counterpart({ name, type }: Operator, table: Operators): Operator | undefined {
  return type.startsWith("f") ? table.prefix(name) : type.endsWith("f") ? table.postfix(name) : table.infix(name);
}
