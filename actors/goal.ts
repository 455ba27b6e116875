import { NameIndex } from "../machine/collections/name-index.js";
import { errorAt, loadError } from "../machine/loader/diagnostics.js";
import type { World } from "../machine/program/world.js";
import { Variable } from "../machine/state/variable.js";
import { SyntaxFault, readGoal, type ReadTerm } from "../machine/syntax/reader.js";
import { emptySlots, instantiate } from "../machine/terms/template.js";
import { Struct, Var, type Term } from "../machine/terms/term.js";
import type { BuiltTerm } from "./term-template.js";
import { Compound, TermMaker, type Value } from "./values.js";

export type Inputs = Readonly<Record<string, Value>>;

/** A variable that the goal's text names. A live goal keeps its latest values here, where a change finds them at once. */
export class GoalVariable extends Variable {
  input: Term | undefined = undefined;
  answer: Term | undefined = undefined;

  constructor(
    id: number,
    readonly name: string,
  ) {
    super(id);
  }
}

/** A goal with variables of its own, ready for one machine. */
export class PreparedGoal {
  private index: NameIndex<GoalVariable> | undefined;

  constructor(
    readonly term: Term,
    /** Those that the text names, in order, but for any that an input has replaced. */
    readonly variables: readonly GoalVariable[],
    /** No variable has an id as high as this. */
    readonly fresh: number,
    private meanings: ReadonlyMap<string, Term> | undefined,
  ) {}

  /** What each name in the goal's text stands for. A live goal does without it. */
  get names(): ReadonlyMap<string, Term> {
    return (this.meanings ??= new Map(this.variables.map((variable) => [variable.name, variable])));
  }

  variableNamed(name: unknown): GoalVariable | undefined {
    return typeof name === "string" ? (this.index ??= new NameIndex(this.variables)).get(name) : undefined;
  }
}

/** Prolog text, or a term such as a template literal makes. */
export type GoalForm = string | Struct | Compound | BuiltTerm;

export function inputsOf({ variables }: PreparedGoal): [GoalVariable, Term][] {
  return variables.flatMap((variable) => (variable.input === undefined ? [] : [[variable, variable.input]]));
}

export function readGoalForm(goal: GoalForm, world: World): Omit<ReadTerm, "singletons" | "place"> {
  if (!(goal instanceof Struct || goal instanceof Compound)) return parse(goal as string, world);
  let size = 0;
  const maker = new TermMaker({ newVariable: () => new Var(size++) });
  const term = maker.toTerm(goal);
  return { term, size, variables: maker.named() };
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
export function prepareGoal(
  { term, size, variables }: Omit<ReadTerm, "singletons" | "place">,
  inputs: Inputs,
): PreparedGoal {
  let fresh = 0;
  const supply = { newVariable: (): Variable => new Variable(fresh++) };
  const maker = new TermMaker(supply);
  const slots = emptySlots(size);
  for (const [name, value] of Object.entries(inputs)) {
    const variable = variables.get(name);
    if (variable === undefined) throw unknownName(name, variables.keys());
    slots[variable.id] = maker.toTerm(value);
  }
  const own: GoalVariable[] = [];
  variables.forEach(({ id }, name) => slots[id] ?? own.push((slots[id] = new GoalVariable(fresh++, name))));
  const names =
    own.length < variables.size ? new Map([...variables].map(([name, { id }]) => [name, slots[id]!])) : undefined;
  // The copy has no spare room.
  return new PreparedGoal(instantiate(term, slots, supply), own.slice(), fresh, names);
}
