% Finds every reading of some English sentences, with agreement, verb frames, relative clauses, questions and attachment.
answer(Counts) :- findall(Count, (text(Words), findall(Tree, utterance(Tree, Words, []), Trees), length(Trees, Count)), Counts).
expected([5, 2, 2, 8, 1, 10, 3, 0, 8, 7, 2, 9]).

text([the, old, keeper, saw, a, ship, near, the, rocks, with, a, lamp]).
text([which, letters, did, the, captain, give, to, the, pilot, in, the, harbour]).
text([the, sailors, that, the, storm, frightened, have, mended, the, nets, and, the, sails, on, the, deck]).
text([she, believes, that, the, cook, wants, to, sell, the, fish, that, we, caught, at, the, market]).
text([does, every, child, in, the, village, know, the, woman, who, paints, boats]).
text([the, cargo, was, carried, to, the, island, by, a, very, small, boat, before, the, storm]).
text([who, did, the, pilot, persuade, to, watch, the, light, from, the, tower]).
text([the, captain, watch, the, ships, in, the, harbour, near, the, tower, on, the, island]).
text([anna, told, the, crew, that, the, tide, turns, and, the, men, quickly, sail, the, boat, to, the, bay]).
text([show, me, the, maps, of, the, coast, that, the, merchant, found, in, the, old, chest]).
text([when, the, wind, falls, the, young, sailors, can, fish, from, the, rocks, or, sleep, on, the, deck]).
text([where, has, the, keeper, of, the, light, put, the, keys, to, the, tower, near, the, bay]).

% A gap is threaded as In-Out: gap(np)-none says that the phrase lacks a noun phrase.
utterance(statement(S)) --> sentence(S).
utterance(question(Q)) --> question(Q).
utterance(command(VP)) --> verb_phrase(VP, base, none-none).

sentence(S) --> simple_sentence(S, none-none).
sentence(joined(C, A, B)) --> simple_sentence(A, none-none), word(C, conjunction), sentence(B).
sentence(under(C, A, B)) --> word(C, subordinator), simple_sentence(A, none-none), sentence(B).
sentence(under(C, B, A)) --> simple_sentence(A, none-none), word(C, subordinator), sentence(B).

simple_sentence(s(NP, VP), Gap) --> noun_phrase(NP, Agreement, subject, none-none), verb_phrase(VP, finite(Agreement), Gap).

question(whether(S)) --> inverted(S, none-none).
question(wh(Wh, VP)) --> wh_phrase(Wh, Agreement), verb_phrase(VP, finite(Agreement), none-none).
question(wh(Wh, S)) --> wh_phrase(Wh, _), inverted(S, gap(np)-none).
question(wh(Wh, S)) --> word(Wh, wh_adverb), inverted(S, gap(pp)-none).

inverted(s(NP, aux(Aux, VP)), Gap) -->
    auxiliary(Aux, finite(Agreement), Form),
    noun_phrase(NP, Agreement, subject, none-none),
    verb_phrase(VP, Form, Gap).

wh_phrase(Wh, agr(3, singular)) --> word(Wh, wh_pronoun).
wh_phrase(which(N), agr(3, Number)) --> word(_, wh_determiner), nominal(N, Number).

noun_phrase(trace, _, _, gap(np)-none) --> [].
noun_phrase(NP, Agreement, Case, Gap-Gap) --> simple_noun_phrase(NP, Agreement, Case).
noun_phrase(joined(C, A, B), agr(3, plural), Case, Gap-Gap) -->
    simple_noun_phrase(A, _, Case), word(C, conjunction), noun_phrase(B, _, Case, none-none).

simple_noun_phrase(pronoun(P), Agreement, Case) --> word(P, pronoun(Agreement, Case)).
simple_noun_phrase(name(N), agr(3, singular), _) --> word(N, name).
simple_noun_phrase(np(D, N, Modifiers), agr(3, Number), _) -->
    word(D, determiner(Number)), nominal(N, Number), noun_modifiers(Modifiers, agr(3, Number)).
