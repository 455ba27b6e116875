import { expectBound, expectInteger, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { isStruct, type Struct, type Term } from "../../../terms/term.js";

/** Of each group a call may name one. The first is the default. */
const GROUPS = {
  selection: ["leftmost", "ff", "ffc", "min", "max", "random_variable"],
  order: ["up", "down", "random_value"],
  branching: ["step", "enum", "bisect"],
} as const;

type Group = keyof typeof GROUPS;

/** These take a seed. */
const RANDOM = ["random_variable", "random_value"];

export type Options = { readonly [Name in Group]: (typeof GROUPS)[Name][number] } & {
  /** Each is `min(Expression)` or `max(Expression)`. */
  readonly objectives: readonly Struct[];
  /** From 0 up to 1. The seeds alone decide what it gives. */
  readonly random: () => number;
};

export function expectOptions(options: Term): Options {
  const chosen: Partial<Record<Group, Term>> = {};
  const objectives: Struct[] = [];
  let state = 0;
  for (const option of expectList(options).map(expectBound)) {
    if (isStruct(option, "min", 1) || isStruct(option, "max", 1)) {
      objectives.push(option);
      continue;
    }
    const seeded = RANDOM.find((name) => isStruct(option, name, 1));
    if (seeded !== undefined) state += Number(BigInt.asUintN(32, BigInt(expectInteger((option as Struct).first))));
    const name = RANDOM.some((bare) => bare === option) ? undefined : (seeded ?? option);
    const group = (Object.keys(GROUPS) as Group[]).find((each) => GROUPS[each].some((known) => known === name));
    if (group === undefined) throw domainError("labeling_option", option);
    if (chosen[group] !== undefined)
      throw domainError(`${chosen[group] === name ? "nonrepeating" : "consistent"}_labeling_options`, options);
    chosen[group] = name;
  }
  const { selection = GROUPS.selection[0], order = GROUPS.order[0], branching = GROUPS.branching[0] } = chosen;
  const random = (): number => scrambled((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
  return { selection, order, branching, objectives, random } as Options;
}

/** Each bit of the count changes about half of the result's. */
function scrambled(count: number): number {
  const once = Math.imul(count ^ (count >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
