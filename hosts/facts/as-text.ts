import { factsOf, type FactTable } from "../../actors/fact-tables.js";
import { Operators } from "../../machine/syntax/operators.js";
import { formatAtom, writeTerm } from "../../machine/syntax/writer.js";

/** For what takes a program only as text. It must come first, before the program can change how text is read. */
export function tablesAsText(tables: readonly FactTable[]): string {
  const writing = { operators: Operators.standard(), quoted: true };
  const lines: string[] = [];
  for (const table of tables) {
    lines.push(`:- dynamic((${formatAtom(table.name)})/${table.arity}).\n`);
    for (const fact of factsOf(table)) lines.push(`${writeTerm(fact, writing)}.\n`);
  }
  return lines.join("");
}
