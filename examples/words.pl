% Written for SWI-Prolog: strings, and a grammar from one of its libraries.
:- expects_dialect(swi).
:- use_module(library(dcg/basics)).

summary(Text, Longest, Sum) :-
    @split_string(Text, " ", ",.", Words),
    @longest(Words, Longest),
    @aggregate_all(sum(N), (member(Word, Words), number_in(Word, N)), Sum).

longest(Words, Longest) :-
    aggregate_all(max(Length, Word), (member(Word, Words), string_length(Word, Length)), max(_, Longest)).

number_in(Word, N) :- string_codes(Word, Codes), phrase(integer(N), Codes).
