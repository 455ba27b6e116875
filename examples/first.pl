% The smallest program whose proof repairs itself.
%
%   reprove run examples/first.pl -g '@p(X), X := 2' --paper --trace
%
% @p(X) proves p(X) as an actor, which settles on X = 1. The assignment X := 2
% disagrees, so the actor is neutralized (Neut1) and proved again (Call). This
% time it takes the second branch, and the goal itself never backtracks.

p(X) :- X = 1 ; X = 2.
