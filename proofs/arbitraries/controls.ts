// Every control construct inside every other, round goals that leave choices. The answers show which were cut away.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { changeSequences, inputChanges } from "./changes.js";
import { digits } from "./relations.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

/** $V and $W stand for variables, $1 for a constant, and # for a smaller goal. */
// prettier-ignore
const LEAVES = [
  "member($V, [0, 1])", "member($V, [0, 1])", "($V = 1 ; $V = 2)", "($V = 1 ; $V = 2)", "two($V, $W)", "two($1, $V)",
  "@two($V, $1)", "$V = $1", "$V = $W", "$V \\== $1", "true", "fail", "!", "!", "!",
];

// prettier-ignore
const ERRORS = ["throw(ball($1))", "throw(ball($V))", "($V == $1 -> throw(ball($1)) ; true)", "call(_)", "_ is 1 // $1"];

// prettier-ignore
const NODES = [
  "#, #", "#, #", "#, #", "#, #, #", "(# ; #)", "(# ; #)", "(# ; #)", "(# -> # ; #)", "(# *-> # ; #)", "(# -> #)",
  "\\+ (#)", "\\+ \\+ (#)", "once((#))", "call((#))", "@(#)", "@(#)", "@(#), #", "G = (#), call(G)",
  "findall($V, (#), L), member($W, L)", "findall($V-$W, (#), [$V-$W|_])", "findall(E, two($1, E), [$V|_])",
];

/** ? stands for a goal that may throw. */
// prettier-ignore
const HANDLERS = [
  "catch((#, ? ; #), _, (#))", "catch((# ; ?), ball($W), (#))", "catch((#, ?), ball($V), true)", "catch((#), _, fail), #",
  "catch(catch((#, ?), ball($1), (#)), _, $V = caught)", "catch(@(#, ?), error(_, _), (#))", "catch(\\+ (#, ?), _, true)",
];

const TWO = ["two(0, 1).", "two(1, 1).", "two(A, A).", "two(1, 2)."];
const NAMES = ["p", "q", "r", "s"];

export function controlCases(): fc.Arbitrary<Case> {
  const calls = NAMES.map((name) => fc.constantFrom("", "@").map((mark) => `${mark}${name}(X, Y, Z)`));
  // A ball that nothing catches ends the search, so it comes last.
  const endings = filled(["?", "@(?)", "@(#), @(#, ?)", "@(@(@(true))), ?"], filled(LEAVES), filled(ERRORS));
  const last = weighted([1, fc.constant("true")], [2, endings]);
  return fc.noBias(
    fc.record({ program: programs(3), goal: fc.tuple(...calls, last).map((parts) => parts.join(" ; ")) }),
  );
}

/** The same constructs in a live goal. Each actor records whether its goal has an answer, so no change is refused. */
export function liveControlCases(): fc.Arbitrary<Case> {
  const goal = NAMES.map((name, i) => `@(${name}(I, J, Z${i}) -> R${i} = yes ; true)`).join(", ");
  const changes = changeSequences(inputChanges(fc.constantFrom("I", "J"), () => digits));
  return fc.noBias(fc.record({ program: programs(2), goal: fc.constant(goal), changes }));
}

function programs(depth: number): Text {
  let goals = filled(LEAVES);
  for (let level = 0; level < depth; level++)
    goals = weighted([3, filled(LEAVES)], [5, filled(NODES, goals)], [1, filled(HANDLERS, goals, filled(ERRORS))]);
  const procedures = NAMES.map((name) =>
    fc.array(
      goals.map((body) => `${name}(X, Y, Z) :- ${body}.`),
      { minLength: 1, maxLength: depth },
    ),
  );
  return fc.tuple(...procedures).map((all) => [...all.flat(), ...TWO].join("\n"));
}

/** One of the forms, with its holes filled. */
export function filled(forms: readonly string[], smaller?: Text, errors?: Text): Text {
  const variables = fc.constantFrom("X", "Y", "Z");
  const options = forms.map((form) => {
    const holes = fc.tuple(...(form.match(/[#?]/g) ?? []).map((hole) => (hole === "#" ? smaller! : errors!)));
    const texts = fc.tuple(holes, variables, variables, digits).map(([parts, v, w, digit]) => {
      let next = 0;
      return form
        .replaceAll("$V", v)
        .replaceAll("$W", w)
        .replaceAll("$1", digit)
        .replace(/[#?]/g, () => parts[next++]);
    });
    return [1, texts] as const;
  });
  return weighted(...options);
}
