import type { Extension } from "../../program/extension.js";
import { DATA, onImport, type Part } from "./part.js";

const MOST_ARGUMENTS = 7;

/** One clause for each number of arguments that a closure may be given. `...` stands for them, each after a comma. */
function forEachArity(clause: string): string {
  const clauses: string[] = [];
  for (let count = 0; count <= MOST_ARGUMENTS; count++)
    clauses.push(clause.replaceAll("...", ", A, B, C, D, E, F, G".slice(0, 3 * count)));
  return clauses.join("\n");
}

/** What a lambda calls cannot be told from outside. */
function unforeseeable(name: string, parts: number): Part["calls"] {
  const arities = Array.from({ length: MOST_ARGUMENTS + 1 }, (_, count) => parts + count);
  return Object.fromEntries(arities.map((arity) => [`${name}/${arity}`, [...Array<undefined>(arity).fill(DATA), 0]]));
}

/** `\X^Y^Goal`, and `Shared+\X^Goal`, as in Ulrich Neumerkel's library of that name. */
export const lambda: Extension = onImport(
  {
    provides: ["lambda"],
    calls: { ...unforeseeable("\\", 1), ...unforeseeable("+\\", 2), ...unforeseeable("^", 3) },
    text: [
      forEachArity(String.raw`'\\'(Body...) :- copy_term(Body, Copy), call(Copy...).`),
      forEachArity(String.raw`'+\\'(Shared, Body...) :- copy_term(Shared-Body, Shared-Copy), call(Copy...).`),
      forEachArity(String.raw`'^'(Parameter, Body, Parameter...) :- call(Body...).`),
    ].join("\n"),
  },
  ({ operators }) => operators.define(201, "xfx", "+\\"),
);
