import { tupleOf } from "../../../machine/extensions/tables/variant.js";
import type { World } from "../../../machine/program/world.js";
import type { ReadTerm } from "../../../machine/syntax/reader.js";
import { compareTerms } from "../../../machine/terms/compare.js";
import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { isShown } from "../../answer.js";
import { parse, unknownName } from "../../goal.js";
import { entriesOf, toInput } from "../change.js";

/** What a view asks: its goal with the inputs put in, and the columns and the order of its rows. */
export class Question {
  readonly columns: readonly string[];
  /** For `Tables.ofGoal`. Each answer is the tuple of a row's values. */
  readonly term: Struct;
  private readonly keys: readonly (readonly [column: number, sign: number])[];

  private constructor(
    private readonly goal: Pick<ReadTerm, "term" | "variables">,
    private readonly inputs: ReadonlyMap<string, Term>,
    private readonly orderBy: readonly string[],
  ) {
    const { term, variables } = goal;
    const columns = (this.columns = [...variables.keys()].filter((name) => isShown(name) && !inputs.has(name)));
    const values = new Map([...inputs].map(([name, value]) => [variables.get(name), value]));
    const result = tupleOf(columns.map((name) => variables.get(name)!));
    this.term = struct("set", [result, rebuild(term, asIs, (variable) => values.get(variable) ?? variable)]);
    this.keys = orderBy.flatMap((key) => {
      const name = key.replace(/^[-+]/, "");
      if (inputs.has(name)) return [];
      if (!columns.includes(name))
        throw new RangeError(`A view cannot be ordered by ${name}: its rows have no such field.`);
      return [[columns.indexOf(name), key.startsWith("-") ? -1 : 1] as const];
    });
  }

  static read(text: string, inputs: unknown, orderBy: unknown, world: World): Question {
    if (!Array.isArray(orderBy) || !orderBy.every((key) => typeof key === "string"))
      throw new TypeError('orderBy must be an array of names, such as ["-Days", "Id"].');
    const { term, variables } = parse(text, world);
    const goal = { term, variables };
    world.reach.notice(term);
    return new Question(goal, inputsFor(goal, inputs), [...orderBy]);
  }

  with(inputs: unknown): Question {
    return new Question(this.goal, new Map([...this.inputs, ...inputsFor(this.goal, inputs)]), this.orderBy);
  }

  valuesIn(tuple: Term): readonly Term[] {
    const { length } = this.columns;
    return length === 1 ? [tuple] : length === 0 ? [] : (tuple as Struct).args;
  }

  compare(a: Term, b: Term): number {
    for (const [column, sign] of this.keys) {
      const order = compareTerms(this.valuesIn(a)[column], this.valuesIn(b)[column], asIs);
      if (order !== 0) return sign * order;
    }
    if (this.columns.length < 2) return compareTerms(a, b, asIs);
    const [left, right] = [(a as Struct).args, (b as Struct).args];
    let order = 0;
    for (let i = 0; i < left.length && order === 0; i++) order = compareTerms(left[i], right[i], asIs);
    return order;
  }
}

function inputsFor({ variables }: Pick<ReadTerm, "variables">, inputs: unknown): Map<string, Term> {
  return new Map(
    entriesOf(inputs).map(([name, value]) => {
      if (!variables.has(name)) throw unknownName(name, variables.keys());
      return [name, toInput(name, value)];
    }),
  );
}
