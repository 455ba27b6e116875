// Takes the surface terms of LPS apart.
import {
  CONS,
  NIL,
  Struct,
  argsOf,
  callable,
  type Callable,
  type Var,
  isCallable,
  isStruct,
  nameOf,
  struct,
} from "../../../machine/terms/term.js";
import type { Term } from "../../../machine/terms/term.js";

/** A sentence that is not well formed. The loader gives it a place. */
export class Malformed extends Error {}

/** The parts of a conjunction or a list, however it is bracketed. */
export function conjuncts(root: Term): Term[] {
  const parts: Term[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.pop()!;
    if (isStruct(term, ",", 2) || isStruct(term, CONS, 2)) pending.push(term.second, term.first);
    else if (term !== NIL && term !== "true") parts.push(term);
  }
  return parts;
}

/** `name/arity`, or the empty string for a term that has neither. */
export function keyOf(term: Term): string {
  return isCallable(term) ? `${nameOf(term)}/${argsOf(term).length}` : "";
}

export function partsOfKey(key: string): [name: string, arity: number] {
  const slash = key.lastIndexOf("/");
  return [key.slice(0, slash), Number(key.slice(slash + 1))];
}

export function mostGeneral(key: string, fresh: () => Var): Callable {
  const [name, arity] = partsOfKey(key);
  return callable(name, Array.from({ length: arity }, fresh));
}

/** The key of `name(_, _)` or of `name/2`. */
export function declaredKey(template: Term): string {
  if (!isCallable(template)) throw new Malformed("declare each name as name(_, _) or name/2");
  const [name, arity] = isStruct(template, "/", 2) ? template.args : [];
  return typeof name === "string" && typeof arity === "number" ? `${name}/${arity}` : keyOf(template);
}

export interface Timed {
  readonly event: Term;
  readonly start?: Term;
  readonly end?: Term;
}

/** An event with the times that are written on it. `undefined` if only a declaration could make the term an event. */
export function timedEvent(term: Term): Timed | undefined {
  if (isStruct(term, "initiate", 1) || isStruct(term, "terminate", 1)) {
    const timed = writtenTimes(term.first) ?? { event: term.first };
    return { ...timed, event: struct(term.name, [timed.event]) };
  }
  const [change, fluent] = isStruct(term, "update", 1) ? changeAndFluent(term.first) : [];
  if (change !== undefined) {
    if (!isStruct(change, "to", 2)) throw new Malformed("write update Old to New in Fluent");
    const timed = writtenTimes(fluent) ?? { event: fluent };
    return { ...timed, event: struct("update", [struct("-", change.args), timed.event]) };
  }
  return writtenTimes(term);
}

/** The two sides of `Old to New in Fluent`. It reads otherwise once CLP(FD) has given `in` its own priority. */
export function changeAndFluent(term: Term): readonly Term[] {
  if (isStruct(term, "in", 2)) return term.args;
  const timed = isStruct(term, "from", 2) ? term : undefined;
  const bare = timed?.first ?? term;
  if (!isStruct(bare, "to", 2) || !isStruct(bare.second, "in", 2)) return [];
  const [next, fluent] = bare.second.args;
  return [struct("to", [bare.first, next]), timed === undefined ? fluent : struct("from", [fluent, timed.second])];
}

function writtenTimes(term: Term): Timed | undefined {
  if (!(term instanceof Struct)) return undefined;
  const [event, time, last] = term.args;
  if (isStruct(term, "happens", 3)) return { event, start: time, end: last };
  if (isStruct(term, "to", 2)) return { event, end: time };
  if (isStruct(term, "from", 2))
    return isStruct(time, "to", 2) ? { event, start: time.first, end: time.second } : { event, start: time };
  if (!isStruct(term, "during", 2)) return undefined;
  const interval = conjuncts(time);
  if (interval.length !== 2) throw new Malformed("write Event during [Start, End]");
  return { event, start: interval[0], end: interval[1] };
}

export function isTimedFluent(term: Term): term is Struct & { readonly timed: true } {
  return isStruct(term, "at", 2) || isStruct(term, "holds", 2);
}

export function isNegation(term: Term): term is Struct & { readonly negation: true } {
  return isStruct(term, "not", 1) || isStruct(term, "\\+", 1);
}

/** The literals of a conjunction. `not` binds tighter than `from` and `to`, but negates the event with its times. */
export function bodyLiterals(body: Term): Term[] {
  return conjuncts(body).map((literal) => {
    const event = writtenTimes(literal)?.event;
    if (event === undefined || !isNegation(event)) return literal;
    const { name, args } = literal as Struct;
    return struct("not", [struct(name, args.with(0, event.first))]);
  });
}

/** The test and the branches of `(if C then A else B)` or `(C -> A ; B)`. */
export function conditional(term: Term): readonly [Term, Term, Term] | undefined {
  if (isStruct(term, ";", 2) && isStruct(term.first, "->", 2))
    return [term.first.first, term.first.second, term.second];
  if (isStruct(term, "->", 2)) return [term.first, term.second, "fail"];
  if (!isStruct(term, "then", 2) || !isStruct(term.first, "if", 1)) return undefined;
  const [test, branches] = [term.first.first, term.second];
  return isStruct(branches, "else", 2) ? [test, branches.first, branches.second] : [test, branches, "true"];
}

export const COMPARISONS = new Set(["</2", "=</2", ">/2", ">=/2", "=:=/2", "=\\=/2", "<=/2"]);

/** Built-ins that bind nothing, and would answer otherwise if they ran too early. */
export const TESTS = new Set(["\\+/1", "\\=/2", "==/2", "\\==/2", "@</2", "@>/2", "@=</2", "@>=/2", "forall/2"]);

/** The arguments that are goals, and so may mention fluents. */
export const GOAL_ARGUMENTS: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    ",/2": [0, 1],
    ";/2": [0, 1],
    "->/2": [0, 1],
    "not/1": [0],
    "\\+/1": [0],
    "once/1": [0],
    "forall/2": [0, 1],
    "findall/3": [1],
    "bagof/3": [1],
    "setof/3": [1],
    "aggregate_all/3": [1],
    "^/2": [1],
  }),
);

/** Every literal of a body, from inside whatever control constructs hold it. */
export function literalsOf(body: Term): Term[] {
  const literals: Term[] = [];
  for (const pending = [body]; pending.length > 0;) {
    const term = pending.pop()!;
    const inner = isStruct(term, CONS, 2)
      ? term.args
      : (conditional(term) ?? GOAL_ARGUMENTS.get(keyOf(term))?.map((i) => (term as Struct).arg(i)));
    if (inner === undefined) literals.push(term);
    else pending.push(...inner);
  }
  return literals;
}
