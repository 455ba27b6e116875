// Values travel as encoded terms, never as program text.
import { anonymous, type Answer } from "../../actors/answer.js";
import type { Change } from "../../actors/live/change.js";
import { TermMaker, isPlainObject, toValue, type Value } from "../../actors/values.js";
import { Var, argsOf, struct, type Callable, type Term } from "../../machine/terms/term.js";
import { decodeTerm, encodeTerm } from "../durable/terms.js";

export type GoalChange = Pick<Change, "set" | "unset" | "assert" | "retract" | "rules">;

export interface GoalQueryOptions {
  /** Ground values for some of the query's variables. */
  readonly inputs?: Readonly<Record<string, Value>>;
  /** The search stops after so many answers. */
  readonly limit?: number;
}

export interface GoalAnswer extends Pick<Answer, "values" | "text" | "terms"> {
  /** How many changes the goal had accepted. */
  readonly version: number;
}

export type WireValues = readonly (readonly [name: string, term: unknown])[];

export interface WireChange {
  readonly set: WireValues;
  readonly unset: readonly string[];
  readonly assert: readonly unknown[];
  readonly retract: readonly unknown[];
  /** Left out if there are none, so that the change is one of format 1. */
  readonly rules?: Change["rules"];
}

export interface WireQuery {
  readonly goal: string;
  readonly inputs: WireValues;
  readonly limit?: number;
}

export interface WireAnswer {
  /** Tells the goal from a deleted one of the same name, whose versions it counts again. */
  readonly life?: string;
  readonly version: number;
  readonly text: Answer["text"];
  /** One term with an argument for each name of `text`, so that shared variables stay shared. */
  readonly terms: unknown;
}

export function encodeValues(values: Readonly<Record<string, Value>>): WireValues {
  if (!isPlainObject(values)) throw new TypeError("Inputs must be an object that maps names to values.");
  return Object.entries(values).map(([name, value]) => [name, encodeTerm(new TermMaker().toTerm(value))]);
}

export function decodeValues(values: WireValues): Record<string, Term> {
  return Object.fromEntries(values.map(([name, term]) => [name, decodeTerm(term)]));
}

export function encodeChange(change: GoalChange): WireChange {
  const usage = "A change is an object with any of set and rules (objects), and unset, assert and retract (arrays).";
  if (!isPlainObject(change)) throw new TypeError(usage);
  const { set = {}, unset = [], assert = [], retract = [], rules = {}, ...others } = change;
  if (Object.keys(others).length > 0 || ![unset, assert, retract].every(Array.isArray)) throw new TypeError(usage);
  // JSON would drop an `undefined`, and turn a NaN into the `null` that removes a set.
  if (!isPlainObject(rules) || !Object.values(rules).every((text) => text === null || typeof text === "string"))
    throw new TypeError('The "rules" of a change must map each name to Prolog text, or to null to remove the set.');
  return {
    set: encodeValues(set),
    unset,
    assert: assert.map(encodeFact),
    retract: retract.map(encodeFact),
    ...(Object.keys(rules).length > 0 && { rules: { ...rules } }),
  };
}

export function encodeQuery(goal: string, options: GoalQueryOptions): WireQuery {
  const usage = "query() takes the text of a goal, and an object with any of inputs and limit.";
  if (typeof goal !== "string" || !isPlainObject(options as unknown)) throw new TypeError(usage);
  const { inputs = {}, limit, ...others } = options;
  if (Object.keys(others).length > 0) throw new TypeError(usage);
  checkLimit(limit);
  return { goal, inputs: encodeValues(inputs), limit };
}

export function checkLimit(limit: number | undefined): void {
  if (limit !== undefined && !(Number.isSafeInteger(limit) && limit > 0))
    throw new RangeError("A query's limit must be a whole number, 1 or more.");
}

/** A fact given as text travels as an atom, and the worker reads it with the program's operators. */
function encodeFact(fact: Value): unknown {
  let fresh = 0;
  return encodeTerm(new TermMaker({ newVariable: () => new Var(fresh++) }).toTerm(fact));
}

export function decodeChange({ set, unset, assert, retract, rules }: WireChange): GoalChange {
  const decodeAll = (facts: readonly unknown[]): Term[] => facts.map((fact) => decodeTerm(fact));
  return { set: decodeValues(set), unset, assert: decodeAll(assert), retract: decodeAll(retract), rules };
}

export function encodeAnswer({ text, terms }: Answer, version: number): WireAnswer {
  const args = Object.keys(text).map((name) => terms[name]);
  return { version, text, terms: encodeTerm(args.length > 0 ? struct("answer", args) : "answer") };
}

export function decodeAnswer({ version, text, terms }: WireAnswer): GoalAnswer {
  const args = argsOf(decodeTerm(terms) as Callable);
  const each = <T>(convert: (term: Term) => T): Record<string, T> =>
    Object.fromEntries(Object.keys(text).map((name, i) => [name, convert(args[i])]));
  return { version, text, terms: each((term) => term), values: each((term) => toValue(term, anonymous)) };
}