simple_noun_phrase(np(some, N, Modifiers), agr(3, plural), _) -->
    nominal(N, plural), noun_modifiers(Modifiers, agr(3, plural)).

nominal(n(N), Number) --> noun(N, Number).
nominal(described(A, N), Number) --> adjective_phrase(A), nominal(N, Number).
nominal(compound(A, B), Number) --> noun(A, singular), noun(B, Number).

adjective_phrase(a(A)) --> word(A, adjective).
adjective_phrase(degree(D, A)) --> word(D, degree), adjective_phrase(A).

noun_modifiers([], _) --> [].
noun_modifiers([PP|More], Agreement) --> preposition_phrase(PP, _, none-none), noun_modifiers(More, Agreement).
noun_modifiers([Relative], Agreement) --> relative(Relative, Agreement).

relative(relative(VP), Agreement) --> word(_, relative), verb_phrase(VP, finite(Agreement), none-none).
relative(relative(S), _) --> word(_, relative), simple_sentence(S, gap(np)-none).
relative(reduced(VP), _) --> verb_phrase(VP, passive, none-none).

preposition_phrase(trace, _, gap(pp)-none) --> [].
preposition_phrase(pp(P, NP), P, Gap) --> word(P, preposition), noun_phrase(NP, _, object, Gap).

verb_phrase(VP, Form, Gap) --> simple_verb_phrase(VP, Form, Gap).
verb_phrase(joined(C, A, B), Form, Gap-Gap) -->
    simple_verb_phrase(A, Form, none-none), word(C, conjunction), verb_phrase(B, Form, none-none).

simple_verb_phrase(aux(Aux, VP), Form, Gap) --> auxiliary(Aux, Form, Next), verb_phrase(VP, Next, Gap).
simple_verb_phrase(manner(A, VP), Form, Gap) --> word(A, adverb), simple_verb_phrase(VP, Form, Gap).
simple_verb_phrase(vp(V, Complements, Adjuncts), Form, In-Out) -->
    verb(V, Form, Frame), complements(Frame, Complements, In-Middle), adjuncts(Adjuncts, Middle-Out).

complements([], [], Gap-Gap) --> [].
complements([Kind|Kinds], [C|Cs], In-Out) --> complement(Kind, C, In-Middle), complements(Kinds, Cs, Middle-Out).

complement(np, NP, Gap) --> noun_phrase(NP, _, object, Gap).
complement(pp(P), PP, Gap) --> preposition_phrase(PP, P, Gap).
complement(that, S, Gap) --> [that], simple_sentence(S, Gap).
complement(that, S, Gap) --> simple_sentence(S, Gap).
complement(to, VP, Gap) --> [to], verb_phrase(VP, base, Gap).
complement(adjective, A, Gap-Gap) --> adjective_phrase(A).

adjuncts([], Gap-Gap) --> [].
adjuncts([PP|More], In-Out) --> preposition_phrase(PP, _, In-Middle), adjuncts(More, Middle-Out).
adjuncts([A|More], Gap) --> word(A, adverb), adjuncts(More, Gap).

word(Word, Category) --> [Word], { category(Word, Category) }.

noun(Noun, singular) --> [Noun], { noun_forms(Noun, _) }.
noun(Noun, plural) --> [Word], { noun_forms(Noun, Word) }.

auxiliary(Word, Form, Next) --> [Word], { auxiliary_form(Word, Form, Next) }.

verb(Verb, Form, Frame) --> [Word], { inflection(Form, Word, Verb), frame(Verb, Active), voice(Form, Active, Frame) }.

voice(passive, Active, Frame) :- !, Active = [np|Frame].
voice(_, Frame, Frame).

