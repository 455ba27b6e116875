import { SyntaxFault } from "../../machine/syntax/places.js";
import { Operators } from "../../machine/syntax/operators.js";
import { type ReadTerm, type Syntax, Reader, readGoal } from "../../machine/syntax/reader.js";
import type { Term } from "../../machine/terms/term.js";

const SYNTAX = { operators: Operators.standard(), doubleQuotes: "codes" } as const;

/** `table` and `as` are operators only in a clause that cannot be read without them, as a declaration cannot. */
const DECLARING = { ...SYNTAX, operators: Operators.standard() };
DECLARING.operators.define(1150, "fx", "table");
DECLARING.operators.define(700, "xfx", "as");

export function readOne(text: string): ReadTerm {
  return readGoal(text, SYNTAX);
}

export function* readAll(text: string): Generator<Term> {
  const reader = new Reader(text, SYNTAX);
  const next = (): ReadTerm | undefined => {
    try {
      return reader.next();
    } catch (error) {
      if (error instanceof SyntaxFault) return reader.again(DECLARING);
      throw error;
    }
  };
  for (let read = next(); read !== undefined; read = next()) yield read.term;
}

/** What only the machine will see is read in its program's syntax. */
export function readValues(texts: Readonly<Record<string, string>>, syntax: Syntax = SYNTAX): Record<string, Term> {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, readGoal(text, syntax).term]));
}
