import { DATA, type Part } from "./part.js";

/** Messages by topic, and the commands of a tracer that is not here. */
export const debug: Part = {
  provides: ["debug", "prolog_stack"],
  calls: { "catch_with_backtrace/3": [0, DATA, 0], "notrace/1": [0] },
  text: String.raw`
debug(Topic) :- '$debug_set'(Topic, true).
nodebug(Topic) :- '$debug_set'(Topic, false).

debugging(Topic) :- debugging(Topic, true).
debugging(Topic, State) :- '$global'('$debug_topics', Topics), member(Topic-State, Topics).

debug(Topic, Format, Arguments) :- ( \+ debugging(Topic) -> true ; print_message(debug, format(Format, Arguments)) ).

'$debug_set'(Topic, State) :-
    findall(Other-Old, ( debugging(Other, Old), Other \= Topic ), Others),
    append(Others, [Topic-State], Topics),
    nb_setval('$debug_topics', Topics).

trace :- '$debug_no_tracer'(trace/0).
gtrace :- '$debug_no_tracer'(gtrace/0).
guitracer :- '$debug_no_tracer'(guitracer/0).
trace(_) :- '$debug_no_tracer'(trace/1).
spy(_) :- '$debug_no_tracer'(spy/1).

'$debug_no_tracer'(Command) :-
    print_message(warning, format('~w does nothing here; to follow a proof, use --trace or reprove ui', [Command])).

tracing :- fail.
notrace.
notrace(Goal) :- once(Goal).
debug.
nodebug.
nospy(_).
nospyall.
leash(_).
visible(_).

catch_with_backtrace(Goal, Ball, Recovery) :- catch(Goal, Ball, Recovery).
`,
};
