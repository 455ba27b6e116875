import { expectBound, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { isStruct, type Struct, type Term } from "../../../terms/term.js";

/** Of each group a call may name one. The first is the default. */
const GROUPS = {
  selection: ["leftmost", "ff", "ffc", "min", "max"],
  order: ["up", "down"],
  branching: ["step", "enum", "bisect"],
} as const;

type Group = keyof typeof GROUPS;

export type Options = { readonly [Name in Group]: (typeof GROUPS)[Name][number] } & {
  /** Each is `min(Expression)` or `max(Expression)`. */
  readonly objectives: readonly Struct[];
};

export function expectOptions(options: Term): Options {
  const chosen: Partial<Record<Group, Term>> = {};
  const objectives: Struct[] = [];
  for (const option of expectList(options).map(expectBound)) {
    if (isStruct(option, "min", 1) || isStruct(option, "max", 1)) {
      objectives.push(option);
      continue;
    }
    const group = (Object.keys(GROUPS) as Group[]).find((name) => GROUPS[name].some((known) => known === option));
    if (group === undefined) throw domainError("labeling_option", option);
    if (chosen[group] !== undefined)
      throw domainError(`${chosen[group] === option ? "nonrepeating" : "consistent"}_labeling_options`, options);
    chosen[group] = option;
  }
  const { selection = GROUPS.selection[0], order = GROUPS.order[0], branching = GROUPS.branching[0] } = chosen;
  return { selection, order, branching, objectives } as Options;
}
