% A bicycle configurator. What the user picks is an input, and the machine picks
% the rest. It changes one of its own picks only when a change calls for it.
%
%   reprove watch examples/bike.pl -g 'bike(Frame, Tyres, Brakes, Colour, Price)'
%
% Then make a pick, and ask what it has ruled out, why, and what another would do:
%
%   Colour := orange
%   allowed(Tyres, [slick, touring, knobbly])
%   explain(Tyres := knobbly)
%   preview(Tyres := touring)

bike(Frame, Tyres, Brakes, Colour, Price) :-
    @frame(Frame, Clearance, FramePrice),
    @tyres(Tyres, Width, TyrePrice),
    @(Width =< Clearance),
    @brakes(Brakes, Reach, BrakePrice),
    @(Width =< Reach),
    @colour(Colour, PaintPrice),
    @comes_in(Frame, Colour),
    @(Price is FramePrice + TyrePrice + BrakePrice + PaintPrice).

% The name, the widest tyre that fits in millimetres, and the price.
frame(road, 30, 600).
frame(gravel, 45, 700).
frame(mountain, 65, 800).

brakes(rim, 40, 50).
brakes(disc, 65, 140).

% The name, the width, and the price.
tyres(slick, 28, 60).
tyres(touring, 38, 70).
tyres(knobbly, 57, 90).

colour(black, 0).
colour(green, 40).
colour(orange, 40).

comes_in(_, black).
comes_in(_, green).
comes_in(road, orange).
comes_in(gravel, orange).
