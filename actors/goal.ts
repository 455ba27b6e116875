import { errorAt, loadError } from "../machine/program/consult.js";
import type { World } from "../machine/program/world.js";
import { Variable } from "../machine/state/variable.js";
import { SyntaxFault, readGoal, type ReadTerm } from "../machine/syntax/reader.js";
import { emptySlots, instantiate } from "../machine/terms/template.js";
import type { Term } from "../machine/terms/term.js";
import { TermMaker, type Value } from "./values.js";

export type Inputs = Readonly<Record<string, Value>>;

/** A goal with variables of its own, ready for one machine. */
export interface Goal {
  readonly term: Term;
  /** What each name in the goal's text stands for. */
  readonly names: ReadonlyMap<string, Term>;
  /** The names of the variables that stand for themselves, by id. */
  readonly labels: readonly (string | undefined)[];
  /** No variable has an id as high as this. */
  readonly fresh: number;
}

export function parse(text: string, world: World): ReadTerm {
  if (typeof text !== "string") throw new TypeError("A goal must be a string of Prolog text.");
  try {
    return readGoal(text, world);
  } catch (error) {
    throw error instanceof SyntaxFault ? loadError([errorAt("goal", error.place, error.message)]) : error;
  }
}

export function unknownName(name: string, names: Iterable<string>): RangeError {
  const known = [...names];
  const shown = known.slice(0, 10).join(", ") + (known.length > 10 ? ", ..." : "");
  return new RangeError(`The goal has no variable ${name}. ${known.length > 0 ? `It has ${shown}.` : "It has none."}`);
}

/** Renames a goal, with each input standing in the place of its variable. */
export function prepareGoal({ term, size, variables }: Omit<ReadTerm, "singletons" | "place">, inputs: Inputs): Goal {
  let fresh = 0;
  const supply = { newVariable: (): Variable => new Variable(fresh++) };
  const maker = new TermMaker(supply);
  const slots = emptySlots(size);
  for (const [name, value] of Object.entries(inputs)) {
    const variable = variables.get(name);
    if (variable === undefined) throw unknownName(name, variables.keys());
    slots[variable.id] = maker.toTerm(value);
  }
  const goal = instantiate(term, slots, supply);
  const names = new Map<string, Term>();
  for (const [name, { id }] of variables) names.set(name, slots[id]!);
  const labels = Array.from<string | undefined>({ length: fresh });
  for (const [name, value] of names) if (value instanceof Variable) labels[value.id] = name;
  return { term: goal, names, labels, fresh };
}
