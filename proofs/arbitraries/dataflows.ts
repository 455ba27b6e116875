// Random dataflow graphs, with no choices and no failure, so that who must be proved can be worked out exactly.
import fc from "fast-check";
import type { CaseChange } from "../laws/case.js";
import type { CountedCase } from "../laws/counts.js";
import { below, weighted } from "./weighted.js";

/** Inputs are variables. The others are keys of the dynamic predicate `rate/2`. */
const INPUTS = ["I", "J", "K"];
const SOURCES = [...INPUTS, "a", "b"];

/** A small modulus often gives the same result from other operands, which must disturb nobody. */
const MODULUS = 3;

/** A sum is a child actor, or its parent's own work. */
type Shape = { readonly picks: readonly number[]; readonly own: boolean } | readonly Shape[];

interface Sum {
  readonly actor: string;
  readonly operands: readonly string[];
  readonly result: string;
}

type Values = Readonly<Record<string, number>>;

export function dataflowCases(): fc.Arbitrary<CountedCase> {
  const sums = fc.record({
    picks: fc.array(below(60), { minLength: 1, maxLength: 3 }),
    own: weighted([2, fc.constant(false)], [1, fc.constant(true)]),
  });
  let shapes: fc.Arbitrary<Shape> = sums;
  for (let depth = 0; depth < 3; depth++)
    shapes = weighted<Shape>([3, sums], [2, fc.array(shapes, { minLength: 1, maxLength: 4 })]);
  const edits = fc.dictionary(fc.constantFrom(...SOURCES), below(MODULUS), { minKeys: 1, maxKeys: 3 });
  return fc
    .tuple(fc.array(shapes, { minLength: 1, maxLength: 5 }), fc.array(edits, { minLength: 1, maxLength: 8 }))
    .map(([top, all]) => countedCase(top, all));
}

function countedCase(shapes: readonly Shape[], edits: readonly Values[]): CountedCase {
  const graph = new Graph();
  const { goals, variables } = graph.body(shapes, undefined, new Set());
  const used = (source: string): boolean => !isVariable(source) || variables.has(source);
  let values = graph.evaluate(Object.fromEntries(SOURCES.map((source) => [source, 0])));
  const ticks = edits.map((edit) => {
    const old = values;
    values = graph.evaluate({ ...old, ...edit });
    const disturbed = graph.sums.filter(({ operands }) => operands.some((name) => values[name] !== old[name]));
    return [...new Set(disturbed.map(({ actor }) => actor))];
  });
  return {
    program: [":- dynamic(rate/2).", "rate(a, 0).", "rate(b, 0).", ...graph.clauses].join("\n"),
    goal: goals.join(", "),
    inputs: Object.fromEntries(INPUTS.filter(used).map((name) => [name, "0"])),
    changes: edits.map((edit) => toChange(Object.entries(edit).filter(([source]) => used(source)))),
    ticks,
    named: true,
  };
}

function toChange(edit: readonly [string, number][]): CaseChange {
  const rates = edit.filter(([source]) => !isVariable(source));
  return {
    set: Object.fromEntries(edit.filter(([source]) => isVariable(source)).map(([name, value]) => [name, `${value}`])),
    retract: rates.map(([key]) => `rate(${key}, _)`),
    assert: rates.map(([key, value]) => `rate(${key}, ${value})`),
  };
}

function isVariable(name: string): boolean {
  return /^[A-Z]/.test(name);
}

class Graph {
  /** In program order. */
  readonly sums: Sum[] = [];
  readonly clauses: string[] = [];
  private parents = 0;

  evaluate(sources: Values): Values {
    const values = { ...sources };
    for (const { operands, result } of this.sums)
      values[result] = operands.reduce((total, name) => total + values[name], 0) % MODULUS;
    return values;
  }

  /**
   * A parent shows its last result and hides the others. What it has itself looked at or made may be frozen into
   * a child's goal, and so is not passed through a child that only hands it on: that child would count as new.
   */
  body(
    shapes: readonly Shape[],
    parent: string | undefined,
    visible: ReadonlySet<string>,
  ): { goals: string[]; variables: Set<string> } {
    const known = new Set(parent === undefined ? SOURCES : visible);
    const touched = new Set<string>();
    const variables = new Set<string>();
    const goals = shapes.map((shape) => {
      const part =
        "picks" in shape
          ? this.sum(shape.picks, [...known], shape.own ? parent : undefined)
          : this.parent(shape, new Set([...known].filter((name) => !touched.has(name))));
      for (const name of part.variables) variables.add(name);
      if ("picks" in shape && shape.own && parent !== undefined) for (const name of part.variables) touched.add(name);
      known.add(this.sums.at(-1)!.result);
      return part.goal;
    });
    return { goals, variables };
  }

  private parent(shapes: readonly Shape[], visible: ReadonlySet<string>): { goal: string; variables: string[] } {
    const name = `parent${++this.parents}`;
    const { goals, variables } = this.body(shapes, name, visible);
    const args = [...[...variables].filter((variable) => visible.has(variable)), this.sums.at(-1)!.result];
    return { goal: this.actor(name, args, goals), variables: args };
  }

  private sum(
    picks: readonly number[],
    known: readonly string[],
    owner: string | undefined,
  ): { goal: string; variables: string[] } {
    const number = this.sums.length + 1;
    const operands = [
      ...new Set(picks.map((pick) => known[known.length - 1 - (pick % (pick < 20 ? 2 : known.length))])),
    ];
    const sum = { actor: owner ?? `node${number}`, operands, result: `V${number}` };
    this.sums.push(sum);
    const term = (name: string): string => (isVariable(name) ? name : `R${number}${name}`);
    const lookUps = operands.filter((name) => !isVariable(name)).map((key) => `rate(${key}, ${term(key)})`);
    const goals = [...lookUps, `${sum.result} is (${operands.map(term).join(" + ")}) mod ${MODULUS}`];
    const variables = [...operands.filter(isVariable), sum.result];
    return { goal: owner === undefined ? this.actor(sum.actor, variables, goals) : goals.join(", "), variables };
  }

  private actor(name: string, args: readonly string[], goals: readonly string[]): string {
    const head = `${name}(${args.join(", ")})`;
    this.clauses.push(`${head} :- tick(${name}), ${goals.join(", ")}.`);
    return `@${head}`;
  }
}
