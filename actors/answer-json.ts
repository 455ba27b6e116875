// An answer as data on which `JSON.stringify` cannot fail.
import { withinLimits, type Limits } from "../machine/budget.js";
import { LimitError } from "../machine/errors.js";
import type { Operators } from "../machine/syntax/operators.js";
import { writeTerm } from "../machine/syntax/writer.js";
import { PrologString, Struct, type Term } from "../machine/terms/term.js";
import { anonymous, convert, partsOf, toValue, withParts, type Layer, type Value } from "./values.js";

export interface AnswerJson {
  readonly values: Readonly<Record<string, Value>>;
  readonly text: Readonly<Record<string, string>>;
}

/** `JSON.stringify` recurses, and so do most readers of JSON. */
const DEEPEST = 400;
/** Characters, roughly. A term that shares subterms can be far longer written out than any string. */
const LONGEST = 2 ** 26;
/** What a node's punctuation and field names take. */
const NODE = 4;
const ABRIDGED_DEPTH = 12;

/** A value that JSON cannot hold is given as its text. A text that is too long for the limits is cut short with `...`. */
export function answerToJson(terms: Readonly<Record<string, Term>>, operators: Operators, limits?: Limits): AnswerJson {
  const options = { operators, quoted: true, numberVars: true, variableName: anonymous };
  let room = LONGEST;
  const forms = Object.entries(terms).map(([name, term]) => {
    try {
      return withinLimits(limits, () => {
        const length = lengthOf(term);
        if (length > room) throw new LimitError("memory", "The answer is too long for JSON.");
        room -= length;
        const text = writeTerm(term, options);
        const { value, depth } = toJson(toValue(term, anonymous));
        return { name, text, value: depth > DEEPEST ? text : value };
      });
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const text = withinLimits({}, () => writeTerm(term, { ...options, maxDepth: ABRIDGED_DEPTH, abridged: true }));
      return { name, text, value: text };
    }
  });
  return {
    values: Object.fromEntries(forms.map(({ name, value }) => [name, value])),
    text: Object.fromEntries(forms.map(({ name, text }) => [name, text])),
  };
}

function lengthOf(root: Term): number {
  return convert<Term, number>(root, (term) => ({
    parts: term instanceof Struct ? term.args : [],
    assemble: (lengths) => {
      const text = term instanceof Struct ? term.name : term instanceof PrologString ? term.text : term;
      const own = typeof text === "string" ? text.length : 0;
      return lengths.reduce((sum, length) => sum + length, NODE + own);
    },
  }));
}

interface Converted {
  readonly value: Value;
  readonly depth: number;
}

function toJson(root: Value): Converted {
  return convert(root, (value): Layer<Value, Converted> => {
    const isUnwritable = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
    return {
      parts: partsOf(value),
      assemble: (parts) => {
        const values = parts.map((part) => part.value);
        const depth = parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1;
        return { value: isUnwritable ? String(value) : withParts(value, values), depth };
      },
    };
  });
}
