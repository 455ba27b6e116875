% Who has which berth? Each clue is matched against a quay of partly known boats, and every solution is sought.
answer(Count) :- findall(Skippers, (quay(Quay), skippers(Quay, Skippers)), Solutions), length(Solutions, Count).
expected(62).

% boat(crew(Skipper, Pet), hull(Colour, Rig), trip(Port, load(Cargo, Day)))
quay(Quay) :-
    Quay = [_, _, _, _, _, _],
    moored(boat(crew(ada, _), hull(green, _), _), Quay),
    moored(boat(crew(_, parrot), _, trip(oslo, _)), Quay),
    just_before(boat(_, hull(red, ketch), _), boat(_, _, trip(_, load(salt, _))), Quay),
    moored(boat(crew(bo, _), _, trip(_, load(tea, monday))), Quay),
    beside(boat(crew(cy, _), _, _), boat(_, hull(blue, _), trip(riga, _)), Quay),
    moored(boat(_, hull(white, yawl), trip(_, load(wool, _))), Quay),
    before(boat(crew(di, cat), _, _), boat(_, hull(black, _), trip(_, load(_, friday))), Quay),
    just_before(boat(crew(ed, _), hull(_, sloop), _), boat(crew(_, dog), _, trip(cork, _)), Quay),
    beside(boat(_, hull(black, _), trip(_, load(rice, _))), boat(crew(flo, _), _, trip(bari, _)), Quay),
    moored(boat(crew(cy, dog), _, trip(_, load(rice, _))), Quay),
    just_before(boat(_, hull(green, _), trip(_, load(fish, _))), boat(crew(_, parrot), hull(red, _), _), Quay),
    moored(boat(crew(ed, _), hull(blue, _), trip(_, load(salt, _))), Quay),
    before(boat(crew(_, dog), _, _), boat(_, _, trip(bari, load(wool, _))), Quay),
    moored(boat(crew(_, dog), hull(black, _), _), Quay).

moored(Boat, [Boat|_]).
moored(Boat, [_|Boats]) :- moored(Boat, Boats).

just_before(A, B, [A, B|_]).
just_before(A, B, [_|Boats]) :- just_before(A, B, Boats).

beside(A, B, Quay) :- just_before(A, B, Quay).
beside(A, B, Quay) :- just_before(B, A, Quay).

before(A, B, [A|Boats]) :- moored(B, Boats).
before(A, B, [_|Boats]) :- before(A, B, Boats).

skippers([], []).
skippers([boat(crew(Skipper, _), _, _)|Boats], [Skipper|Skippers]) :- skippers(Boats, Skippers).
