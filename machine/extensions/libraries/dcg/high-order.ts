import type { Part } from "../part.js";

/** Non-terminals that take others as arguments. */
export const dcgHighOrder: Part = {
  provides: ["dcg/high_order"],
  calls: {
    "sequence/4": [3],
    "sequence/5": [3, 2],
    "sequence/7": [2, 3, 2, 2],
    "optional/4": [2, 2],
    "foreach/4": [0, 2],
    "foreach/5": [0, 2, 2],
  },
  text: String.raw`
sequence(Element, [X|Xs], S0, S) :- call(Element, X, S0, S1), sequence(Element, Xs, S1, S).
sequence(_, [], S, S).

% After a separator there is no way back, and an element must follow.
sequence(Element, Separator, List, S0, S) :-
    (   List = [X|Xs], call(Element, X, S0, S1)
    *-> (   Xs \== [], phrase(Separator, S1, S2)
        ->  !, Xs = [_|_], sequence(Element, Separator, Xs, S2, S)
        ;   Xs = [], S = S1
        )
    ;   List = [], S = S0
    ).

sequence(Start, Element, Separator, End, Xs, S0, S) :-
    phrase(Start, S0, S1), sequence(Element, Separator, Xs, S1, S2), phrase(End, S2, S), !.

optional(Match, Default, S0, S) :- ( phrase(Match, S0, S1) -> S = S1 ; phrase(Default, S0, S) ).

foreach(Generator, Element, S0, S) :- Nothing = [], foreach(Generator, Element, Nothing, S0, S).

foreach(Generator, Element, Separator, S0, S) :-
    '$aggregate_instances'(Generator, Element, Instances),
    (   Instances = [First|Others]
    ->  phrase(First, S0, S1), foldl('$dcg_separated'(Separator), Others, S1, S)
    ;   S = S0
    ).

'$dcg_separated'(Separator, Element, S0, S) :- phrase(Separator, S0, S1), phrase(Element, S1, S).
`,
};
