// Random values, from the host's generator until a program gives a seed.
import { evaluate } from "../../arithmetic/evaluate.js";
import { difference, randomBelow, sum } from "../../arithmetic/integers.js";
import { Hash } from "../../collections/hash.js";
import { charge } from "../../effort.js";
import { having, test } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { CHANCE, EFFECTS } from "../../program/reach.js";
import { expectAtom, expectInteger } from "../../terms/expect.js";
import { Float, integer, type Integer } from "../../terms/term.js";
import type { Part } from "./part.js";

/** A counter whose steps are scrambled. */
export class Seeded {
  state: number | undefined = undefined;

  word(): number {
    let z = (this.state = (this.state! + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (z ^ (z >>> 15)) >>> 0;
  }

  /** Neither 0 nor 1. */
  fraction(): number {
    return (this.word() * 2 ** 20 + (this.word() >>> 12) + 0.5) / 2 ** 52;
  }

  below(bound: Integer): Integer {
    if (bound < 2 ** 32) return Math.floor(this.fraction() * Number(bound));
    // With two words to spare, the remainder is as good as uniform.
    const words = Array.from({ length: Math.ceil(bound.toString(16).length / 8) + 2 }, () => {
      charge(1);
      return this.word().toString(16).padStart(8, "0");
    });
    return integer(BigInt(`0x${words.join("")}`) % BigInt(bound));
  }
}

function seeded({ world }: Engine): Seeded | undefined {
  const generator = world.parts.find(Seeded);
  return generator?.state === undefined ? undefined : generator;
}

export const random: Part = {
  builtins: having(EFFECTS | CHANCE, {
    "random/1": test((engine, value) => {
      const generator = seeded(engine);
      return engine.unify(value, generator ? new Float(generator.fraction()) : evaluate("random_float"));
    }),
    "random_between/3": test((engine, from, to, value) => {
      const [low, high] = [expectInteger(from), expectInteger(to)];
      if (low > high) return false;
      const count = sum(difference(high, low), 1);
      return engine.unify(value, sum(low, seeded(engine)?.below(count) ?? randomBelow(count)));
    }),
    "$random_seed/1": test(({ world, runtime }, seed) => {
      runtime.database.checkMayModify("set_random");
      const hash = new Hash();
      hash.addText(expectAtom(seed));
      world.parts.get(Seeded).state = seed === "random" ? undefined : hash.low;
      return true;
    }),
  }),
  text: String.raw`
set_random(Option) :-
    must_be(ground, Option),
    ( Option = seed(Seed) -> format(atom(Text), '~q', [Seed]), '$random_seed'(Text) ; domain_error(random_option, Option) ).

random(Low, High, X) :-
    must_be(number, Low), must_be(number, High),
    (   integer(Low), integer(High) -> Last is High - 1, random_between(Low, Last, X)
    ;   random(Fraction), X is Low + (High - Low) * Fraction
    ).

maybe :- maybe(0.5).
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random(X), X < Probability.
maybe(K, N) :-
    must_be(nonneg, K), must_be(nonneg, N),
    ( K =< N -> random_between(1, N, X), X =< K ; domain_error(not_less_than(K), N) ).

random_select(X, List, Rest) :-
    (   is_list(List) -> length(List, N)
    ;   must_be(list, Rest), length([_|Rest], N)
    ),
    random_between(1, N, I), nth1(I, List, X, Rest).

random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

random_subseq([], [], []).
random_subseq([X|Xs], Chosen, Rest) :-
    ( maybe -> Chosen = [X|More], random_subseq(Xs, More, Rest) ; Rest = [X|More], random_subseq(Xs, Chosen, More) ).

random_numlist(Probability, Low, High, List) :- findall(N, ( between(Low, High, N), maybe(Probability) ), List).

% Floyd's way to draw a sample, which takes K draws however large N is.
randset(K, N, Set) :-
    must_be(nonneg, K), must_be(integer, N), K =< N,
    First is N - K + 1,
    findall(Bound, between(First, N, Bound), Bounds),
    foldl('$random_draw', Bounds, t, Drawn),
    assoc_to_keys(Drawn, Set).

'$random_draw'(Bound, Drawn0, Drawn) :-
    random_between(1, Bound, X), ( get_assoc(X, Drawn0, _) -> New = Bound ; New = X ), put_assoc(New, Drawn0, [], Drawn).

randseq(K, N, List) :- randset(K, N, Set), random_permutation(Set, List).
`,
};
