import { test, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Term } from "../../terms/term.js";
import type { Domain } from "./domains/domain.js";
import { boundTerm, domainTerm, sizeTerm } from "./domains/notation.js";
import { cellAt, domainOf } from "./store/attribute.js";

function reflecting(describe: (domain: Domain) => Term): Builtin {
  return test((engine, variable, description) => engine.unify(description, describe(domainOf(variable))));
}

export const reflection: Builtins = {
  "fd_var/1": test((_, term) => cellAt(term) !== undefined),
  "fd_inf/2": reflecting(({ min }) => boundTerm(min)),
  "fd_sup/2": reflecting(({ max }) => boundTerm(max)),
  "fd_size/2": reflecting(sizeTerm),
  "fd_dom/2": reflecting(domainTerm),
  "fd_set/2": reflecting(domainTerm),
  "fd_degree/2": test((engine, term, degree) => engine.unify(degree, cellAt(term)?.propagators().length ?? 0)),
};
