// One actor chooses a value, others pass it on, and the last wants it equal to an input. Nearly every change then needs
// widening, and the blame has one way back to the chooser, so no step of that way can be wrong unnoticed.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { changeSequences, fitted, inputChanges } from "./changes.js";
import { type Family, digits } from "./relations.js";

/** $A is the value that comes in, $B the one that goes out, $I the input, and $M and $T are the link's own. */
interface Forms {
  readonly choosers: readonly string[];
  readonly relays: readonly string[];
  readonly objectors: readonly string[];
}

const PURE: Forms = {
  choosers: [
    "@member($B, [0, 1, 2])",
    "@(@($B = 0) ; @($B = 1) ; @($B = 2))",
    "@(member($M, [0, 1, 2]), @(@($B = $M)))",
    "@(@same($I, 0), $B = 1 ; @same($I, 1), $B = 2 ; @member($B, [0, 1, 2]))",
  ],
  relays: [
    "@($B = $A)",
    "@($T = f($A)), @($T = f($B))",
    "@(@member($A-$B, [0-1, 1-2, 2-0]))",
    "@(@same($A, 0), $B = 0 ; @same($A, 1), $B = 1 ; @same($A, 2), $B = 2)",
  ],
  objectors: ["@($A = $I)", "@($I = 0, @($A = 0) ; $I = 1, @($A = 1) ; $I = 2, @(@($A = 2)))", "@same($A, $I)"],
};

const FORMS: Record<Family, Forms> = {
  pure: {
    choosers: [
      ...PURE.choosers,
      "@member($B, [0, 1, 2]), @($B := 1 ; true)",
      "@member($B, [0, 1, 2]), @($B := 2 ; $B := 1 ; $B := 0)",
      "@member($B, [0, 1, 2]), @(@($B := 1) ; true)",
      "@member($B, [0, 1, 2]), @($I = 0, $B := 1 ; member($I, [1, 2]))",
      "@member($B, [0, 1, 2]), @($I = 1, @($B := 2) ; member($I, [0, 2]))",
    ],
    relays: [...PURE.relays, "@member($B, [0, 1, 2]), @($B := $A)"],
    objectors: [...PURE.objectors, "@($A := $I)", "@(member($A, [0, 1, 2]), @($A := $I))", "@true"],
  },
  prolog: {
    choosers: [
      ...PURE.choosers,
      // These leave the value unbound at first.
      "@(true ; member($B, [0, 1, 2]))",
      "@($T = f($B)), @(true ; member($T, [f(0), f(1), f(2)]))",
      "@($I == 0 -> $B = 0 ; $T = f($B)), @(true ; member($T, [f(1), f(2)]))",
      "@($I == 0 -> $B = 0 ; true), @(@(true ; member($B, [1, 2])))",
    ],
    relays: [
      ...PURE.relays,
      "@($A == 0 -> @($B = 0) ; $A == 1 -> @($B = 1) ; @($B = 2))",
      "@(var($A) -> true ; $B is $A)",
      "@((var($B) -> true ; fail), @($B = $A), (nonvar($B) -> true ; true))",
    ],
    objectors: [
      ...PURE.objectors,
      "@($A == $I)",
      "@($A == $I)",
      "@(@(\\+ $A \\== $I))",
      "@($I == 0 -> @($A == 0) ; $I == 1 -> @($A == 1) ; @(@($A == 2)))",
    ],
  },
};

/** Two chains that share nothing, one for each input. */
export function chains(family: Family): fc.Arbitrary<Case> {
  const { choosers, relays, objectors } = FORMS[family];
  const chain = (input: string, prefix: string): fc.Arbitrary<string[]> =>
    fc
      .tuple(
        fc.constantFrom(...choosers),
        fc.array(fc.constantFrom(...relays), { maxLength: 2 }),
        fc.constantFrom(...objectors),
      )
      .map((links) =>
        links.flat().map((form, i) => {
          const names = {
            A: `${prefix}${i - 1}`,
            B: `${prefix}${i}`,
            I: input,
            M: `_M${input}${i}`,
            T: `T${input}${i}`,
          };
          return form.replace(/\$(\w)/g, (_, slot: keyof typeof names) => names[slot]);
        }),
      );
  const changes = changeSequences(inputChanges(fc.constantFrom("I", "J"), () => digits).filter(({ set }) => !!set));
  return fc.tuple(chain("I", "X"), chain("J", "Y"), changes).map(([first, second, all]) =>
    fitted({
      program: "same(A, A).",
      goal: [...first, ...second].join(", "),
      inputs: { I: "0", J: "0" },
      changes: all,
    }),
  );
}
