// What a program asks of the system around it.
import { arithmeticBuiltins } from "../../builtins/arithmetic.js";
import { writable } from "../../builtins/io/stream-arguments.js";
import { checkLimits } from "../../effort.js";
import { having, relation, test, type Builtin, type Solutions } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { measureHeap } from "../../heap.js";
import { describeBall } from "../../program/messages.js";
import { CHANCE, EFFECTS } from "../../program/reach.js";
import { expectNatural } from "../../terms/expect.js";
import { Float, list, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";

/** So short that limits and aborts are seen in time. */
const LONGEST_NAP = 20;

function nap({ runtime }: Engine, wanted: Term): Solutions {
  const milliseconds = Math.min(LONGEST_NAP, expectNatural(wanted));
  checkLimits();
  if (runtime.canWait) return new Promise((resolve) => setTimeout(resolve, milliseconds, true));
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // A page may not block, so `sleep/1` goes round until it is time.
  }
  return true;
}

const standardStatistics = arithmeticBuiltins["statistics/2"] as Builtin & { kind: "test" };

/** There are no stacks apart from the heap. */
function statistic(key: Term): Term | undefined {
  if (key === "epoch" || key === "process_epoch") return new Float(performance.timeOrigin / 1000);
  if (key === "real_time") return list([Math.floor(Date.now() / 1000), Math.floor(performance.now() / 1000)]);
  if (key === "stack" || key === "heapused" || key === "globalused") return measureHeap()?.used ?? 0;
  if (key !== "memory" && key !== "core" && key !== "global_stack") return undefined;
  const { used = 0, ceiling = 0 } = measureHeap() ?? {};
  return list([used, ceiling - used]);
}

export const system: Part = {
  provides: ["main", "ansi_term", "listing", "pldoc", "pprint", "portray_text", "tabling", "tty"],
  // `main/0` calls the program's `main/1`.
  calls: { "main/0": [0], "profile/1": [0] },
  builtins: having(EFFECTS | CHANCE, {
    "$system_nap/1": relation(nap),
    "statistics/2": test((engine, key, value) => {
      const found = statistic(key);
      return found === undefined ? standardStatistics.run(engine, key, value) : engine.unify(value, found);
    }),
    "line_position/2": test((engine, stream, column) => engine.unify(column, writable(engine, stream, "text").column)),
    "$system_message/2": test((engine, ball, text) =>
      engine.unify(text, describeBall(engine.toTemplate(ball).term, engine.world)),
    ),
  }),
  text: String.raw`
% The goal is built as data because it names the program's predicate, not the library's.
main :-
    ( catch(current_prolog_flag(argv, [_|Arguments]), error(_, _), fail) -> true ; Arguments = [] ),
    Goal = main(Arguments), call(Goal).

abort :- throw('$aborted').

sleep(Seconds) :-
    must_be(number, Seconds), get_time(Start), flush_output,
    repeat, get_time(Now), Left is ceiling((Start + Seconds - Now) * 1000), ( Left =< 0 -> ! ; '$system_nap'(Left), fail ).

statistics :-
    statistics(cputime, Seconds), statistics(inferences, Steps),
    print_message(information, format('~3f seconds, ~D inferences', [Seconds, Steps])).

profile(Goal) :- time(once(Goal)).

current_predicate(Name, Written) :-
    ( nonvar(Written), Written = Module:Head -> Indicator = Module:Name/Arity ; Head = Written, Indicator = Name/Arity ),
    (   nonvar(Head) -> functor(Head, Name, Arity), current_predicate(Indicator)
    ;   current_predicate(Indicator), functor(Head, Name, Arity)
    ).

message_to_string(Ball, String) :- '$system_message'(Ball, Text), atom_string(Text, String).

print_message_lines(Stream, Prefix, Lines) :-
    ( Prefix = kind(_) -> Start = '' ; Start = Prefix ),
    ( append(Shown, [nl], Lines) -> true ; Shown = Lines ),
    format(Stream, Start, []), maplist('$system_line'(Stream, Start), Shown), ( last(Lines, flush) -> true ; nl(Stream) ).

'$system_line'(Stream, Prefix, Element) :-
    (   Element == nl -> nl(Stream), format(Stream, Prefix, [])
    ;   Element == flush -> flush_output(Stream)
    ;   ( Element = Format-Arguments ; Element = ansi(_, Format, Arguments) ) -> format(Stream, Format, Arguments)
    ;   format(Stream, Element, [])
    ).

existence_error(Kind, Culprit, Place) :- throw(error(existence_error(Kind, Culprit, Place), _)).

ansi_format(_, Format, Arguments) :- format(Format, Arguments).
tty_clear :- write('\e[H\e[2J').
print_term(Term, Options) :- current_output(Current), option(output(Out), Options, Current), print(Out, Term).
portray_clause(Stream, Clause, _) :- portray_clause(Stream, Clause).
listing(Predicates, _) :- listing(Predicates).

% No host grants its environment.
getenv(_, _) :- fail.

% Nothing is written before a read.
prompt('', _).
prompt1(_).

set_stream(Stream, Property) :-
    ( is_stream(Stream) -> true ; must_be(nonvar, Stream), existence_error(stream, Stream) ),
    must_be(nonvar, Property),
    ( memberchk(Property, [buffer(_), buffer_size(_), encoding(utf8), tty(_), newline(posix)]) -> true ; domain_error(stream_property, Property) ).

% Requests about memory and the toplevel, which change no answer.
garbage_collect.
garbage_collect_atoms.
trim_stacks.
set_prolog_stack(_, _).
portray_text(_).
`,
};
