// Actors choose X and Y, others compute with them, and one for each overrides the choice while an input wishes it.
// What each change must prove, and in which order, follows from the rules for an override and its withdrawal.
import fc from "fast-check";
import type { CountedCase, Expected } from "../laws/counts.js";
import { below } from "./weighted.js";

const CHOSEN = ["X", "Y"];
const WISHES = ["I", "J"];
/** No chooser can accept the last. */
const VALUES = ["none", "none", "0", "1", "2", "0", "1", "2", "3"];

// prettier-ignore
const ASSIGNMENTS = [
  "V := W", "@(V := W)", "f(V, 0) := f(W, 0)", "[0, V] := [0, W]", "U = V, U := W", "U = f(W), f(V) := U", "@(@(V := W))",
];

interface Plan {
  /** For X and Y: the chooser's first choice, the form of the assignment, and how many sums come before it. */
  readonly sides: readonly { readonly first: number; readonly assignment: string; readonly after: number }[];
  /** The picks of each sum's two operands. */
  readonly sums: readonly (readonly number[])[];
  readonly nested: boolean;
  readonly edits: readonly (readonly [side: number, wish: string])[];
}

export function wishCases(): fc.Arbitrary<CountedCase> {
  const side = fc.record({ first: below(3), assignment: fc.constantFrom(...ASSIGNMENTS), after: below(5) });
  const plans = fc.record({
    sides: fc.tuple(side, side),
    sums: fc.array(fc.tuple(below(12), below(12)), { maxLength: 4 }),
    nested: fc.boolean(),
    edits: fc.array(fc.tuple(below(2), fc.constantFrom(...VALUES)), { minLength: 1, maxLength: 10, size: "max" }),
  });
  return fc.noBias(plans).map((plan) => ({ ...textOf(plan), ...predict(plan) }));
}

function operandsOf({ sums }: Plan): string[][] {
  const names = [...CHOSEN, ...sums.map((_, i) => `S${i}`)];
  return sums.map((picks, i) => picks.map((pick) => names[pick % (CHOSEN.length + i)]));
}

function textOf(plan: Plan): Pick<CountedCase, "program" | "goal" | "inputs"> {
  const { sides, nested } = plan;
  const clauses = sides.flatMap(({ first, assignment }, i) => [
    `choose${i}(V) :- tick(choose${i}), member(V, [${first}, 0, 1, 2]).`,
    `force${i}(W, V) :- tick(force${i}), (W == none -> true ; ${assignment}), tick(forced${i}).`,
  ]);
  const actor = (call: string): string => (nested ? `@(@${call})` : `@${call}`);
  const sums = operandsOf(plan).map(([a, b], i) => actor(`sum(sum${i}, ${a}, ${b}, S${i})`));
  const forcers = (place: number): string[] =>
    sides.flatMap(({ after }, i) =>
      Math.min(after, sums.length) === place ? [actor(`force${i}(${WISHES[i]}, ${CHOSEN[i]})`)] : [],
    );
  const choosers = CHOSEN.map((name, i) => actor(`choose${i}(${name})`));
  return {
    program: [...clauses, "sum(Name, A, B, S) :- tick(Name), S is (A + B) mod 3."].join("\n"),
    goal: [...choosers, ...forcers(0), ...sums.flatMap((sum, i) => [sum, ...forcers(i + 1)])].join(", "),
    inputs: { I: "none", J: "none" },
  };
}

function predict(plan: Plan): Pick<CountedCase, "changes" | "ticks" | "outcomes"> {
  const { sides, edits } = plan;
  const operands = operandsOf(plan);
  const evaluate = (chosen: Record<string, number>): Record<string, number> => {
    for (const [i, [a, b]] of operands.entries()) chosen[`S${i}`] = (chosen[a] + chosen[b]) % 3;
    return chosen;
  };
  let values = evaluate({ X: sides[0].first, Y: sides[1].first });
  const wishes = ["none", "none"];
  const overriding = [false, false];

  const predictions = edits.map(([side, wish]): [string[], Expected] => {
    if (wish === "3") return [[], { refused: true }];
    if (wish === wishes[side]) return [[], { values }];
    const { first, after } = sides[side];
    const [old, overrode] = [values, overriding[side]];
    wishes[side] = wish;
    // Once it has overridden, an actor does so again even where `=` would succeed.
    overriding[side] = wish !== "none" && (overrode || Number(wish) !== first);
    values = evaluate({ ...old, [CHOSEN[side]]: wish === "none" ? first : Number(wish) });

    const disturbed = (from: number, to: number): string[] =>
      operands.flatMap((names, i) =>
        from <= i && i < to && names.some((name) => values[name] !== old[name]) ? [`sum${i}`] : [],
      );
    const earlier = overrode || overriding[side] ? [`choose${side}`, ...disturbed(0, after)] : [];
    const middle = overriding[side] ? [...earlier, `forced${side}`] : [`forced${side}`, ...earlier];
    return [[`force${side}`, ...middle, ...disturbed(after, Infinity)], { values }];
  });
  return {
    changes: edits.map(([side, wish]) => ({ set: { [WISHES[side]]: wish } })),
    ticks: predictions.map(([ticks]) => ticks),
    outcomes: predictions.map(([, outcome]) => outcome),
  };
}
