// The arguments of the built-in sources.
import { Compound, type Value } from "../../../actors/values.js";

type Step = string | number;

/** An atom, or text in double quotes under any setting of `double_quotes`. */
export function placeOf(value: Value): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value) && value.length > 0) {
    if (value.every(isCode)) return value.map((code) => String.fromCodePoint(code)).join("");
    if (value.every((item) => typeof item === "string" && Array.from(item).length === 1)) return value.join("");
  }
  throw new TypeError("its first argument must be an atom or a string");
}

function isCode(item: unknown): item is number {
  return typeof item === "number" && Number.isInteger(item) && item >= 0 && item <= 0x10ffff;
}

/** A path is a key, an index, several joined by `/`, or a list of them. */
export function stepsOf(path: Value): Step[] {
  const steps: unknown[] = [];
  for (; path instanceof Compound && path.name === "/" && path.args.length === 2; path = path.args[0])
    steps.push(path.args[1]);
  const all = (Array.isArray(path) && steps.length === 0 ? path : [...steps, path].reverse()) as unknown[];
  if (all.every((step) => typeof step === "string" || Number.isInteger(step))) return all as Step[];
  throw new TypeError("a path is made of atoms and integers, as in items/0/price");
}

/** `undefined` if there is no such field. What objects inherit, and the length of an array, are not fields. */
export function pick(json: unknown, steps: readonly Step[]): Value | undefined {
  for (const step of steps) {
    if (typeof json !== "object" || json === null || !Object.hasOwn(json, step)) return undefined;
    if (Array.isArray(json) && typeof step !== "number") return undefined;
    json = (json as Record<Step, unknown>)[step];
  }
  return json as Value;
}
