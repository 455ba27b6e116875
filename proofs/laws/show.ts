import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import type { Term, Var } from "../../machine/terms/term.js";
import type { Solution } from "../oracle/sld.js";

const operators = Operators.standard();
const MAX_SHOWN = 6;

/** Variables are numbered as they come, so two variants read the same. */
export function showTerm(term: Term, numbers: Map<Var, number> = new Map()): string {
  const variableName = (variable: Var): string => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size + 1);
    return `_${numbers.get(variable)}`;
  };
  return writeTerm(term, { operators, quoted: true, priority: 699, variableName, resolve: (part) => part });
}

export function showSolution(solution: Solution): string {
  const numbers = new Map<Var, number>();
  const names = Object.keys(solution).sort();
  return `{${names.map((name) => `${name} = ${showTerm(solution[name], numbers)}`).join(", ")}}`;
}

export function showSolutions(solutions: readonly Solution[]): string {
  const shown = solutions.slice(0, MAX_SHOWN).map(showSolution).join(", ") || "none";
  return solutions.length > MAX_SHOWN ? `${shown} and ${solutions.length - MAX_SHOWN} more` : shown;
}

export function showError(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : String(error);
}
