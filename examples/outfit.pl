% A backjump. The shirt and the hat are chosen first, and then the shoes turn
% out not to go with the shirt. No other hat could help, so the search passes
% over the hat, and goes straight back to the shirt.
%
%   reprove ui examples/outfit.pl -g 'outfit(Shoes, Shirt, Hat)' \
%     --set 'Shoes := brown'
%
% Press the arrow to the left of "backjump". Then try `Shoes := black`.

outfit(Shoes, Shirt, Hat) :-
    @shirt(Shirt),
    @hat(Hat),
    @goes_with(Shoes, Shirt).

shirt(white).  shirt(blue).  shirt(grey).

hat(cap).  hat(beret).  hat(fedora).

goes_with(brown, blue).
goes_with(black, grey).
