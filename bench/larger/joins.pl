% Answers questions about a school by joining small tables of facts, with comparisons, negation and grouping.
answer(Counts) :- findall(Count, (question(Row, Goal), findall(Row, Goal, Rows), length(Rows, Count)), Counts).
expected([143, 43, 9, 58, 13, 6, 1137, 10, 39, 281, 133]).

question(A-B, neighbours_in_class(A, B)).
question(S-C, clash(S, C, _)).
question(S-T, taught_by_neighbour(S, T)).
question(S-C, unprepared(S, C)).
question(S-C, top_of_class(S, C)).
question(A-B, similar_density(A, B)).
question(A-B-C, triangle(A, B, C)).
question(T-Ss, setof(S, pupil_of(S, T), Ss)).
question(R-D-H, free_room(R, D, H)).
question(A-B, always_ahead(A, B)).
question(S-T, meets_in_large_room(S, T)).

neighbours_in_class(A, B) :-
    takes(A, Course, _), takes(B, Course, _), A @< B,
    student(A, Here, _), student(B, There, _), town(Here, Region, _, _), town(There, Region, _, _).

clash(Student, A, B) :- takes(Student, A, _), takes(Student, B, _), A @< B, lesson(A, Day, Hour, _), lesson(B, Day, Hour, _).

taught_by_neighbour(Student, Teacher) :- teacher(Teacher, Town), student(Student, Town, _), pupil_of(Student, Teacher).

pupil_of(Student, Teacher) :- course(Course, Teacher), takes(Student, Course, _).

unprepared(Student, Course) :- takes(Student, Course, _), needs(Course, Basis), \+ passed(Student, Basis).

passed(Student, Course) :- takes(Student, Course, Mark), Mark >= 50.

top_of_class(Student, Course) :- takes(Student, Course, Mark), \+ (takes(_, Course, Other), Other > Mark).

similar_density(A, B) :- density(A, X), density(B, Y), X > Y, 4 * X < 5 * Y.

density(Town, Density) :- town(Town, _, People, Area), Density is People // Area.

triangle(A, B, C) :- classmates(A, B), classmates(B, C), classmates(A, C).

classmates(A, B) :- student(A, _, Year), takes(A, Course, _), takes(B, Course, _), A @< B, student(B, _, Year).

free_room(Room, Day, Hour) :-
    lesson(Course, Day, Hour, Used), room(Used, Seats), room(Room, More), More > Seats,
    \+ lesson(_, Day, Hour, Room), once(takes(_, Course, _)).

always_ahead(A, B) :-
    student(A, _, _), student(B, _, _), A \== B,
    once((takes(A, Shared, _), takes(B, Shared, _))),
    \+ (takes(A, Course, Mark), takes(B, Course, Other), Other >= Mark).

meets_in_large_room(Student, Teacher) :-
    room(Room, Seats), Seats >= 20, lesson(Course, _, _, Room), course(Course, Teacher), takes(Student, Course, _),
    student(Student, Home, _), teacher(Teacher, Town), town(Home, Region, _, _), \+ town(Town, Region, _, _).

% town(Name, Region, People, Area)
town(alby, north, 16900, 24).
town(brook, south, 19950, 30).
town(carr, east, 18650, 55).
town(dale, west, 17650, 41).
town(eston, north, 1700, 37).
town(ford, south, 7350, 49).
town(garth, east, 2300, 18).
town(holm, west, 3850, 31).
town(ings, north, 13000, 23).
town(kirk, south, 10700, 42).
town(lund, east, 3600, 44).
town(moor, west, 7350, 8).

% student(Name, Town, Year)
student(ada, moor, 1).
student(ben, garth, 2).
student(cleo, carr, 2).
student(dan, carr, 1).
student(eva, carr, 3).
student(finn, kirk, 2).
student(gus, carr, 1).
student(hana, alby, 1).
student(ivo, dale, 1).
student(jo, carr, 1).
student(kai, eston, 2).
student(lea, dale, 3).
student(max, lund, 3).
student(nia, dale, 1).
student(otto, moor, 1).
student(pia, garth, 2).
student(quin, alby, 2).
student(rosa, garth, 1).
student(sam, carr, 2).
student(tess, brook, 2).
student(uma, eston, 3).
student(vic, kirk, 1).
student(wim, kirk, 3).
student(xena, moor, 2).
student(yuri, brook, 2).
student(zoe, ford, 2).
student(arlo, holm, 3).
student(bea, ford, 1).
student(cal, holm, 2).
student(dot, moor, 1).

teacher(abel, alby).
teacher(birch, eston).
teacher(cole, alby).
teacher(dunn, moor).
teacher(eyre, ford).
teacher(frost, garth).
teacher(gale, alby).
teacher(hart, ings).
teacher(irwin, garth).
teacher(judd, ford).

course(algebra, abel).
course(botany, birch).
course(chemistry, cole).
course(drawing, dunn).
course(economics, eyre).
course(french, frost).
course(geology, gale).
course(history, hart).
course(latin, irwin).
course(music, judd).
course(physics, abel).
course(rhetoric, birch).

needs(physics, algebra).
needs(chemistry, physics).
needs(economics, algebra).
needs(geology, chemistry).
needs(rhetoric, latin).
needs(botany, drawing).

