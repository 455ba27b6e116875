// Values travel as encoded terms, never as program text.
import { anonymous, type Answer } from "../../actors/answer.js";
import { answerToJson } from "../../actors/answer-json.js";
import type { Change } from "../../actors/live/change.js";
import {
  encodeChange as encodeAnyChange,
  encodeValues,
  type EncodedChange,
  type EncodedValues,
} from "../../actors/live/records/encoded-change.js";
import { isPlainObject, toValue, type Value } from "../../actors/values.js";
import { Operators } from "../../machine/syntax/operators.js";
import { argsOf, struct, type Callable, type Term } from "../../machine/terms/term.js";
import { unpacked } from "../../machine/terms/unpack.js";
import { decodeTerm, encodeTerm } from "../../actors/live/records/terms.js";

export type GoalChange = Pick<Change, "set" | "unset" | "assert" | "retract" | "replace" | "rules">;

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

export type WireValues = EncodedValues;
/** Without `rules` and `replace`, it is one of format 1. */
export type WireChange = EncodedChange;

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

export { decodeChange, decodeValues, encodeValues } from "../../actors/live/records/encoded-change.js";

export function encodeChange(change: GoalChange): WireChange {
  const encoded = encodeAnyChange(change);
  if (encoded.refresh !== undefined)
    throw new TypeError("A change to a cluster's goal has no refresh, since it has no sources.");
  return encoded;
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

export function encodeAnswer({ text, terms }: Answer, version: number): WireAnswer {
  const args = Object.keys(text).map((name) => terms[name]);
  return { version, text, terms: encodeTerm(args.length > 0 ? struct("answer", args) : "answer") };
}

export function decodeAnswer({ version, text, terms }: WireAnswer): GoalAnswer {
  const args = argsOf(decodeTerm(terms) as Callable);
  const each = <T>(convert: (term: Term) => T): Record<string, T> =>
    Object.fromEntries(Object.keys(text).map((name, i) => [name, convert(args[i])]));
  const answer = { version, text, terms: each(unpacked), values: each((term) => toValue(term, anonymous)) };
  const toJSON = (): unknown => ({ version, values: answerToJson(answer.terms, Operators.standard()).values, text });
  return Object.defineProperty(answer, "toJSON", { value: toJSON });
}
