// Whole files and their names. Everything goes through the files that the host has granted.
import { expectInput, readable } from "../../builtins/io/stream-arguments.js";
import { CODES, expectName, spell } from "../../builtins/text/text-of.js";
import { having, test } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { LoadHistory } from "../../loader/history.js";
import { pathsOf } from "../../loader/sources.js";
import { CHANCE, EFFECTS } from "../../program/reach.js";
import { expectCallable } from "../../terms/expect.js";
import { existenceError } from "../../terms/raised.js";
import { rebuild } from "../../terms/rebuild.js";
import { arityOf, deref, list, nameOf, type Term } from "../../terms/term.js";
import { DATA, type Part } from "./part.js";

function restOf(engine: Engine, term: Term): string {
  const stream = readable(engine, term, expectInput(engine, term).binary ? "binary" : "text");
  let text = "";
  do text += stream.takeUntil(stream.text.length);
  while (stream.fetch());
  return text;
}

interface Entry {
  readonly kind: "file" | "directory";
  readonly size: number;
}

/** `undefined` also for what the host does not let the program see. */
function entryAt({ world }: Engine, name: Term): Entry | undefined {
  const path = expectName(name);
  const { files } = world.host;
  if (files === undefined) return undefined;
  try {
    const full = files.resolve(path);
    // A pipe has no size, and to read it would use it up.
    const size = files.size?.(full) === 0 ? 0 : files.read(full)?.length;
    return size === undefined ? undefined : { kind: "file", size };
  } catch (error) {
    const isDirectory = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code === "EISDIR";
    return isDirectory ? { kind: "directory", size: 0 } : undefined;
  }
}

function fullName({ world }: Engine, name: Term): string {
  const path = expectName(name);
  try {
    return world.host.files?.resolve(path) ?? path;
  } catch {
    return path;
  }
}

