% Searches in vain for three colours for a hub with a rim of nine: facts, unification and failure.
answer(Verdict) :- ( wheel(_, [_, _, _, _, _, _, _, _, _]) -> Verdict = possible ; Verdict = impossible ).
expected(impossible).

wheel(Hub, [First|Rim]) :- ring([First|Rim], First), spokes([First|Rim], Hub).

ring([Last], First) :- differ(Last, First).
ring([A, B|Rest], First) :- differ(A, B), ring([B|Rest], First).

spokes([], _).
spokes([Region|Rim], Hub) :- differ(Hub, Region), spokes(Rim, Hub).

differ(red, green).
differ(red, blue).
differ(green, red).
differ(green, blue).
differ(blue, red).
differ(blue, green).
