// The standard ways of turning a term into text.
import type { Operators } from "../../syntax/operators.js";
import { writeTerm } from "../../syntax/writer.js";
import type { Term, Var } from "../../terms/term.js";

export function plainText(term: Term, operators: Operators): string {
  return typeof term === "string" ? term : writeTerm(term, { operators, numberVars: true });
}

export function quotedText(term: Term, operators: Operators): string {
  return writeTerm(term, { operators, quoted: true, numberVars: true });
}

/** For `print/1`, given what `portray/1` has made of the term. */
export function printedText(portrayed: Term, operators: Operators): string {
  return writeTerm(portrayed, { operators, quoted: true, numberVars: true, portrayed: true });
}

export function canonicalText(term: Term, operators: Operators): string {
  const variableName = operators.dialect === "iso" ? undefined : letterNames(term, operators);
  return writeTerm(term, {
    operators,
    quoted: true,
    ignoreOps: true,
    ignoreBraces: operators.dialect === "swi",
    variableName,
  });
}

/** Names the term's variables `A`, `B` and so on, and those that occur once `_`. */
export function letterNames(term: Term, operators: Operators): (variable: Var) => string {
  const repeats = new Map<Var, boolean>();
  const note = (variable: Var): string => {
    repeats.set(variable, repeats.has(variable));
    return "_";
  };
  // The writer does the counting, because it stops at a term that is cyclic or too large.
  writeTerm(term, { operators, variableName: note });
  const names = new Map<Var, string>();
  for (const [variable, isRepeated] of repeats) {
    if (isRepeated)
      names.set(variable, String.fromCharCode(0x41 + (names.size % 26)) + (Math.floor(names.size / 26) || ""));
  }
  return (variable) => names.get(variable) ?? "_";
}

/** Keeps the full stop from joining a symbol before it. */
export function withFullStop(text: string): string {
  return /[#$&*+\-./:<=>?@\\^~\p{S}]$/u.test(text.slice(-2)) ? `${text} .` : `${text}.`;
}
