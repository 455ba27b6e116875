% A window with a sidebar and a grid of cards. Give any two of the three widths,
% and the third follows.
%
%   reprove watch examples/layout.pl -g 'layout(Window, Sidebar, Content, Columns)' \
%     --set 'Window := 1200' --set 'Sidebar := 240'
%
% Then type `Window := 900`, or `unset(Sidebar), Content := 700`.

layout(Window, Sidebar, Content, Columns) :-
    @sum(Sidebar, Content, Window),
    @(Sidebar >= 160),
    @columns(Content, Columns).

% An actor also depends on what it found unbound, so this one changes direction.
sum(A, B, Sum) :-
    (   var(A) -> A is Sum - B
    ;   var(B) -> B is Sum - A
    ;   Sum is A + B
    ).

columns(Content, Columns) :- Columns is Content // 300, Columns >= 1.
