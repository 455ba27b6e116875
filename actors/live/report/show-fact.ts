import { writtenCall } from "../../../machine/database/qualified.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import type { Term, Var } from "../../../machine/terms/term.js";

/** As text that reads back as the same fact. A variable is `_` unless it occurs again. */
export function showFact(fact: Term, operators: Operators): string {
  const [seen, names] = [new Set<Var>(), new Map<Var, string>()];
  const write = (variableName: (variable: Var) => string): string =>
    writeTerm(writtenCall(fact), { operators, quoted: true, variableName });
  const text = write((variable) => {
    if (seen.has(variable) && !names.has(variable)) names.set(variable, `V${names.size + 1}`);
    seen.add(variable);
    return "_";
  });
  return names.size === 0 ? text : write((variable) => names.get(variable) ?? "_");
}
