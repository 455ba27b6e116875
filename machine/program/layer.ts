import type { Clause } from "../database/clause.js";
import { arityOf, nameOf, type Term } from "../terms/term.js";
import type { Extension, PartReader } from "./extension.js";
import { OPAQUE } from "./procedure.js";

/** What the deprecated option `layer` takes. */
export interface Layer extends Required<Pick<Extension, "builtins" | "expand" | "unwrap">> {
  readonly clauses: readonly Clause[];
  readonly facet: PartReader;
}

export function asExtension(layer: Layer): Extension {
  const { builtins, clauses } = layer;
  return {
    builtins,
    library: {
      definition: OPAQUE,
      names: () => clauses.map(({ head }) => nameOf(head)),
      clausesOf: (name, arity) => clauses.filter(({ head }) => nameOf(head) === name && arityOf(head) === arity),
    },
    expand: (term, warn) => layer.expand(term, warn),
    unwrap: (goal: Term) => layer.unwrap(goal),
  };
}
