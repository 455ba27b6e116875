% A school's week. Each lesson is lesson(Class, Teacher, Period), and takes a
% period in which its class and its teacher have no other. timetable.js builds
% the list, and then moves lessons about.

% away(Teacher, Period)
:- dynamic(away/2).

timetable(Lessons) :- place(Lessons, []).

% The choice is one actor and each test is another, so a lesson keeps its period
% until a test fails, and that test shows which two lessons clash.
place([], _).
place([lesson(Class, Teacher, Period)|Lessons], Placed) :-
    rivals(Placed, Class, Teacher, [], Taken),
    @period(Period),
    @present(Teacher, Period),
    avoid(Taken, Period),
    place(Lessons, [lesson(Class, Teacher, Period)|Placed]).

% The periods of the lessons so far that have this class or this teacher.
rivals([], _, _, Taken, Taken).
rivals([lesson(C, T, Period)|Placed], Class, Teacher, Later, Taken) :-
    (   ( C == Class ; T == Teacher )
    ->  rivals(Placed, Class, Teacher, [Period|Later], Taken)
    ;   rivals(Placed, Class, Teacher, Later, Taken)
    ).

avoid([], _).
avoid([Other|Taken], Period) :- @apart(Period, Other), avoid(Taken, Period).

apart(Period, Other) :- Period \== Other.

present(Teacher, Period) :- \+ away(Teacher, Period).

period(Day-Hour) :- member(Day, [mon, tue, wed, thu, fri]), between(1, 6, Hour).
