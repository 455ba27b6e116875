// Actors join variables in a random tree of aliases. Then one actor gives a value to one name, and the rest read others.
import fc from "fast-check";
import type { CountedCase } from "../laws/counts.js";
import { below } from "./weighted.js";

/** The ways to reach a value. Only `copy` looks at it, so no other actor of these is ever proved again. */
// prettier-ignore
const READERS = [
  "@copy(#)", "@pass(#)", "@rename(#)", "@renamed(#)", "@wrap(#)",
];

const PROGRAM = [
  "link(A, B) :- tick(link), A = B.",
  "give(I, A) :- tick(give), A is I // 2.",
  "copy(Name, A, B) :- tick(Name), A < 3, B is A + 1.",
  "pass(Name, A, B) :- tick(pass), @copy(Name, A, B).",
  "rename(Name, A, B) :- tick(rename), C = A, @copy(Name, C, B).",
  "renamed(Name, A, B) :- tick(renamed), A = C, @copy(Name, C, B).",
  "wrap(Name, A, B) :- tick(wrap), @(T = f(A)), @(T = f(C), copy(Name, C, B)).",
].join("\n");

/** From here on, `copy` fails. */
const TOO_LARGE = 6;

export function aliasCases(): fc.Arbitrary<CountedCase> {
  const plans = fc.record({
    links: fc.array(fc.tuple(below(12), fc.boolean()), { minLength: 1, maxLength: 4 }),
    given: below(12),
    readers: fc.array(fc.tuple(fc.constantFrom(...READERS), below(12)), { minLength: 1, maxLength: 3 }),
    inputs: fc.array(below(TOO_LARGE + 1), { minLength: 1, maxLength: 6 }),
  });
  return fc.noBias(plans).map(({ links, given, readers, inputs }) => {
    const name = (pick: number): string => `A${pick % (links.length + 1)}`;
    const goals = [
      ...links.map(([pick, flipped], i) => {
        const pair = [name(pick % (i + 1)), name(i + 1)];
        return `@link(${(flipped ? pair.reverse() : pair).join(", ")})`;
      }),
      `@give(I, ${name(given)})`,
      ...readers.map(([form, pick], i) => form.replace("#", `copy${i}, ${name(pick)}, R${i}`)),
    ];
    const ticksOf = (old: number, input: number): string[] => {
      if (input === old) return [];
      return ["give", ...(input >> 1 === old >> 1 ? [] : readers.map((_, i) => `copy${i}`))];
    };
    return {
      program: PROGRAM,
      goal: goals.join(", "),
      inputs: { I: "0" },
      changes: inputs.map((input) => ({ set: { I: `${input}` } })),
      ticks: inputs.map((input, i) => ticksOf(inputs.slice(0, i).findLast((each) => each < TOO_LARGE) ?? 0, input)),
      outcomes: inputs.map((input) =>
        input === TOO_LARGE
          ? { refused: true, inputs: ["I"] }
          : { values: Object.fromEntries(readers.map((_, i) => [`R${i}`, (input >> 1) + 1])) },
      ),
    };
  });
}
