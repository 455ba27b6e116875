// A parent whose input selects one of three bodies, each a small edit of the same list of children. Most old children
// then nearly match a new goal, and the answer shows whether one was kept that should not have been.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { changeSequences, inputChanges } from "./changes.js";
import { digits } from "./relations.js";
import { below, weighted } from "./weighted.js";

const CHILDREN = [
  "next(0, 1).",
  "next(1, 2).",
  "next(2, 0).",
  "next(0, 2).",
  "any(0, _).",
  "any(1, 1).",
  "any(_, 2).",
  "same(A, A).",
];

/** Before and after the children, so that one variable is read twice: unbound, and then with a child's value. */
const LOOK = "(var(A), var(B) -> true ; nonvar(B) -> true ; true)";

type Call = readonly [name: string, first: string, second: string];
type Edit = (calls: readonly Call[]) => readonly Call[];

/** M and N are the parent's own, A and B its results, and J an input. */
const operands = fc.constantFrom("M", "M", "N", "N", "A", "B", "J", "0", "1");
const calls: fc.Arbitrary<Call> = fc.tuple(
  fc.constantFrom("@next", "@next", "@any", "@same", "next"),
  operands,
  operands,
);

const edits = fc.tuple(below(7), below(12), calls).map(([kind, pick, call]): Edit => (all) => {
  const i = pick % all.length;
  const [name, first, second] = all[i];
  return [
    all.toSpliced(i, 1),
    all.toSpliced(i, 0, call),
    [...all, all[i]],
    [...all, ["same", second, call[1]] as const],
    all.toReversed(),
    all.with(i, [name, call[1], second]),
    all.with(i, [name, first, call[2]]),
  ][kind];
});

export function siblingCases(): fc.Arbitrary<Case> {
  const parent = (name: string): fc.Arbitrary<string> =>
    fc
      .tuple(fc.array(calls, { minLength: 2, maxLength: 3 }), edits, edits, fc.boolean())
      .map(([base, one, other, looks]) => {
        const [first, second, third] = [base, one(base), other(base)].map((body) =>
          body.map(([callee, ...args]) => `${callee}(${args.join(", ")})`).join(", "),
        );
        const body = `(I == 0 -> ${first} ; I == 1 -> ${second} ; ${third})`;
        return `${name}(I, J, A, B, Own) :- ${looks ? `${LOOK}, ${body}, ${LOOK}` : body}, Own = [M, N].`;
      });
  const later = fc.constantFrom("", "", ", @same(A, K)", ", @same(Own, [K, _])");
  const names = weighted<string>([2, fc.constant("I")], [1, fc.constantFrom("J", "K", "A", "B")]);
  const changes = changeSequences(inputChanges(names, () => digits));
  return fc.noBias(fc.tuple(parent("p"), later, changes)).map(([clause, test, all]) => ({
    // The last clause lets the goal open whatever its children do.
    program: [clause, "p(0, _, none, none, [none, none]).", ...CHILDREN].join("\n"),
    goal: `@p(I, J, A, B, Own), @same(K, _)${test}`,
    inputs: { I: "0", J: "0" },
    changes: all,
  }));
}
