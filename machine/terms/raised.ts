import type { Owner } from "./ball.js";
import { Var, indicator, isStruct, struct, type Atom, type Struct, type Term } from "./term.js";

/** An error that takes no stack trace, which would cost more than all the rest of a `catch/3`. */
const Traceless = function (): void {} as unknown as new () => Error;
Traceless.prototype = Object.create(Error.prototype, {
  message: { value: "A Prolog ball escaped the machine.", writable: true },
});

/** A ball on its way from TypeScript code to the nearest `catch/3`. */
export class Raised extends Traceless {
  constructor(
    readonly ball: Term,
    /** Filled in on the way, by the first code that knows it. */
    public owner?: Owner,
  ) {
    super();
  }
}

/** Never bound, because a ball is copied before anything unifies with it. */
const NO_CONTEXT = new Var(-1);

/** ISO's `error(Formal, Context)`. Built-ins leave the context out, and their caller fills it in. */
export function isoError(formal: Term, context: Term = NO_CONTEXT): Raised {
  return new Raised(struct("error", [formal, context]));
}

/** Names the predicate or function that raised an error, unless one has been named already. */
export function blame(error: unknown, name: Atom, arity: number): unknown {
  if (!(error instanceof Raised) || !isStruct(error.ball, "error", 2) || error.ball.second !== NO_CONTEXT) return error;
  const context = struct("context", [indicator(name, arity), NO_CONTEXT]);
  return new Raised(struct("error", [error.ball.first, context]), error.owner);
}

/** The same error, with a remark that messages show. */
export function explained({ ball }: Raised, remark: string): Raised {
  return isoError((ball as Struct).first, struct("context", [NO_CONTEXT, remark]));
}

export function instantiationError(): Raised {
  return isoError("instantiation_error");
}

export function typeError(type: Atom, culprit: Term): Raised {
  return isoError(struct("type_error", [type, culprit]));
}

export function domainError(domain: Term, culprit: Term): Raised {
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
