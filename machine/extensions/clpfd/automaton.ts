/**
 * A variable for the node after each symbol, and one for the arc that is taken, tied by `tuples_in/2`. The library is
 * read without this extension's operators.
 */
export const automaton: string = String.raw`
automaton(Symbols, Nodes, Arcs) :- automaton(Symbols, _, Symbols, Nodes, Arcs, [], [], _).

automaton(Sequence, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals) :-
    must_be(list, Symbols), must_be(list, Nodes), must_be(list, Arcs), must_be(list, Counters),
    (   var(Sequence) -> Sequence = Symbols ; must_be(list, Sequence) ),
    maplist('$automaton_arc'(Counters), Arcs, Steps, Updates),
    findall(Name, (member(arc(From, _, To), Steps), member(Name, [From, To])), Names0), sort(Names0, Names),
    findall(Name-Number, nth1(Number, Names, Name), Pairs), list_to_assoc(Pairs, Numbers),
    findall([F, Symbol, T, Arc],
            (nth1(Arc, Steps, arc(From, Symbol, To)), get_assoc(From, Numbers, F), get_assoc(To, Numbers, T)), Table),
    (   Symbols == []
    ->  once((member(source(Both), Nodes), memberchk(sink(Both), Nodes))), Finals = Initials
    ;   findall([N], (member(source(Name), Nodes), get_assoc(Name, Numbers, N)), Sources),
        findall([N], (member(sink(Name), Nodes), get_assoc(Name, Numbers, N)), Sinks),
        foldl('$automaton_step', Symbols, Tuples, First, Last),
        tuples_in([[First]], Sources), tuples_in([[Last]], Sinks),
        (   Counters == []
        ->  maplist('$automaton_plain', Tuples, Plain), maplist('$automaton_plain', Table, Rows),
            tuples_in(Plain, Rows), Finals = Initials
        ;   tuples_in(Tuples, Table),
            foldl('$automaton_count'(Template-Counters-Updates), Sequence, Tuples, Initials, Finals)
        )
    ).

'$automaton_arc'(Counters, Arc, arc(From, Symbol, To), Update) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Symbol, To) -> Update = Counters
    ;   Arc = arc(From, Symbol, To, Update) -> must_be(list, Update)
    ;   domain_error(automaton_arc, Arc)
    ).

'$automaton_step'(Symbol, [From, Symbol, To, _], From, To).

'$automaton_plain'([From, Symbol, To, _], [From, Symbol, To]).

'$automaton_count'(Rule, Element, [_, _, _, Arc], Before, After) :-
    Rule = Template-Counters-_, term_variables(Template-Counters, Own), term_variables(Rule, All),
    append(Own, Shared, All), copy_term_nat(Shared-Rule, Shared-(Element-Before-Updates)),
    transpose(Updates, ByCounter), maplist('$automaton_choose'(Arc), ByCounter, After).

'$automaton_choose'(Arc, Expressions, Value) :- maplist(#=, Values, Expressions), element(Arc, Values, Value).
`;
