// Which clause a thrown ball comes from. That travels beside the ball, so `catch/3` sees nothing of it.
import { identical } from "./identical.js";
import type { Template } from "./template.js";
import type { Callable } from "./term.js";

/** One of the program's clauses. */
export interface OwnClause {
  readonly head: Callable;
}

/** Stands where the clause cannot be known, so that its caller is not named in its place. */
export const UNNAMED: OwnClause = { head: "true" };

export interface Ball extends Template {
  readonly clause?: OwnClause;
}

/** The owner of a recovery goal. If that throws the caught ball again, the ball keeps the clause that it came from. */
interface Recovery {
  readonly caught: Ball;
  readonly clause: OwnClause | undefined;
}

/** The clause on whose behalf a goal runs. The library's goals belong to their caller, and a query's to nobody. */
export type Owner = OwnClause | Recovery | undefined;

export function recovering(owner: Owner, caught: Ball): Owner {
  return { caught, clause: owner !== undefined && "caught" in owner ? owner.clause : owner };
}

/** The ball as a goal of this owner has thrown it, unless it has come from further in. */
export function thrownBy(owner: Owner, ball: Ball): Ball {
  if (ball.clause !== undefined || owner === undefined) return ball;
  if (!("caught" in owner)) return { ...ball, clause: owner };
  return { ...ball, clause: identical(owner.caught.term, ball.term) ? owner.caught.clause : owner.clause };
}
