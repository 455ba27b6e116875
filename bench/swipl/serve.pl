% Reads goals from standard input, and answers each with one line: the value that it gives to Result, or `failed`.
serve :- prompt(_, ''), repeat, read(Request), ( Request == end_of_file -> ! ; reply(Request), fail ).

reply(Result^Goal) :- ( call(Goal) -> writeln(Result) ; writeln(failed) ), flush_output.

milliseconds(Goal, Elapsed) :- get_time(Start), call(Goal), get_time(End), Elapsed is (End - Start) * 1000.
