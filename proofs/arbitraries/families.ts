// A parent with a child for each item of a list. Items come, go, repeat and move, and only the new ones need a proof.
import fc from "fast-check";
import type { CountedCase } from "../laws/counts.js";
import { below, weighted } from "./weighted.js";

/** Each gives B from the item A and the input K, and ticks once. */
const CHILDREN = ["@item(A, K, B)", "@(@item(A, K, B))", "C = B, @item(A, K, C)"];

/** `parent` and `hole` read J, though their results never depend on it, so `shape` is never proved again. */
const CLAUSES = [
  "parent(J, L, K, Bs, Open) :- tick(parent), J >= 0, each(L, K, Bs), Open = f(_, _).",
  "item(A, K, B) :- tick(A), B is 10 * A + K.",
  "total(Bs, T) :- tick(total), sum_list(Bs, T).",
  "shape(Open) :- tick(shape), Open = f(_, _).",
  "hole(J, Open) :- tick(hole), J >= 0, Open = f(_, _).",
  // This parent turns down what its kept child gave, and must get another answer from it without widening.
  "picky(J, V) :- tick(picky), J >= 0, @choose(V), V =:= J.",
  "choose(V) :- tick(choose), member(V, [0, 1, 2]).",
  "each([], _, []).",
];

interface Inputs {
  readonly J: number;
  readonly K: number;
  readonly L: readonly number[];
}

export function familyCases(): fc.Arbitrary<CountedCase> {
  const lists = fc.array(below(4), { maxLength: 4 });
  const edit = weighted<Partial<Inputs>>(
    [3, fc.record({ L: lists })],
    [1, fc.record({ J: below(3) })],
    [2, fc.record({ J: below(3), K: below(3), L: lists }, { requiredKeys: ["K"] })],
  );
  const plans = fc.tuple(
    fc.constantFrom(...CHILDREN),
    lists,
    fc.array(edit, { minLength: 1, maxLength: 10, size: "max" }),
  );
  return fc.noBias(plans).map(([child, first, edits]) => {
    const history: Inputs[] = [{ J: 0, K: 0, L: first }];
    for (const each of edits) history.push({ ...history.at(-1)!, ...each });
    return {
      program: [...CLAUSES, `each([A|As], K, [B|Bs]) :- ${child}, each(As, K, Bs).`].join("\n"),
      goal: "@parent(J, L, K, Bs, Open), @total(Bs, T), @shape(Open), @hole(J, Other), @shape(Other), @picky(J, V)",
      inputs: asText(history[0]),
      changes: edits.map((each) => ({ set: asText(each) })),
      ticks: edits.map((_, i) => ticksOf(history[i], history[i + 1])),
      outcomes: history
        .slice(1)
        .map(({ K, L }) => ({ values: { T: L.reduce((sum, item) => sum + 10 * item + K, 0) } })),
    };
  });
}

function ticksOf(old: Inputs, { J, K, L }: Inputs): string[] {
  const keepable = K === old.K ? [...old.L] : [];
  const proved = L.filter(
    (item) => !keepable.includes(item) || keepable.splice(keepable.indexOf(item), 1).length === 0,
  );
  const relisted = L.join() !== old.L.join();
  return [
    ...(relisted || J !== old.J ? ["parent"] : []),
    ...proved.map(String),
    ...(relisted || proved.length > 0 ? ["total"] : []),
    ...(J !== old.J ? ["hole", "picky", "choose"] : []),
  ];
}

function asText(inputs: Partial<Inputs>): Record<string, string> {
  return Object.fromEntries(Object.entries(inputs).map(([name, value]) => [name, JSON.stringify(value)]));
}
