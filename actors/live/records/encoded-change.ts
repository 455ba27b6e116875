// A change as JSON. Values are encoded terms, never program text.
import { formatAtom } from "../../../machine/syntax/writer.js";
import { Var, type Term } from "../../../machine/terms/term.js";
import { TermMaker, isPlainObject, type Value } from "../../values.js";
import { replacePairs, type Change } from "../change.js";
import { decodeTerm, encodeTerm } from "./terms.js";

export type EncodedValues = readonly (readonly [name: string, term: unknown])[];

/** The optional parts are left out if they are empty. */
export interface EncodedChange {
  readonly set: EncodedValues;
  readonly unset: readonly string[];
  readonly assert: readonly unknown[];
  readonly retract: readonly unknown[];
  readonly rules?: Change["rules"];
  readonly replace?: readonly (readonly [old: unknown, fact: unknown])[];
  readonly refresh?: readonly unknown[];
}

export function encodeValues(values: Readonly<Record<string, Value>>): EncodedValues {
  if (!isPlainObject(values)) throw new TypeError("Inputs must be an object that maps names to values.");
  return Object.entries(values).map(([name, value]) => [name, encodeTerm(new TermMaker().toTerm(value))]);
}

export function decodeValues(values: EncodedValues): Record<string, Term> {
  return Object.fromEntries(values.map(([name, term]) => [name, decodeTerm(term)]));
}

export function encodeChange(change: Change): EncodedChange {
  const usage =
    "A change is an object with any of set and rules (objects), and unset, assert, retract and replace (arrays).";
  if (!isPlainObject(change)) throw new TypeError(usage);
  const { set = {}, unset = [], assert = [], retract = [], replace = [], refresh = [], rules = {}, ...others } = change;
  if (Object.keys(others).length > 0 || ![unset, assert, retract, replace, refresh].every(Array.isArray))
    throw new TypeError(usage);
  // JSON would drop an `undefined`, and turn a NaN into the `null` that removes a set.
  if (!isPlainObject(rules) || !Object.values(rules).every((text) => text === null || typeof text === "string"))
    throw new TypeError('The "rules" of a change must map each name to Prolog text, or to null to remove the set.');
  const pairs = replacePairs(replace).map(
    ([old, fact]) => [encodeFact(old), fact === null ? null : encodeFact(fact)] as const,
  );
  return {
    set: encodeValues(set),
    unset,
    assert: assert.map(encodeFact),
    retract: retract.map(encodeFact),
    ...(Object.keys(rules).length > 0 && { rules: { ...rules } }),
    ...(pairs.length > 0 && { replace: pairs }),
    ...(refresh.length > 0 && { refresh: refresh.map(encodeFact) }),
  };
}

export function decodeChange({ set, unset, assert, retract, rules, replace, refresh }: EncodedChange): Change {
  return {
    set: decodeValues(set),
    unset,
    assert: assert.map(decodeTerm),
    retract: retract.map(decodeTerm),
    rules,
    replace: replace?.map(([old, fact]) => [decodeTerm(old), fact === null ? null : decodeTerm(fact)]),
    refresh: refresh?.map(decodeTerm),
  };
}

/** A fact given as text travels as an atom, to be read with the program's operators. So an atom must travel as its text. */
function encodeFact(fact: unknown): unknown {
  let fresh = 0;
  const term = new TermMaker({ newVariable: () => new Var(fresh++) }).toTerm(fact);
  return encodeTerm(typeof term === "string" && typeof fact !== "string" ? formatAtom(term) : term);
}
