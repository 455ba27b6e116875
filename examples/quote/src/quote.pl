% A quote for office furniture, in cents.
%
% The picks are inputs, and a pick that breaks a rule is refused. What the user
% types is kept in facts as it was typed, and problem/2 says what is wrong with it.

:- dynamic(detail/2).   % detail(Field, Text)
:- dynamic(line/3).     % line(Id, Product, Qty), with Qty as text

detail(customer, '').
detail(email, '').
line(1, desk, '2').
line(2, chair, '4').

% product(Product, Name, InStock)
product(desk, 'Standing desk', 20).
product(chair, 'Task chair', 60).
product(lamp, 'Desk lamp', 100).
product(shelf, 'Oak shelf', 8).

quote(Region, Delivery, Setup, Goods, Services, Total) :-
    @carriage(Delivery, Region, Carriage),
    @fitting(Setup, Delivery, Fitting),
    @(Services is Carriage + Fitting),
    @goods(Goods),
    @total(Goods, Services, Total).

carriage(standard, city, 2000).  carriage(standard, country, 4500).  carriage(standard, islands, 9000).
carriage(express, city, 6000).   carriage(express, country, 9500).
carriage(collect, city, 0).      carriage(collect, country, 0).      carriage(collect, islands, 0).

fitting(boxed, _, 0).
fitting(assembled, standard, 12000).
fitting(assembled, express, 18000).

% A sum that leaves a line out would mislead, so it is unknown until every line has its cost.
goods(Goods) :-
    (   row(_, _, _, Cost), \+ integer(Cost)
    ->  Goods = unknown
    ;   aggregate_all(sum(Cost), row(_, _, _, Cost), Goods)
    ).

total(unknown, _, unknown).
total(Goods, Services, Total) :- integer(Goods), Total is Goods + Services.

row(Id, Product, Qty, Cost) :-
    line(Id, Product, Qty),
    ( count(Qty, Count) -> cost(Product, Count, Cost) ; Cost = unknown ).

% source_status/2 does not wait for the price service, so no edit does either.
cost(Product, Count, Cost) :-
    source_status(price(Product, Count, Each), Status),
    (   Status = ready -> Cost is Each * Count
    ;   Status = pending -> Cost = pending
    ;   Cost = failed
    ).

count(Text, Count) :-
    atom_codes(Text, Codes),
    forall(member(Code, Codes), between(0'0, 0'9, Code)),
    atom_number(Text, Count),
    between(1, 999, Count).

% problem(Where, Message): Where is a detail's field, a line's id, or lines.
problem(customer, 'Give the customer''s name.') :-
    detail(customer, Text), normalize_space(atom(''), Text).
problem(email, 'Give an address such as name@example.com.') :-
    detail(email, Text), \+ email(Text).
problem(lines, 'Add at least one item.') :-
    \+ line(_, _, _).
problem(Id, 'Give a whole number from 1 to 999.') :-
    line(Id, _, Qty), \+ count(Qty, _).
problem(Id, Message) :-
    line(Id, Product, Qty), count(Qty, Count), product(Product, _, InStock), Count > InStock,
    atomic_list_concat(['Only ', InStock, ' are in stock.'], Message).
problem(Id, 'This product is already in the quote.') :-
    line(Id, Product, _), line(Earlier, Product, _), Earlier < Id.

email(Text) :-
    \+ sub_atom(Text, _, _, _, ' '),
    atomic_list_concat([User, Host], @, Text), User \== '',
    sub_atom(Host, Before, _, After, '.'), Before > 0, After > 0.
