% This program runs, and has three mistakes that `reprove lint examples/lint.pl` finds.

:- dynamic(stocked/1).
stocked(tea).

offer(Item, Price) :- @available(Item), !, @price(Item, Price).

available(Item) :- stocked(Item).
available(Item) :- orderd(Item).

ordered(jam).

price(Item, 0) :- Item == "sample".
price(_, 5).
