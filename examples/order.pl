% An order form, in cents. The cart, the prices and the stock are facts; the
% coupon and the country are inputs. A change that breaks a rule is refused.
%
%   reprove watch examples/order.pl -g 'order(Coupon, Country, Net, Total)' \
%     --set 'Coupon := none' --set 'Country := fr'
%
% Then type `Coupon := spring`, or `assert(cart(honey, 1))`.

:- dynamic(cart/2).
:- dynamic(price/2).
:- dynamic(stock/2).

cart(tea, 2).     cart(jam, 1).
price(tea, 450).  price(jam, 300).  price(honey, 900).
stock(tea, 10).   stock(jam, 5).    stock(honey, 2).

order(Coupon, Country, Net, Total) :-
    @subtotal(Net),
    @discount(Coupon, Net, Off),
    @shipping(Country, Net, Postage),
    @(Total is Net - Off + Postage).

% An actor for each line lets a refusal name the line. That suits a short list:
% for a long one, use aggregate_all/3, as materials.pl does.
subtotal(Net) :-
    findall(Item-Qty, cart(Item, Qty), Cart),
    lines(Cart, Costs),
    sum_list(Costs, Net).

lines([], []).
lines([Item-Qty|Cart], [Cost|Costs]) :-
    @in_stock(Item, Qty),
    @line(Item, Qty, Cost),
    lines(Cart, Costs).

in_stock(Item, Qty) :- stock(Item, Left), Qty > 0, Qty =< Left.

line(Item, Qty, Cost) :- price(Item, Each), Cost is Each * Qty.

discount(none, _, 0).
discount(spring, Net, Off) :- Net >= 1000, Off is Net // 10.

shipping(fr, Net, Postage) :- ( Net >= 3000 -> Postage = 0 ; Postage = 490 ).
shipping(ch, _, 1200).
