import type { Atom } from "../terms/term.js";

/** The control constructs, the actors' two, and ISO's built-ins with its corrigenda. The index is the arity. */
const CORE: readonly ReadonlySet<Atom>[] = [
  "! true fail false repeat halt nl flush_output at_end_of_stream",
  String.raw`@ \+ once throw halt var nonvar atom number integer float atomic compound callable ground acyclic_term
    asserta assertz retract retractall abolish current_predicate
    current_input current_output set_input set_output close flush_output at_end_of_stream nl
    get_char peek_char put_char get_code peek_code put_code get_byte peek_byte put_byte
    read write writeq write_canonical`,
  String.raw`, ; -> *-> := = \= unify_with_occurs_check subsumes_term == \== @< @> @=< @>= sort keysort
    =.. copy_term term_variables is =:= =\= < > =< >= clause
    close stream_property set_stream_position
    get_char peek_char put_char get_code peek_code put_code get_byte peek_byte put_byte
    read read_term write writeq write_canonical write_term char_conversion current_char_conversion
    atom_length atom_chars atom_codes char_code number_chars number_codes set_prolog_flag current_prolog_flag`,
  "catch compare functor arg findall bagof setof open read_term write_term op current_op atom_concat",
  "open",
  "sub_atom",
].map((names) => new Set(names.split(/\s+/)));

const MOST_CALL_ARGUMENTS = 12;

/** Whether a program may not redefine this predicate, be it written in TypeScript or in Prolog. */
export function isCore(name: Atom, arity: number): boolean {
  if (name === "call") return arity >= 1 && arity <= MOST_CALL_ARGUMENTS;
  return CORE[arity]?.has(name) ?? false;
}
