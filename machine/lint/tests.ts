// Tells the goals that test a value from those that give one.
import { Var, argsOf, isStruct, type Term } from "../terms/term.js";
import type { Call } from "./calls.js";
import { literalOf } from "./literals.js";
import { FLAG, contentsOf } from "./pools.js";

export function isMembership({ name, args }: Call): boolean {
  return args.length === 2 && (name === "member" || name === "memberchk");
}

/** These compare a value that is there, and otherwise give one. */
export function isMatching(call: Call): boolean {
  return isMembership(call) || (call.name === "=" && call.arity === 2);
}

/**
 * `R = true` is far more often a result than a test, so it counts as one only where its place says so.
 * `isGuard`: only unifications come before it, in a rule that is called from outside.
 */
export function isTest(call: Call, met: ReadonlySet<Term>, parameters: ReadonlySet<Term>, isGuard: boolean): boolean {
  const { name, args, passage } = call;
  if (!isMatching(call)) return call.isNegated === true || (call.isTest === true && args.length === 1);
  const subject = args.find((arg) => arg instanceof Var);
  if (subject === undefined || !met.has(subject)) return false;
  if (call.isTest === true || name === "memberchk" || (name === "member" && subject !== args[0])) return true;
  if (call.isBranch === true) return false;
  if (!parameters.has(subject)) return true;
  if (!isGuard) return false;
  const other = args[args[0] === subject ? 1 : 0];
  if (isStruct(other, "json", 1)) return true;
  // By custom, a result is the last argument.
  if (!argsOf(passage.clause.head).slice(0, -1).includes(subject)) return false;
  return name === "=" ? literalOf(other, passage.site) !== undefined : (contentsOf(other).bits & FLAG) === 0;
}
