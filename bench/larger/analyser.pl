% Analyses a small imperative program: infers its types, builds its flow graph, and iterates three data-flow problems to
% their fixed points (live variables, reaching definitions, and signs).
answer(Reports) :- findall(Name-Report, (procedure(Name, Parameters, Body), analyse(Parameters, Body, Report)), Reports).
expected([spread-report([array(real), real], dead([6, 13]), chains(30), unsafe([15])), gap_sort-report([array(int)], dead([]), chains(47), unsafe([19])), factors-report([int, array(int)], dead([5, 21]), chains(52), unsafe([24])), multiply-report([array(int), array(int), array(int), int], dead([17]), chains(43), unsafe([18]))]).

analyse(Parameters, Body, report(Types, dead(Dead), chains(Chains), unsafe(Unsafe))) :-
    infer(Parameters, Body, Types),
    flow(Body, 1, Exit, Exit, Nodes, [node(Exit, skip, [])]),
    dead_stores(Nodes, Dead),
    use_chains(Nodes, Parameters, Chains),
    unsafe_divisions(Nodes, Parameters, Unsafe).

% Types. Operators are overloaded, so a wrong guess is undone by backtracking.
infer(Parameters, Body, Types) :- well_typed(Body, Env), !, types_of(Parameters, Env, Types).

types_of([], _, []).
types_of([Name|Names], Env, [Type|Types]) :- binding(Name, Env, Type), types_of(Names, Env, Types).

binding(Name, [Name-Found|_], Type) :- !, Type = Found.
binding(Name, [_|Env], Type) :- binding(Name, Env, Type).

well_typed([], _).
well_typed([Statement|Rest], Env) :- well_typed(Statement, Env), well_typed(Rest, Env).
well_typed(set(Name, E), Env) :- binding(Name, Env, Type), type(E, Env, Type).
well_typed(put(Name, I, E), Env) :- binding(Name, Env, array(Type)), type(I, Env, int), type(E, Env, Type).
well_typed(if(Test, Then, Else), Env) :- type(Test, Env, bool), well_typed(Then, Env), well_typed(Else, Env).
well_typed(while(Test, Body), Env) :- type(Test, Env, bool), well_typed(Body, Env).
well_typed(emit(E), Env) :- type(E, Env, _).

type(N, _, int) :- integer(N).
type(N, _, real) :- float(N).
type(Name, Env, Type) :- atom(Name), binding(Name, Env, Type).
type(E, Env, Type) :-
    compound(E), E =.. [Op|Args],
    signature(Op, Types, Type),
    types(Args, Env, Types).

types([], _, []).
types([E|Es], Env, [Type|Types]) :- type(E, Env, Type), types(Es, Env, Types).

