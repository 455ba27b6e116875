import { Operators } from "../../machine/syntax/operators.js";
import { type ReadTerm, Reader, readGoal } from "../../machine/syntax/reader.js";
import type { Term } from "../../machine/terms/term.js";

const SYNTAX = { operators: Operators.standard(), doubleQuotes: "codes" } as const;

export function readOne(text: string): ReadTerm {
  return readGoal(text, SYNTAX);
}

export function* readAll(text: string): Generator<Term> {
  const reader = new Reader(text, SYNTAX);
  for (let read = reader.next(); read !== undefined; read = reader.next()) yield read.term;
}

export function readValues(texts: Readonly<Record<string, string>>): Record<string, Term> {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, readOne(text).term]));
}