room(hall, 22).
room(lab, 28).
room(attic, 36).
room(library, 10).
room(studio, 24).
room(annex, 11).

% lesson(Course, Day, Hour, Room)
lesson(algebra, tue, 9, annex).
lesson(algebra, fri, 11, lab).
lesson(botany, tue, 11, lab).
lesson(botany, mon, 14, library).
lesson(chemistry, tue, 14, lab).
lesson(chemistry, thu, 9, annex).
lesson(drawing, wed, 11, attic).
lesson(drawing, thu, 11, annex).
lesson(economics, wed, 11, library).
lesson(economics, thu, 14, lab).
lesson(french, tue, 14, attic).
lesson(french, fri, 14, hall).
lesson(geology, mon, 14, lab).
lesson(geology, fri, 9, library).
lesson(history, wed, 11, annex).
lesson(history, wed, 9, lab).
lesson(latin, mon, 9, studio).
lesson(latin, thu, 9, lab).
lesson(music, mon, 11, annex).
lesson(music, tue, 11, attic).
lesson(physics, wed, 11, lab).
lesson(physics, fri, 11, studio).
lesson(rhetoric, wed, 11, studio).
lesson(rhetoric, tue, 9, hall).

% takes(Student, Course, Mark)
takes(ada, botany, 69).
takes(ada, economics, 70).
takes(ada, french, 69).
takes(ada, latin, 52).
takes(ben, botany, 91).
takes(ben, chemistry, 50).
takes(ben, economics, 36).
takes(ben, physics, 40).
takes(cleo, algebra, 60).
takes(cleo, geology, 74).
takes(cleo, latin, 62).
takes(cleo, music, 88).
takes(dan, algebra, 34).
takes(dan, chemistry, 93).
takes(dan, geology, 72).
takes(dan, physics, 56).
takes(eva, chemistry, 43).
takes(eva, geology, 51).
takes(eva, music, 85).
takes(eva, rhetoric, 77).
takes(finn, algebra, 48).
takes(finn, chemistry, 88).
takes(finn, economics, 51).
takes(finn, geology, 96).
takes(gus, french, 65).
takes(gus, history, 67).
takes(gus, physics, 90).
takes(gus, rhetoric, 81).
takes(hana, botany, 52).
takes(hana, chemistry, 93).
takes(hana, geology, 73).
takes(hana, latin, 53).
takes(ivo, botany, 94).
takes(ivo, economics, 76).
takes(ivo, history, 38).
takes(ivo, latin, 75).
takes(jo, algebra, 76).
takes(jo, economics, 65).
takes(jo, music, 92).
takes(jo, rhetoric, 63).
takes(kai, chemistry, 31).
takes(kai, economics, 90).
takes(kai, french, 62).
takes(kai, rhetoric, 71).
takes(lea, economics, 94).
takes(lea, history, 75).
takes(lea, physics, 74).
takes(lea, rhetoric, 65).
takes(max, french, 52).
takes(max, geology, 87).
takes(max, physics, 76).
takes(max, rhetoric, 72).
takes(nia, chemistry, 55).
takes(nia, latin, 76).
takes(nia, physics, 91).
takes(nia, rhetoric, 66).
takes(otto, botany, 96).
takes(otto, chemistry, 83).
takes(otto, geology, 68).
takes(otto, rhetoric, 64).
takes(pia, algebra, 86).
takes(pia, chemistry, 53).
takes(pia, drawing, 58).
takes(pia, rhetoric, 53).
takes(quin, algebra, 51).
takes(quin, drawing, 36).
takes(quin, history, 47).
takes(quin, physics, 44).
takes(rosa, chemistry, 34).
takes(rosa, drawing, 83).
takes(rosa, french, 89).
takes(rosa, history, 74).
takes(sam, botany, 56).
takes(sam, geology, 60).
takes(sam, music, 77).
takes(sam, physics, 30).
takes(tess, economics, 44).
takes(tess, french, 77).
takes(tess, geology, 34).
takes(tess, physics, 68).
takes(uma, botany, 73).
takes(uma, economics, 67).
takes(uma, latin, 75).
takes(uma, music, 46).
takes(vic, geology, 77).
takes(vic, latin, 89).
takes(vic, music, 48).
takes(vic, rhetoric, 50).
takes(wim, geology, 55).
takes(wim, history, 47).
takes(wim, music, 41).
takes(wim, rhetoric, 74).
takes(xena, algebra, 71).
takes(xena, botany, 99).
takes(xena, geology, 48).
takes(xena, physics, 71).
takes(yuri, geology, 85).
takes(yuri, music, 58).
takes(yuri, physics, 93).
takes(yuri, rhetoric, 67).
takes(zoe, chemistry, 63).
takes(zoe, geology, 68).
takes(zoe, history, 93).
takes(zoe, physics, 62).
takes(arlo, algebra, 92).
takes(arlo, economics, 66).
takes(arlo, french, 48).
takes(arlo, geology, 91).
takes(bea, algebra, 61).
takes(bea, botany, 67).
takes(bea, history, 35).
takes(bea, music, 47).
takes(cal, algebra, 65).
takes(cal, geology, 61).
takes(cal, history, 90).
takes(cal, latin, 34).
takes(dot, chemistry, 66).
takes(dot, drawing, 67).
takes(dot, economics, 93).
takes(dot, history, 90).