inflection(base, Verb, Verb) :- verb_forms(Verb, _, _, _, _).
inflection(finite(agr(3, singular)), Word, Verb) :- verb_forms(Verb, Word, _, _, _).
inflection(finite(Agreement), Verb, Verb) :- verb_forms(Verb, _, _, _, _), Agreement \== agr(3, singular).
inflection(finite(_), Word, Verb) :- verb_forms(Verb, _, Word, _, _).
inflection(perfect, Word, Verb) :- verb_forms(Verb, _, _, Word, _).
inflection(passive, Word, Verb) :- verb_forms(Verb, _, _, Word, _).
inflection(progressive, Word, Verb) :- verb_forms(Verb, _, _, _, Word).

% The lexicon
auxiliary_form(does, finite(agr(3, singular)), base).
auxiliary_form(do, finite(agr(_, plural)), base).
auxiliary_form(did, finite(_), base).
auxiliary_form(can, finite(_), base).
auxiliary_form(will, finite(_), base).
auxiliary_form(must, finite(_), base).
auxiliary_form(has, finite(agr(3, singular)), perfect).
auxiliary_form(have, finite(agr(_, plural)), perfect).
auxiliary_form(have, base, perfect).
auxiliary_form(had, finite(_), perfect).
auxiliary_form(Word, Form, passive) :- be(Word, Form).
auxiliary_form(Word, Form, progressive) :- be(Word, Form).

be(be, base).
be(is, finite(agr(3, singular))).
be(are, finite(agr(_, plural))).
be(was, finite(agr(3, singular))).
be(were, finite(agr(_, plural))).
be(been, perfect).

category(the, determiner(_)).
category(some, determiner(_)).
category(no, determiner(_)).
category(her, determiner(_)).
category(our, determiner(_)).
category(a, determiner(singular)).
category(every, determiner(singular)).
category(that, determiner(singular)).
category(this, determiner(singular)).
category(these, determiner(plural)).
category(many, determiner(plural)).
category(two, determiner(plural)).
category(me, pronoun(agr(1, singular), object)).
category(we, pronoun(agr(1, plural), subject)).
category(us, pronoun(agr(1, plural), object)).
category(she, pronoun(agr(3, singular), subject)).
category(he, pronoun(agr(3, singular), subject)).
category(her, pronoun(agr(3, singular), object)).
category(him, pronoun(agr(3, singular), object)).
category(it, pronoun(agr(3, singular), _)).
category(that, pronoun(agr(3, singular), _)).
category(they, pronoun(agr(3, plural), subject)).
category(them, pronoun(agr(3, plural), object)).
category(anna, name).
category(jonas, name).
category(bergen, name).
category(who, wh_pronoun).
category(what, wh_pronoun).
category(which, wh_determiner).
category(what, wh_determiner).
category(where, wh_adverb).
category(when, wh_adverb).
category(that, relative).
category(who, relative).
category(which, relative).
category(and, conjunction).
category(or, conjunction).
category(but, conjunction).
category(when, subordinator).
category(before, subordinator).
category(because, subordinator).
category(at, preposition).
category(before, preposition).
category(by, preposition).
category(for, preposition).
category(from, preposition).
category(in, preposition).
category(near, preposition).
category(of, preposition).
category(on, preposition).
category(to, preposition).
category(under, preposition).
category(with, preposition).
category(old, adjective).
category(young, adjective).
category(small, adjective).
category(light, adjective).
category(heavy, adjective).
category(calm, adjective).
category(near, adjective).
category(grey, adjective).
category(very, degree).
category(rather, degree).
category(quickly, adverb).
category(often, adverb).
category(never, adverb).
category(safely, adverb).

