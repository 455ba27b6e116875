// Random bodies. Goals drawn blindly nearly always fail or throw, so each of these takes a value from one
// variable to another, over a domain of three integers. Now and then one runs backward, or reaches elsewhere.
import fc from "fast-check";
import { below, weighted } from "./weighted.js";

/** The variables of one clause or goal. */
export class Scope {
  private made = 0;

  constructor(
    private readonly known: readonly string[],
    private readonly prefix: string,
  ) {}

  fresh(): string {
    return `${this.prefix}${++this.made}`;
  }

  any(pick: number): string {
    return this.known[pick % this.known.length];
  }
}

/** The text of a goal that relates two variables. */
export type Relation = (from: string, to: string, scope: Scope) => string;
type Relations = fc.Arbitrary<Relation>;

/** "prolog" has cut, negation and arithmetic, and no `:=`. "pure" has `:=`, and nothing that depends on order. */
export type Family = "prolog" | "pure";

export const digits = fc.constantFrom("0", "1", "2");

/**
 * Each form is a goal in which $A and $B are the two variables, $M and $N fresh ones, $O any other, $1 and $2
 * constants, `<$X $Y>` a smaller relation between two of them, and `[$A]` or `[$B]` a test of one.
 */
type Forms = readonly (readonly [weight: number, form: string])[];

// prettier-ignore
const PURE_LEAVES: Forms = [
  [3, "$B = $1"], [4, "$B = $A"], [5, "member($B, [$1, $2, $A])"], [3, "member($B, [0, 1, 2])"],
  [3, "member($A-$B, [0-$1, 1-$2, 2-0, $1-1])"], [5, "d($A, $B)"], [1, "d($B, $A)"], [1, "d($1, $B)"], [2, "e($B)"],
  [1, "true"], [1, "$B = f($A, _)"], [1, "$B = f($M, $M)"], [1, "f($A, $B) = f($O, $M)"],
  [1, "($A = f($B, _) ; $A = f(_, $B) ; $B = $1)"],
];

// prettier-ignore
const LEAVES: Record<Family, Forms> = {
  pure: [...PURE_LEAVES, [6, "$B := $1"], [6, "$B := $A"], [3, "$A := $1"], [2, "$O := $B"], [1, "$B := f($A, _)"], [1, "f($A, $B) := f($1, $O)"], [1, "$A := $B"], [1, "$A := $1, $B := $2"]],
  prolog: [...PURE_LEAVES, [4, "$B is ($A + $1) mod 3"], [2, "$B is ($A + $O) mod 3"], [2, "$B is 2 // $A"]],
};

// prettier-ignore
const PURE_TESTS: Forms = [
  [2, "$A = $1"], [3, "member($A, [$1, $2])"], [3, "e($A)"], [1, "d($A, _)"], [1, "d(_, $A)"], [1, "$A = $O"],
];

// prettier-ignore
const TESTS: Record<Family, Forms> = {
  pure: [...PURE_TESTS, [4, "$A := $1"], [2, "$A := $O"]],
  prolog: [
    ...PURE_TESTS, [2, "$A > 0"], [1, "$A =< $O"], [1, "$A =\\= $1"], [2, "$A \\== $1"], [2, "$A \\= $1"], [1, "$A == $O"],
    [2, "$A \\== $O"], [1, "var($O)"], [1, "var($A)"], [1, "nonvar($A)"], [2, "\\+ e($A)"], [1, "\\+ d($A, $1)"],
    [1, "($A == $1 -> throw(oops) ; true)"], [1, "2 // $A > 0"],
  ],
};

// prettier-ignore
const PURE_NODES: Forms = [
  [10, "@(<$A $B>)"], [4, "(<$A $B> ; <$A $B>)"], [2, "<$A $M>, <$M $B>"], [4, "@(<$A $M>), @(<$M $B>)"],
  [2, "@(<$A $M>), <$M $B>"], [2, "[$A], <$A $B>"], [2, "@(<$A $B>), [$B]"], [2, "@(<$A $B>), @([$B])"],
  [2, "(@([$A]), <$A $B> ; @(<$A $B>))"], [1, "@(<$A $B>), @(<$O $B>)"], [1, "@($M = $B), @(<$A $M>)"],
  [1, "@($M = f($N, _)), @(<$A $N>), @($M = f($B, _))"], [1, "<$B $A>"], [1, "<$O $B>"],
];

