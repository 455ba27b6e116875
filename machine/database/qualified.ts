// All procedures are in one table. A module's predicate that may not have its plain name there has a qualified one.
import { charge } from "../effort.js";
import type { Walk } from "../terms/rebuild.js";
import {
  argsOf,
  callable,
  indicator,
  isCallable,
  isStruct,
  nameOf,
  struct,
  type Atom,
  type Callable,
  type Struct,
  type Term,
} from "../terms/term.js";

/** The module of queries, and of every file that declares none. */
export const USER = "user";

const COLON = 58;
const QUALIFIED = /^:([^:]+):(.*)$/s;

/** The colon in front keeps it apart from a program's `'rdf:type'`, and from the library's prefix. */
export function qualifiedName(module: Atom, name: Atom): Atom {
  return `:${module.replaceAll(":", "\0")}:${name}`;
}

export function splitName(stored: Atom): readonly [module: Atom, name: Atom] | undefined {
  const parts = stored.charCodeAt(0) === COLON ? QUALIFIED.exec(stored) : null;
  return parts === null ? undefined : [parts[1].replaceAll("\0", ":"), parts[2]];
}

export function isQualifiedName(stored: Atom): boolean {
  return stored.charCodeAt(0) === COLON && QUALIFIED.test(stored);
}

/** `p/1`, or `m:p/1`. */
export function writtenIndicator(stored: Atom, arity: number): Struct {
  const parts = splitName(stored);
  return parts === undefined ? indicator(stored, arity) : struct(":", [parts[0], indicator(parts[1], arity)]);
}

/** A fact or a call, as `m:p(X)` if its stored name is qualified. */
export function writtenCall(stored: Term): Term {
  const parts = isCallable(stored) ? splitName(nameOf(stored)) : undefined;
  return parts === undefined ? stored : struct(":", [parts[0], callable(parts[1], argsOf(stored as Callable))]);
}

/** The innermost module that the term names, and what it qualifies. A qualifier that is no atom stays on. */
export function stripModule(module: Atom, written: Term, walk: Walk): [module: Atom, term: Term] {
  let term = walk(written);
  while (isStruct(term, ":", 2)) {
    charge(1);
    const qualifier = walk(term.first);
    if (typeof qualifier !== "string") break;
    module = qualifier;
    term = walk(term.second);
  }
  return [module, term];
}

export function inModule(module: Atom, term: Term): Term {
  return module === USER ? term : struct(":", [module, term]);
}
