import { withinLimits, type Limits } from "../machine/budget.js";
import type { Operators } from "../machine/syntax/operators.js";
import { writeTerm } from "../machine/syntax/writer.js";
import type { Term, Var } from "../machine/terms/term.js";
import { unpackedFields } from "../machine/terms/unpack.js";
import { answerToJson, type AnswerJson } from "./answer-json.js";
import { anonymous, toValue, type Fields, type NameOf, type Value, type Values } from "./values.js";

export { anonymous };

/** The goal's variables, by name, in three forms. Names that start with `_` are left out. */
export interface Answer<Shape extends Fields = Values> {
  /** Plain JavaScript values. */
  readonly values: Readonly<Shape>;
  /** As `writeq` prints them. */
  readonly text: Readonly<Record<NameOf<Shape>, string>>;
  /** The terms themselves, with nothing lost. */
  readonly terms: Readonly<Record<NameOf<Shape>, Term>>;
  /** The goals that still wait, such as `dif(_G1,a)`, with variables named as in `text`. `undefined` if there are none. */
  readonly residue?: readonly string[] | undefined;
  /** The bindings and the residue as a goal, such as `X = 1, Y = (a,b)`, or `true` if there are none. */
  toString(): string;
  /** For `JSON.stringify`, which then never throws. */
  toJSON?(): AnswerJson & Pick<Answer, "residue">;
}

export function isShown(name: string): boolean {
  return !name.startsWith("_");
}

export function writeq(term: Term, operators: Operators, priority?: number, variableName = anonymous): string {
  return writeTerm(term, { operators, priority, quoted: true, numberVars: true, variableName });
}

/** An answer whose forms are each worked out when first asked for, within the time and memory of `limits`. */
export function lazyAnswer(
  resolveAll: () => Record<string, Term>,
  operators: Operators,
  limits?: Limits,
  valueOf = (term: Term, _name: string, converted: Map<Term, Value>): Value => toValue(term, anonymous, converted),
  waiting: () => readonly Term[] = () => [],
): Answer {
  let goals: readonly Term[] | undefined;
  const residueAs = (variableName = anonymous): string[] =>
    withinLimits(limits, () => (goals ??= waiting()).map((goal) => writeq(goal, operators, 999, variableName)));
  const residue = (): string[] | undefined => {
    const texts = residueAs();
    return texts.length === 0 ? undefined : texts;
  };
  let terms: Answer["terms"] | undefined;
  let given: Answer["terms"] | undefined;
  let values: Answer["values"] | undefined;
  let text: Answer["text"] | undefined;
  const each = <T>(convert: (term: Term, name: string) => T, within = limits): Record<string, T> =>
    withinLimits(within, () =>
      Object.fromEntries(Object.entries((terms ??= resolveAll())).map(([name, term]) => [name, convert(term, name)])),
    );
  return {
    get values() {
      if (values !== undefined) return values;
      // Their cost is that of the terms, which the run has built already, so they need no time limit.
      const converted = new Map<Term, Value>();
      return (values = each((term, name) => valueOf(term, name, converted), { maxMemory: limits?.maxMemory }));
    },
    get text() {
      return (text ??= each((term) => writeq(term, operators)));
    },
    get terms() {
      return (given ??= unpackedFields((terms ??= resolveAll())));
    },
    get residue() {
      return residue();
    },
    toString() {
      // A constraint reads best with the goal's own names in it.
      const named = residue() === undefined ? [] : Object.entries((terms ??= resolveAll())).reverse();
      const names = new Map(named.map(([name, term]) => [term, name]));
      const variableName = (variable: Var): string => names.get(variable) ?? anonymous(variable);
      const operands = Object.entries(each((term) => writeq(term, operators, 699, variableName)));
      const equations = operands.flatMap(([name, value]) => (name === value ? [] : `${name} = ${value}`));
      return [...equations, ...residueAs(variableName)].join(", ") || "true";
    },
    toJSON() {
      const [json, texts] = [answerToJson((terms ??= resolveAll()), operators, limits), residue()];
      return texts === undefined ? json : { ...json, residue: texts };
    },
  };
}