// prettier-ignore
const NODES: Record<Family, Forms> = {
  pure: PURE_NODES,
  prolog: [
    ...PURE_NODES, [4, "([$A] -> <$A $B> ; <$A $B>)"], [1, "(<$A $M> -> $B = $M ; $B = $1)"], [2, "<$A $B>, !"],
    [2, "[$A], !, <$A $B>"], [1, "once((<$A $B>))"], [1, "\\+ (<$A $1>), <$A $B>"], [1, "call((<$A $B>))"],
    [2, "findall($M, (<$A $M>), $N), sum($N, $B)"], [1, "findall($M, (<$A $M>), $N), @member($B, $N)"],
    [2, "@(<$A $M>), @(<$O $N>), $B is ($M + $N) mod 3"], [1, "(var($B) -> <$A $B> ; [$B])"],
    [1, "(<$A $M> *-> $B = $M ; $B = $1)"], [1, "(findall($M, (<$1 $M>), [$A|_]), $B = $1 ; $B = $2)"],
    [1, "catch((<$A $B>), oops, $B = $1)"], [1, "catch((<$A $M>, throw(ball($M))), ball($B), true)"],
    [1, "catch(([$A], throw(oops) ; <$A $B>), _, (<$A $B>))"],
  ],
};

/** Lists, with a child for each element. */
// prettier-ignore
const LISTS: Record<Family, Forms> = {
  pure: [[1, "each([$A, $1], [$B, _])"], [1, "each([$1, $A, $A], $N), member($B, $N)"]],
  prolog: [
    [1, "each([$A, $1, $O], $N), sum($N, $B)"], [1, "down($A, $M), each($M, $N), sum($N, $B)"],
    [1, "findall($M, e($M), $N), each($N, $L), @sum($L, $B)"], [1, "@down($A, $M), @each($M, $N), member($B, [0|$N])"],
  ],
};

/** `callable` names the predicates of two arguments that may be called. `each/2` calls the first. */
export function relations(family: Family, callable: readonly string[], depth: number): Relations {
  const calls: Forms = callable.flatMap(
    (name) =>
      [
        [8, `@${name}($A, $B)`],
        [2, `${name}($A, $B)`],
      ] as const,
  );
  const closures: Forms = family === "prolog" ? callable.map((name) => [1, `@call(${name}($A), $B)`]) : [];
  const tests = fromForms(TESTS[family]);
  const own = fromForms(LEAVES[family]);
  const leaves =
    callable.length === 0
      ? own
      : weighted([5, own], [5, fromForms([...calls, ...closures])], [1, fromForms(LISTS[family])]);
  let all = leaves;
  for (let level = 0; level < depth; level++) all = weighted([2, leaves], [3, fromForms(NODES[family], all, tests)]);
  return all;
}

export function tests(family: Family): Relations {
  return fromForms(TESTS[family]);
}

const HOLE = /<(\S+) (\S+)>|\[(\$[AB])\]/g;

function fromForms(forms: Forms, smaller?: Relations, tests?: Relations): Relations {
  const options = forms.map(([weight, form]) => {
    const holes = smaller === undefined ? [] : [...form.matchAll(HOLE)];
    const parts = fc.tuple(...holes.map(([, , , tested]) => (tested === undefined ? smaller! : tests!)));
    return [weight, fc.tuple(parts, digits, digits, below(12)).map((drawn) => fill(form, ...drawn))] as const;
  });
  return weighted(...options);
}

function fill(form: string, parts: readonly Relation[], first: string, second: string, other: number): Relation {
  return (from, to, scope) => {
    const names = new Map([
      ["$A", from],
      ["$B", to],
      ["$1", first],
      ["$2", second],
      ["$O", scope.any(other)],
    ]);
    const name = (slot: string): string => names.get(slot) ?? names.set(slot, scope.fresh()).get(slot)!;
    let next = 0;
    const nested =
      parts.length === 0
        ? form
        : form.replace(HOLE, (_, a?: string, b?: string, tested?: string) =>
            parts[next++](name(tested ?? a!), name(tested ?? b!), scope),
          );
    return nested.replace(/\$\w/g, name);
  };
}