signature(+, [text, text], text).
signature(+, [real, real], real).
signature(+, [int, int], int).
signature(-, [real, real], real).
signature(-, [int, int], int).
signature(*, [real, real], real).
signature(*, [int, int], int).
signature(/, [real, real], real).
signature(/, [real, int], real).
signature(//, [int, int], int).
signature(mod, [int, int], int).
signature(<, [text, text], bool).
signature(<, [real, real], bool).
signature(<, [int, int], bool).
signature(=, [Type, Type], bool).
signature(and, [bool, bool], bool).
signature(or, [bool, bool], bool).
signature(not, [bool], bool).
signature(at, [array(Type), int], Type).
signature(size, [array(_)], int).
signature(size, [text], int).

% The flow graph is a list of node(Label, Action, Successors). Code takes the labels from First up to Free.
flow([Statement], First, Free, Next, Nodes, Rest) :- !, flow(Statement, First, Free, Next, Nodes, Rest).
flow([Statement|Others], First, Free, Next, Nodes, Rest) :-
    flow(Statement, First, Middle, Middle, Nodes, More),
    flow(Others, Middle, Free, Next, More, Rest).
flow([], First, Free, Next, [node(First, skip, [Next])|Rest], Rest) :- Free is First + 1.
flow(if(Test, Then, Else), First, Free, Next, [node(First, test(Test), [Yes, No])|Nodes], Rest) :-
    Yes is First + 1,
    flow(Then, Yes, No, Next, Nodes, More),
    flow(Else, No, Free, Next, More, Rest).
flow(while(Test, Body), First, Free, Next, [node(First, test(Test), [Inside, Next])|Nodes], Rest) :-
    Inside is First + 1,
    flow(Body, Inside, Free, First, Nodes, Rest).
flow(Action, First, Free, Next, [node(First, Action, [Next])|Rest], Rest) :- simple(Action), Free is First + 1.

simple(set(_, _)).
simple(put(_, _, _)).
simple(emit(_)).

evaluates(set(_, E), E).
evaluates(put(Name, _, _), Name).
evaluates(put(_, I, _), I).
evaluates(put(_, _, E), E).
evaluates(test(E), E).
evaluates(emit(E), E).

part(E, E).
part(E, Part) :- compound(E), E =.. [_|Args], among(Arg, Args), part(Arg, Part).

uses(Action, Name) :- evaluates(Action, E), part(E, Name), atom(Name).

% A solver with a work list, for any problem that has a transfer function and a join.
solve([], _, _, States, States).
solve([Label|Work], Problem, Nodes, Before, After) :-
    once(among(node(Label, Action, _), Nodes)),
    once(among(Label-In, Before)),
    transfer(Problem, Label, Action, In, Out),
    findall(Target, feeds(Problem, Nodes, Label, Target), Targets),
    spread(Targets, Problem, Out, Before, Middle, Work, More),
    solve(More, Problem, Nodes, Middle, After).

feeds(Problem, Nodes, From, To) :- direction(Problem, Direction), edge(Direction, Nodes, From, To).

direction(live, backward).
direction(reaching, forward).
direction(signs, forward).

edge(forward, Nodes, From, To) :- among(node(From, _, Successors), Nodes), among(To, Successors).
edge(backward, Nodes, From, To) :- among(node(To, _, Successors), Nodes), among(From, Successors).

spread([], _, _, States, States, Work, Work).
spread([Target|Targets], Problem, Out, Before, After, Work, Final) :-
    replace(Before, Target, Old, New, Middle),
    join(Problem, Old, Out, New),
    (   New == Old -> More = Work
    ;   merge_sets([Target], Work, More)
    ),
    spread(Targets, Problem, Out, Middle, After, More, Final).

replace([Key-Old|Pairs], Key, Old, New, [Key-New|Pairs]) :- !.
replace([Pair|Pairs], Key, Old, New, [Pair|Others]) :- replace(Pairs, Key, Old, New, Others).

fixed_point(Problem, Nodes, Entry, States) :-
    findall(Label, among(node(Label, _, _), Nodes), Labels),
    findall(Label-State, (among(Label, Labels), ( Label =:= 1 -> State = Entry ; State = [] )), Initial),
    solve(Labels, Problem, Nodes, Initial, States).

transfer(live, _, Action, After, Before) :-
    (   Action = set(Name, _) -> remove(After, Name, Kept) ; Kept = After ),
    (   setof(Used, uses(Action, Used), Uses) -> merge_sets(Uses, Kept, Before) ; Before = Kept ).
transfer(reaching, Label, Action, Before, After) :-
    (   Action = set(Name, _) -> remove(Before, Name-_, Kept), merge_sets([Name-Label], Kept, After)
    ;   After = Before
    ).
transfer(signs, _, Action, Before, After) :-
    (   Action = set(Name, E)
    ->  remove(Before, Name-_, Kept),
        (   sign(E, Before, Sign) -> merge_sets([Name-Sign], Kept, After) ; After = Kept )
    ;   After = Before
    ).

join(live, A, B, C) :- merge_sets(A, B, C).
join(reaching, A, B, C) :- merge_sets(A, B, C).
join(signs, A, B, C) :- merge_signs(A, B, C).

dead_stores(Nodes, Dead) :-
    fixed_point(live, Nodes, [], States),
    findall(Label, (among(node(Label, set(Name, _), _), Nodes), among(Label-Live, States), \+ among(Name, Live)), Dead).

use_chains(Nodes, Parameters, Count) :-
    setof(Name-0, among(Name, Parameters), Entry),
    fixed_point(reaching, Nodes, Entry, States),
    setof(From-To, chain(Nodes, States, From, To), Chains),
    length(Chains, Count).

chain(Nodes, States, From, To) :-
    among(node(To, Action, _), Nodes), among(To-Reaching, States),
    uses(Action, Name), among(Name-From, Reaching).

unsafe_divisions(Nodes, Parameters, Unsafe) :-
    setof(Name-any, among(Name, Parameters), Entry),
    fixed_point(signs, Nodes, Entry, States),
    findall(Label, may_divide_by_zero(Nodes, States, Label), Labels),
    sort(Labels, Unsafe).

may_divide_by_zero(Nodes, States, Label) :-
    among(node(Label, Action, _), Nodes),
    evaluates(Action, E), part(E, Part), divisor(Part, Divisor),
    among(Label-Signs, States),
    sign(Divisor, Signs, Sign), within(zero, Sign).

divisor(_ / D, D).
divisor(_ // D, D).
divisor(_ mod D, D).

% Signs
sign(N, _, Sign) :- number(N), !, ( N > 0 -> Sign = positive ; N < 0 -> Sign = negative ; Sign = zero ).
sign(Name, Signs, Sign) :- atom(Name), !, once(among(Name-Sign, Signs)).
sign(A + B, Signs, Sign) :- !, sign(A, Signs, X), sign(B, Signs, Y), once(sum_sign(X, Y, Sign)).
sign(A - B, Signs, Sign) :- !, sign(A, Signs, X), sign(B, Signs, Y), opposite(Y, Z), once(sum_sign(X, Z, Sign)).
sign(A * B, Signs, Sign) :- !, sign(A, Signs, X), sign(B, Signs, Y), once(product_sign(X, Y, Sign)).
sign(size(_), _, natural) :- !.
sign(_, _, any).

sum_sign(zero, Sign, Sign).
sum_sign(Sign, zero, Sign).
sum_sign(Sign, Sign, Sign).
sum_sign(positive, natural, positive).
sum_sign(natural, positive, positive).
sum_sign(_, _, any).

product_sign(zero, _, zero).
product_sign(_, zero, zero).
product_sign(positive, Sign, Sign).
product_sign(Sign, positive, Sign).
product_sign(negative, negative, positive).
product_sign(natural, natural, natural).
product_sign(_, _, any).

opposite(zero, zero).
opposite(positive, negative).
opposite(negative, positive).
opposite(natural, any).
opposite(any, any).

just_within(zero, natural).
just_within(positive, natural).
just_within(natural, any).
just_within(negative, any).

within(Sign, Sign).
within(Sign, Wider) :- just_within(Sign, Next), within(Next, Wider).

merge_signs([], Signs, Signs) :- !.
merge_signs(Signs, [], Signs) :- !.
merge_signs([Name-X|As], [Name-Y|Bs], [Name-Z|Cs]) :- !, once((within(X, Z), within(Y, Z))), merge_signs(As, Bs, Cs).
merge_signs([A|As], [B|Bs], [A|Cs]) :- A @< B, !, merge_signs(As, [B|Bs], Cs).
merge_signs(As, [B|Bs], [B|Cs]) :- merge_signs(As, Bs, Cs).

% Lists and ordered sets
among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

remove([], _, []).
remove([X|Xs], Pattern, Kept) :- ( X \= Pattern -> Kept = [X|Rest] ; Kept = Rest ), remove(Xs, Pattern, Rest).

merge_sets([], Ys, Ys) :- !.
merge_sets(Xs, [], Xs) :- !.
merge_sets([X|Xs], [Y|Ys], Zs) :- compare(Order, X, Y), merge_sets(Order, X, Xs, Y, Ys, Zs).

merge_sets(<, X, Xs, Y, Ys, [X|Zs]) :- merge_sets(Xs, [Y|Ys], Zs).
merge_sets(=, X, Xs, _, Ys, [X|Zs]) :- merge_sets(Xs, Ys, Zs).
merge_sets(>, X, Xs, Y, Ys, [Y|Zs]) :- merge_sets([X|Xs], Ys, Zs).

% The program to analyse
procedure(spread, [samples, cutoff], [
    set(n, size(samples)), set(i, 0), set(kept, 0), set(sum, 0.0), set(squares, 0.0), set(last, 0.0),
    while(i < n, [
        set(x, at(samples, i)),
        if(x < cutoff, [set(sum, sum + x), set(squares, squares + x * x), set(kept, kept + 1)], [set(last, x)]),
        set(i, i + 1)]),
    set(mean, sum / kept),
    emit(mean), emit(squares / (kept + 1) - mean * mean)]).
procedure(gap_sort, [items], [
    set(n, size(items)), set(gap, n // 2), set(moves, 0), set(passes, 1),
    while(0 < gap, [
        set(i, gap),
        while(i < n, [
            set(held, at(items, i)), set(j, i),
            while(and(not(j < gap), held < at(items, j - gap)), [
                put(items, j, at(items, j - gap)), set(j, j - gap), set(moves, moves + 1)]),
            put(items, j, held), set(i, i + 1)]),
        set(gap, gap // 2), set(passes, passes + 1)]),
    emit(moves // passes), emit(at(items, 0) mod n)]).
procedure(factors, [number, out], [
    set(rest, number), set(d, 2), set(count, 0), set(largest, 1), set(power, 0),
    while(not(rest < d * d), [
        set(power, 0),
        while(rest mod d = 0, [set(rest, rest // d), set(power, power + 1)]),
        if(0 < power, [put(out, count, d), set(count, count + 1), set(largest, d)], []),
        if(d = 2, [set(d, 3)], [set(d, d + 2)])]),
    if(1 < rest, [put(out, count, rest), set(count, count + 1), set(largest, rest)], []),
    emit(number // largest)]).
procedure(multiply, [a, b, c, n], [
    set(row, 0), set(trace, 0),
    while(row < n, [
        set(column, 0),
        while(column < n, [
            set(k, 0), set(cell, 0),
            while(k < n, [set(cell, cell + at(a, row * n + k) * at(b, k * n + column)), set(k, k + 1)]),
            put(c, row * n + column, cell),
            if(or(row = column, n = 1), [set(trace, trace + cell)], []),
            set(column, column + 1)]),
        set(row, row + 1)]),
    set(k, 0), emit(trace // n)]).