noun_forms(bay, bays).
noun_forms(boat, boats).
noun_forms(can, cans).
noun_forms(captain, captains).
noun_forms(cargo, cargos).
noun_forms(chest, chests).
noun_forms(child, children).
noun_forms(coast, coasts).
noun_forms(cook, cooks).
noun_forms(crew, crews).
noun_forms(deck, decks).
noun_forms(fall, falls).
noun_forms(fish, fish).
noun_forms(harbour, harbours).
noun_forms(island, islands).
noun_forms(keeper, keepers).
noun_forms(key, keys).
noun_forms(lamp, lamps).
noun_forms(letter, letters).
noun_forms(light, lights).
noun_forms(man, men).
noun_forms(map, maps).
noun_forms(market, markets).
noun_forms(merchant, merchants).
noun_forms(net, nets).
noun_forms(paint, paints).
noun_forms(pilot, pilots).
noun_forms(rock, rocks).
noun_forms(sail, sails).
noun_forms(sailor, sailors).
noun_forms(saw, saws).
noun_forms(ship, ships).
noun_forms(show, shows).
noun_forms(storm, storms).
noun_forms(tide, tides).
noun_forms(tower, towers).
noun_forms(turn, turns).
noun_forms(village, villages).
noun_forms(watch, watches).
noun_forms(wind, winds).
noun_forms(woman, women).

verb_forms(believe, believes, believed, believed, believing).
verb_forms(carry, carries, carried, carried, carrying).
verb_forms(catch, catches, caught, caught, catching).
verb_forms(cook, cooks, cooked, cooked, cooking).
verb_forms(fall, falls, fell, fallen, falling).
verb_forms(find, finds, found, found, finding).
verb_forms(fish, fishes, fished, fished, fishing).
verb_forms(frighten, frightens, frightened, frightened, frightening).
verb_forms(give, gives, gave, given, giving).
verb_forms(know, knows, knew, known, knowing).
verb_forms(light, lights, lit, lit, lighting).
verb_forms(man, mans, manned, manned, manning).
verb_forms(mend, mends, mended, mended, mending).
verb_forms(paint, paints, painted, painted, painting).
verb_forms(persuade, persuades, persuaded, persuaded, persuading).
verb_forms(pilot, pilots, piloted, piloted, piloting).
verb_forms(put, puts, put, put, putting).
verb_forms(rock, rocks, rocked, rocked, rocking).
verb_forms(sail, sails, sailed, sailed, sailing).
verb_forms(see, sees, saw, seen, seeing).
verb_forms(sell, sells, sold, sold, selling).
verb_forms(ship, ships, shipped, shipped, shipping).
verb_forms(show, shows, showed, shown, showing).
verb_forms(sleep, sleeps, slept, slept, sleeping).
verb_forms(tell, tells, told, told, telling).
verb_forms(turn, turns, turned, turned, turning).
verb_forms(want, wants, wanted, wanted, wanting).
verb_forms(watch, watches, watched, watched, watching).

frame(believe, [np]).
frame(believe, [that]).
frame(carry, [np]).
frame(carry, [np, pp(to)]).
frame(catch, [np]).
frame(cook, []).
frame(cook, [np]).
frame(fall, []).
frame(find, [np]).
frame(find, [that]).
frame(find, [np, adjective]).
frame(fish, []).
frame(fish, [pp(for)]).
frame(frighten, [np]).
frame(give, [np, np]).
frame(give, [np, pp(to)]).
frame(know, [np]).
frame(know, [that]).
frame(light, [np]).
frame(man, [np]).
frame(mend, [np]).
frame(paint, []).
frame(paint, [np]).
frame(paint, [np, adjective]).
frame(persuade, [np, to]).
frame(persuade, [np, that]).
frame(pilot, [np]).
frame(put, [np, pp(_)]).
frame(rock, []).
frame(rock, [np]).
frame(sail, []).
frame(sail, [np]).
frame(see, [np]).
frame(see, [that]).
frame(sell, [np]).
frame(sell, [np, np]).
frame(sell, [np, pp(to)]).
frame(ship, [np]).
frame(ship, [np, pp(to)]).
frame(show, [np]).
frame(show, [np, np]).
frame(show, [np, that]).
frame(sleep, []).
frame(tell, [np, np]).
frame(tell, [np, that]).
frame(tell, [np, to]).
frame(turn, []).
frame(turn, [np]).
frame(turn, [adjective]).
frame(want, [np]).
frame(want, [to]).
frame(want, [np, to]).
frame(watch, []).
frame(watch, [np]).
