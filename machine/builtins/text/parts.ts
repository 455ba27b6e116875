// Lengths, and the parts of a text by position.
import { relation, test, type Builtin, type Builtins, type Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { expectAtom, expectInteger, expectNatural } from "../../terms/expect.js";
import { Var, type Term } from "../../terms/term.js";
import { CodePoints, codePointsOf } from "./code-points.js";
import { CODES, asAtom, asString, expectAtomic, expectText, type TextMaker } from "./text-of.js";

type Reading = (argument: Term) => string;

export function measuring(read: Reading): Builtin {
  return test((engine, text, result) => {
    const { length } = codePointsOf(engine, read(text));
    return result instanceof Var ? engine.unify(result, length) : expectNatural(result) === length;
  });
}

function knownCount(argument: Term): number | undefined {
  return argument instanceof Var ? undefined : Number(expectInteger(argument));
}

export function subText(readWhole: Reading, readPart: Reading, make: TextMaker): Builtin {
  return relation((engine, text, beforeTerm, lengthTerm, afterTerm, partTerm) => {
    const whole = codePointsOf(engine, readWhole(text));
    const part = partTerm instanceof Var ? undefined : readPart(partTerm);
    let before = knownCount(beforeTerm);
    let length = knownCount(lengthTerm);
    const after = knownCount(afterTerm);
    // Unifying the solution checks a length that was given as well.
    if (part !== undefined) length = new CodePoints(part).length;
    if (before !== undefined && after !== undefined) length ??= whole.length - before - after;
    if (length !== undefined && after !== undefined) before ??= whole.length - length - after;

    const slack = whole.length - (before ?? 0) - (length ?? 0) - (after ?? 0);
    if (!(slack >= 0) || (before ?? 0) < 0 || (length ?? 0) < 0 || (after ?? 0) < 0) return false;
    const span: Span = (start, size) => [
      undefined,
      start,
      size,
      whole.length - start - size,
      make(engine, whole.slice(start, start + size)),
    ];
    if (before !== undefined && length !== undefined) {
      if (part === undefined) return span(before, length);
      return whole.slice(before, before + length) === part && position(whole, before, length);
    }
    return part === undefined ? spans(whole, span, before, length, after) : occurrences(whole, part, length!);
  });
}

function position(whole: CodePoints, before: number, length: number): Solution {
  return [undefined, before, length, whole.length - before - length];
}

/** The solution for the part at a place. */
type Span = (before: number, length: number) => Solution;

/** At most one of the three counts is known, and it fits in the text. */
function* spans(
  whole: CodePoints,
  span: Span,
  before?: number,
  length?: number,
  after?: number,
): Generator<Solution, Solution> {
  const lastStart = before ?? whole.length - (length ?? after ?? 0);
  for (let start = before ?? 0; ; start++) {
    const longest = length ?? whole.length - start - (after ?? 0);
    for (let size = length ?? (after === undefined ? 0 : longest); size < longest; size++) yield span(start, size);
    if (start === lastStart) return span(start, longest);
    yield span(start, longest);
  }
}

/** Looks one occurrence ahead, so that the last leaves no choice point. */
function* occurrences(whole: CodePoints, part: string, length: number): Generator<Solution, Solution> {
  let start = whole.indexOf(part, 0);
  if (start < 0) return false;
  for (let next; (next = whole.indexOf(part, start + 1)) >= 0; start = next) yield position(whole, start, length);
  return position(whole, start, length);
}

function stringCode(engine: Engine, index: Term, text: Term, code: Term): boolean {
  const end = expectNatural(index);
  const whole = codePointsOf(engine, expectText(text));
  return end >= 1 && end <= whole.length && engine.unify(code, CODES.encode(whole.slice(end - 1, end)));
}

export const partBuiltins: Builtins = {
  "atom_length/2": measuring(expectAtom),
  "string_length/2": measuring(expectText),
  "sub_atom/5": subText(expectAtomic, expectAtom, asAtom),
  "sub_string/5": subText(expectText, expectText, asString),
  "string_code/3": test(stringCode),
};
