// Comma-separated values, as rows of terms.
import { charge } from "../../effort.js";
import { expectText } from "../../builtins/text/text-of.js";
import { test } from "../../engine/builtin.js";
import { expectAtom } from "../../terms/expect.js";
import { list, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";

/** The offset of the quote that ends a quoted field, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Each field is an atom. `undefined` if a quote is not closed, or has something after it. */
function rowsOf(text: string, separator: string, strips: boolean, hasQuotes: boolean): Term[] | undefined {
  const rows: Term[] = [];
  const isPadding = (at: number): boolean =>
    strips && text[at] !== separator && (text[at] === " " || text[at] === "\t");
  const isEnd = (at: number): boolean => at >= text.length || text[at] === separator || "\r\n".includes(text[at]);
  let fields: Term[] = [];
  for (let at = 0; at < text.length || fields.length > 0;) {
    while (isPadding(at)) at++;
    const start = at;
    if (hasQuotes && text[at] === '"') {
      at = closingQuote(text, start + 1) + 1;
      if (at === 0) return undefined;
      fields.push(text.slice(start + 1, at - 1).replaceAll('""', '"'));
      while (isPadding(at)) at++;
      if (!isEnd(at)) return undefined;
    } else {
      while (!isEnd(at)) at++;
      fields.push(strips ? text.slice(start, at).trimEnd() : text.slice(start, at));
    }
    charge(1 + at - start);
    if (text[at] !== separator) {
      rows.push(list(fields));
      fields = [];
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
  }
  return rows;
}

export const csv: Part = {
  provides: ["csv"],
  builtins: {
    "$csv_fields/5": test((engine, text, separator, strips, ignoresQuotes, result) => {
      const rows = rowsOf(expectText(text), expectAtom(separator), strips === "true", ignoresQuotes !== "true");
      return rows !== undefined && engine.unify(result, list(rows));
    }),
  },
  text: String.raw`
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).
csv_read_file(File, Rows, Options) :-
    '$csv_file_options'(File, Options, All), '$file_using'(File, read, All, In, csv_read_stream(In, Found, All)), Rows = Found.

csv_read_stream(In, Rows, Options) :- '$file_rest'(In, Text), '$csv_rows'(Text, Rows, Options).

csv_read_file_row(File, Row, Options) :-
    csv_read_file(File, Rows, [match_arity(false)|Options]), option(line(Line), Options, _), nth1(Line, Rows, Row).

csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).
csv_write_file(File, Rows, Options) :-
    '$csv_file_options'(File, Options, All), '$file_using'(File, write, All, Out, csv_write_stream(Out, Rows, All)).

csv_write_stream(Out, Rows, Options) :-
    '$csv_separator'(Options, Separator),
    must_be(list, Rows),
    forall(member(Row, Rows), ( '$csv_line'(Row, Separator, Line), format(Out, '~a\r\n', [Line]) )).

csv(Rows, S0, S) :- csv(Rows, [], S0, S).
csv(Rows, Options, S0, S) :-
    (   ground(Rows)
    ->  with_output_to(codes(Codes), ( current_output(Out), csv_write_stream(Out, Rows, Options) )), append(Codes, S, S0)
    ;   S = [], '$csv_rows'(S0, Rows, Options)
    ).

'$csv_file_options'(File, Options, All) :-
    ( file_name_extension(_, tsv, File) -> append(Options, [separator(9)], All) ; All = Options ).

'$csv_separator'(Options, Separator) :- option(separator(Code), Options, 44), char_code(Separator, Code).

'$csv_rows'(Text, Rows, Options) :-
    '$csv_separator'(Options, Separator),
    option(strip(Strips), Options, false), option(ignore_quotes(IgnoresQuotes), Options, false),
    '$csv_fields'(Text, Separator, Strips, IgnoresQuotes, All),
    ( option(skip_header(Mark), Options) -> '$csv_after_header'(All, Mark, Lists) ; Lists = All ),
    option(functor(Name), Options, row), option(arity(Arity), Options, _), option(match_arity(Matches), Options, true),
    option(convert(Converts), Options, true), option(case(Case), Options, preserve),
    maplist('$csv_row'(Name, Matches-Arity, Converts, Case), Lists, Found),
    Rows = Found.

'$csv_after_header'([[First|Others]|Lists], Mark, Rest) :- ( atom_concat(Mark, _, First) ; [First|Others] == [''] ), !,
    '$csv_after_header'(Lists, Mark, Rest).
'$csv_after_header'(Lists, _, Lists).

'$csv_row'(Name, Matches-Arity, Converts, Case, Fields, Row) :-
    length(Fields, Count),
    ( ( Matches == false ; Count = Arity ) -> true ; domain_error(row_arity(Arity), Count) ),
    maplist('$csv_value'(Converts, Case), Fields, Values),
    Row =.. [Name|Values].

'$csv_value'(Converts, Case, Field, Value) :-
    (   Converts == true, atom_number(Field, Number) -> Value = Number
    ;   Case == down -> downcase_atom(Field, Value)
    ;   Case == up -> upcase_atom(Field, Value)
    ;   Value = Field
    ).

'$csv_line'(Row, Separator, Line) :-
    Row =.. [_|Values], maplist('$csv_field'(Separator), Values, Fields), atomic_list_concat(Fields, Separator, Line).

'$csv_field'(Separator, Value, Field) :-
    format(atom(Text), '~w', [Value]),
    (   member(Special, [Separator, '"', '\n', '\r']), sub_atom(Text, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Text), atomic_list_concat(Parts, '""', Inner), atomic_list_concat(['"', Inner, '"'], Field)
    ;   Field = Text
    ).
`,
};
