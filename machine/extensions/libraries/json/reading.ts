/** Reads one value from a stream, and leaves what follows it. */
export const reading: string = String.raw`
json_read(In, Term) :- json_read(In, Term, []).
json_read(In, Term, Options) :-
    '$json_next'(In, First),
    (   First == end_of_file, option(end_of_file(End), Options), End \== error -> Term = End
    ;   '$json_value'(First, In, Options, Found), Term = Found
    ).

'$json_next'(In, Character) :-
    get_char(In, Next), ( memberchk(Next, [' ', '\t', '\r', '\n']) -> '$json_next'(In, Character) ; Character = Next ).

'$json_fault'(Kind) :- throw(error(syntax_error(json(Kind)), _)).

'$json_value'(end_of_file, _, _, _) :- !, '$json_fault'(unexpected_end_of_file).
'$json_value'('{', In, Options, json(Pairs)) :- !, '$json_next'(In, First), '$json_pairs'(First, In, Options, Pairs).
'$json_value'('[', In, Options, Items) :- !, '$json_next'(In, First), '$json_items'(First, In, Options, Items).
'$json_value'('"', In, Options, Text) :- !,
    '$json_characters'(In, Codes), option(string(Type), Options, atom), Sink =.. [Type, Text], format(Sink, '~s', [Codes]).
'$json_value'(First, In, Options, Value) :-
    '$json_word'(In, Others), atom_chars(Word, [First|Others]),
    (   '$json_constant'(Word, Options, Constant) -> Value = Constant
    ;   '$json_number'(Word, Number) -> Value = Number
    ;   '$json_fault'(illegal_json)
    ).

'$json_constant'(Word, Options, Value) :-
    memberchk(Word, [null, true, false]), Option =.. [Word, Value], Usual =.. ['@', Word], option(Option, Options, Usual).

'$json_word'(In, Characters) :-
    peek_char(In, Next),
    (   Next \== end_of_file, ( char_type(Next, alnum) ; memberchk(Next, ['.', +, -]) )
    ->  get_char(In, _), Characters = [Next|More], '$json_word'(In, More)
    ;   Characters = []
    ).

'$json_pairs'('}', _, _, []) :- !.
'$json_pairs'(First, In, Options, [Key = Value|Pairs]) :-
    (   First == '"', '$json_characters'(In, Codes), '$json_next'(In, :) -> atom_codes(Key, Codes) ; '$json_fault'(illegal_object) ),
    '$json_next'(In, Start), '$json_value'(Start, In, Options, Value),
    '$json_after'(In, '}', illegal_object, Next), '$json_pairs'(Next, In, Options, Pairs).

'$json_items'(']', _, _, []) :- !.
'$json_items'(First, In, Options, [Item|Items]) :-
    '$json_value'(First, In, Options, Item), '$json_after'(In, ']', illegal_array, Next), '$json_items'(Next, In, Options, Items).

'$json_after'(In, Closer, Fault, Next) :-
    '$json_next'(In, Mark), ( Mark == ',' -> '$json_next'(In, Next) ; Mark == Closer -> Next = Mark ; '$json_fault'(Fault) ).

'$json_characters'(In, Codes) :-
    get_code(In, Code),
    (   Code =:= 34 -> Codes = []
    ;   Code < 0 -> '$json_fault'(eof_in_string)
    ;   Code =\= 92 -> Codes = [Code|More], '$json_characters'(In, More)
    ;   get_char(In, Letter), '$json_escaped'(Letter, In, Escaped) -> Codes = [Escaped|More], '$json_characters'(In, More)
    ;   '$json_fault'(illegal_string_escape)
    ).

'$json_escaped'(u, In, Code) :- !,
    '$json_unit'(In, High),
    (   High >> 11 =\= 27 -> Code = High
    ;   High >> 10 =:= 54, get_code(In, 92), get_char(In, u), '$json_unit'(In, Low), Low >> 10 =:= 55,
        Code is 0x10000 + ((High /\ 1023) << 10) + (Low /\ 1023)
    ).
'$json_escaped'(Letter, _, Code) :- memberchk(Letter-Code, ['"'-34, (\)-92, (/)-47, b-8, f-12, n-10, r-13, t-9]).

'$json_unit'(In, Unit) :- foldl('$json_hex'(In), [_, _, _, _], 0, Unit).
'$json_hex'(In, Digit, High, Value) :- get_char(In, Digit), Digit \== end_of_file, char_type(Digit, xdigit(Low)), Value is High * 16 + Low.
`;