export const files: Part = {
  provides: ["readutil", "pure_input", "pio", "filesex"],
  calls: {
    "phrase_from_file/2": [2],
    "phrase_from_file/3": [2],
    "phrase_from_stream/2": [2],
    "source_file/2": [0],
    "$file_using/5": [DATA, DATA, DATA, DATA, 0],
  },
  builtins: having(EFFECTS | CHANCE, {
    "$file_rest/2": test((engine, stream, text) => engine.unify(text, restOf(engine, stream))),
    "read_stream_to_codes/3": test((engine, stream, codes, tail) =>
      engine.unify(codes, spell(engine, restOf(engine, stream), CODES, tail)),
    ),
    "exists_file/1": test((engine, name) => entryAt(engine, name)?.kind === "file"),
    "exists_directory/1": test((engine, name) => entryAt(engine, name)?.kind === "directory"),
    "size_file/2": test((engine, name, size) => {
      const entry = entryAt(engine, name);
      if (entry === undefined) throw existenceError("file", name);
      return engine.unify(size, entry.size);
    }),
    "$file_full/2": test((engine, name, full) => engine.unify(full, fullName(engine, name))),
    "$file_paths/2": test((engine, written, paths) =>
      engine.unify(paths, list(pathsOf(engine.world, rebuild(written, deref)))),
    ),
    "$file_source/2": test((engine, written, name) => {
      const head = expectCallable(written);
      const procedure = engine.world.find(nameOf(head), arityOf(head));
      const home = procedure && engine.world.parts.get(LoadHistory).homeOf(procedure);
      return home !== undefined && engine.unify(name, fullName(engine, home.name));
    }),
  }),
  text: String.raw`
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).
stream_to_lazy_list(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

read_line_to_codes(Stream, Codes, Tail) :-
    get_code(Stream, Code),
    (   Code < 0 -> Codes = [], Tail = []
    ;   Code =:= 10 -> Codes = [Code|Tail]
    ;   Codes = [Code|More], read_line_to_codes(Stream, More, Tail)
    ).

read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []), '$file_using'(File, read, Options, In, read_stream_to_codes(In, Found, Tail)), Codes = Found.

read_file_to_string(File, String, Options) :-
    '$file_using'(File, read, Options, In, '$file_rest'(In, Text)), atom_string(Text, String).

read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []), '$file_using'(File, read, Options, In, '$file_terms'(In, Found, Tail)), Terms = Found.

'$file_terms'(In, Terms, Tail) :-
    read(In, Term), ( Term == end_of_file -> Terms = Tail ; Terms = [Term|More], '$file_terms'(In, More, Tail) ).

'$file_using'(File, Mode, Options, Stream, Goal) :-
    must_be(list, Options),
    include('$file_option', Options, Settings),
    (   Mode == read, compound(File)
    ->  ( '$file_path'(File, Path), exists_file(Path) -> true ; existence_error(source_sink, File) )
    ;   Path = File
    ),
    setup_call_cleanup(open(Path, Mode, Stream, Settings), once(Goal), close(Stream)).

% A compound is steps such as data/input, or Alias(Path).
'$file_path'(File, Path) :- '$file_paths'(File, Paths), member(Path, Paths).

'$file_option'(encoding(_)).
'$file_option'(type(_)).

phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).
phrase_from_file(Body, File, Options) :- read_file_to_codes(File, Codes, Options), phrase(Body, Codes, []).
phrase_from_stream(Body, Stream) :- read_stream_to_codes(Stream, Codes, []), phrase(Body, Codes, []).

copy_stream_data(In, Out) :-
    (   stream_property(Out, type(binary))
    ->  read_stream_to_codes(In, Bytes, []), maplist(put_byte(Out), Bytes)
    ;   '$file_rest'(In, Text), write(Out, Text)
    ).

is_stream(Term) :-
    nonvar(Term), ( atom(Term) -> stream_property(_, alias(Term)) ; catch(stream_property(Term, mode(_)), error(_, _), fail) ), !.

access_file(File, Mode) :- must_be(oneof([read, exist, none]), Mode), ( Mode == none ; exists_file(File) ; exists_directory(File) ), !.

source_file(Head, File) :- ( var(Head) -> current_predicate(_, Head) ; true ), '$file_source'(Head, File).
source_file(File) :- distinct(File, source_file(_, File)).

absolute_file_name(File, Path) :- ( compound(File) -> absolute_file_name(File, Path, []) ; '$file_full'(File, Path) ).
absolute_file_name(File, Path, Options) :-
    ( option(file_type(Type), Options), memberchk(Type, [prolog, source]) -> Usual = [pl, ''] ; Usual = [''] ),
    option(extensions(Extensions), Options, Usual), option(access(Mode), Options, none), option(relative_to(Base), Options, '.'),
    ( exists_file(Base) -> file_directory_name(Base, Folder) ; Folder = Base ),
    (   ( compound(File) -> '$file_path'(File, Given) ; Given = File ),
        member(Extension, Extensions), file_name_extension(Given, Extension, Name), directory_file_path(Folder, Name, Near),
        ( memberchk(Mode, [read, exist]) -> access_file(Near, Mode) ; true )
    ->  '$file_full'(Near, Path)
    ;   \+ option(file_errors(fail), Options), existence_error(source_sink, File)
    ).

working_directory(Old, New) :-
    absolute_file_name('.', Folder), ( sub_atom(Folder, _, 1, 0, /) -> Old = Folder ; atom_concat(Folder, /, Old) ),
    ( New == Old -> true ; permission_error(change, working_directory, New) ).

is_absolute_file_name(Name) :- atomic(Name), sub_string(Name, 0, 1, _, First), atom_string(/, First).

file_base_name(Path, Base) :- '$file_parts'(Path, Parts), ( last(Parts, Last) -> Base = Last ; atom_string(Base, Path) ).

file_directory_name(Path, Directory) :-
    '$file_parts'(Path, Parts),
    ( append(Folders, [_], Parts) -> true ; Folders = [] ),
    atomic_list_concat(Folders, /, Inner),
    ( is_absolute_file_name(Path) -> atom_concat(/, Inner, Directory) ; Inner == '' -> Directory = '.' ; Directory = Inner ).

'$file_parts'(Path, Parts) :- atom_string(Name, Path), atomic_list_concat(All, /, Name), exclude(==(''), All, Parts).

directory_file_path(Directory, File, Path) :-
    (   ( var(Directory) ; var(File) ) -> file_directory_name(Path, Directory), file_base_name(Path, File)
    ;   ( is_absolute_file_name(File) ; atom_string('.', Directory) ) -> Path = File
    ;   atom_string(Name, Directory), sub_atom(Name, _, 1, 0, /) -> atomic_list_concat([Directory, File], Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

file_name_extension(Base, Extension, Name) :- nonvar(Name), !,
    atom_string(Whole, Name),
    atomic_list_concat(Parts, '.', Whole),
    (   append([First|Others], [Last], Parts), \+ sub_atom(Last, _, _, _, /)
    ->  atomic_list_concat([First|Others], '.', Stem)
    ;   Stem = Whole, Last = ''
    ),
    atom_string(Stem, StemText), atom_string(Base, StemText),
    ( var(Extension) -> Extension = Last ; '$file_extension'(Extension, Last) ).
file_name_extension(Base, Extension, Name) :-
    '$file_extension'(Extension, Bare),
    ( ( Bare == '' ; file_name_extension(_, Bare, Base) ) -> atom_string(Name, Base) ; atomic_list_concat([Base, '.', Bare], Name) ).

'$file_extension'(Written, Bare) :- atom_string(Name, Written), ( atom_concat('.', Rest, Name) -> Bare = Rest ; Bare = Name ).
`,
};
