import { indicator, struct, type Atom, type Term } from "./terms/term.js";

/** A ball on its way from TypeScript code to the nearest `catch/3`. */
export class Raised extends Error {
  constructor(readonly ball: Term) {
    super("A Prolog ball escaped the machine.");
  }
}

/** ISO's `error(Formal, Context)`. Whoever knows the culprit predicate replaces this context. */
export const NO_CONTEXT = "unknown";

export function isoError(formal: Term, context: Term = NO_CONTEXT): Raised {
  return new Raised(struct("error", [formal, context]));
}

export function instantiationError(): Raised {
  return isoError("instantiation_error");
}

export function typeError(type: Atom, culprit: Term): Raised {
  return isoError(struct("type_error", [type, culprit]));
}

export function domainError(domain: Atom, culprit: Term): Raised {
  return isoError(struct("domain_error", [domain, culprit]));
}

export function existenceError(kind: Atom, culprit: Term): Raised {
  return isoError(struct("existence_error", [kind, culprit]));
}

export function unknownProcedure(name: Atom, arity: number): Raised {
  return existenceError("procedure", indicator(name, arity));
}

export function permissionError(action: Atom, kind: Atom, culprit: Term): Raised {
  return isoError(struct("permission_error", [action, kind, culprit]));
}

export function representationError(limit: Atom): Raised {
  return isoError(struct("representation_error", [limit]));
}

export function evaluationError(cause: Atom): Raised {
  return isoError(struct("evaluation_error", [cause]));
}

export function syntaxError(message: Atom): Raised {
  return isoError(struct("syntax_error", [message]));
}
