% A bill of materials, in cents. A part costs its own price plus the cost of all
% that goes into it. A part that contains itself is an error, which changes nothing.
%
%   reprove watch examples/materials.pl -g 'cost(bike, Cost)'
%
% Then type `assert(uses(frame, bolt, 2))`, or `assert(uses(hub, wheel, 1))`.

:- dynamic(price/2).
:- dynamic(uses/3).

price(bike, 2000).  price(frame, 9000).  price(wheel, 500).  price(rim, 1500).
price(hub, 800).    price(spoke, 20).    price(bolt, 10).

uses(bike, frame, 1).  uses(bike, wheel, 2).    uses(bike, bolt, 6).
uses(wheel, rim, 1).   uses(wheel, spoke, 32).  uses(wheel, hub, 1).
uses(hub, bolt, 2).

:- table cost/2.
cost(Part, Cost) :-
    ( price(Part, Own) -> true ; existence_error(price, Part) ),
    aggregate_all(sum(Count * Each), (uses(Part, Piece, Count), cost(Piece, Each)), Pieces),
    Cost is Own + Pieces.
