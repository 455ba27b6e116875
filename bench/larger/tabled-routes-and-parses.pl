% The shortest routes between all the crossings of a town, in a `min` table, and all the parse trees of an ambiguous
% sentence, by a left-recursive grammar.
:- table route(_, _, min).
:- table sentence//1, noun_phrase//1, verb_phrase//1.

answer(found(Total, Parses)) :-
    abolish_all_tables,
    findall(Length, route(_, _, Length), Lengths), sum_list(Lengths, Total),
    words(Words), findall(Tree, phrase(sentence(Tree), Words), Trees), length(Trees, Parses),
    abolish_all_tables.
expected(found(29424, 429)).

route(A, B, Length) :- crossing(A), street(A, B, Length).
route(A, C, Length) :- route(A, B, Far), street(B, C, Near), Length is Far + Near.

crossing(at(X, Y)) :- between(1, 7, X), between(1, 7, Y).

street(at(X, Y), at(X1, Y1), Length) :-
    heading(DX, DY), X1 is X + DX, Y1 is Y + DY, X1 >= 1, X1 =< 7, Y1 >= 1, Y1 =< 7,
    Length is (X * 5 + Y1 * 3) mod 7 + 1.

heading(1, 0).
heading(0, 1).
heading(-1, 0).
heading(0, -1).

words([ann, saw, a, man, with, a, glass, on, a, hill, near, a, town, by, a, lake, in, a, storm, at, night]).

sentence(s(Subject, Predicate)) --> noun_phrase(Subject), verb_phrase(Predicate).

noun_phrase(name(Word)) --> [Word], { name_word(Word) }.
noun_phrase(np(a, Word)) --> [a, Word].
noun_phrase(np(Phrase, Place)) --> noun_phrase(Phrase), place(Place).

verb_phrase(vp(saw, Object)) --> [saw], noun_phrase(Object).
verb_phrase(vp(Phrase, Place)) --> verb_phrase(Phrase), place(Place).

place(pp(Word, Object)) --> [Word], { preposition(Word) }, noun_phrase(Object).

name_word(ann).
name_word(night).

preposition(with).
preposition(on).
preposition(near).
preposition(by).
preposition(in).
preposition(at).
