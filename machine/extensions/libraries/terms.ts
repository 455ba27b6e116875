// Looking into terms.
import { Hash } from "../../collections/hash.js";
import { charge } from "../../effort.js";
import { test } from "../../engine/builtin.js";
import { expectList } from "../../terms/expect.js";
import { rebuild } from "../../terms/rebuild.js";
import { hashOfRoot } from "../../terms/term-set.js";
import { Struct, deref, sameAtomic, type Term } from "../../terms/term.js";
import type { Part } from "./part.js";

/** Of a template, so that variants have the same. */
function hashOf(root: Term): Hash {
  const hash = new Hash();
  for (const pending = [root]; pending.length > 0;) {
    charge(1);
    const term = pending.pop()!;
    hash.addUnit(hashOfRoot(term));
    if (term instanceof Struct) for (const arg of term.args) pending.push(arg);
  }
  return hash;
}

export const terms: Part = {
  provides: ["terms", "occurs", "varnumbers"],
  builtins: {
    "term_hash/2": test((engine, term, hash) => {
      const template = engine.toTemplate(term);
      return template.size > 0 || engine.unify(hash, hashOf(template.term).low >>> 8);
    }),
    "variant_hash/2": test((engine, term, hash) => {
      const { high, low } = hashOf(engine.toTemplate(term).term);
      return engine.unify(hash, [high, low].map((half) => half.toString(16).padStart(8, "0")).join(""));
    }),
    "same_term/2": test((_, left, right) => sameAtomic(left, right)),
    "$term_substituted/4": test((engine, variables, term, values, result) => {
      const given = expectList(values);
      const replacements = new Map(expectList(variables).map((variable, i) => [variable, given[i]]));
      return engine.unify(
        result,
        rebuild(term, deref, (variable) => replacements.get(variable) ?? variable),
      );
    }),
  },
  calls: { "mapargs/3": [2], "mapsubterms/3": [2], "foldsubterms/4": [3] },
  text: String.raw`
sub_term(Part, Term) :- '$term_marked'(Term, Marked), '$term_part'(Part, Marked).

'$term_part'(Term, Term).
'$term_part'(Part, Term) :-
    compound(Term), compound_name_arguments(Term, _, Arguments), member(Argument, Arguments), '$term_part'(Part, Argument).

% The same term, with its ground parts marked as such. Copies then share them, and the occurs check skips them.
'$term_marked'(Term, Marked) :- '$term_substituted'([], Term, [], Marked).

sub_var(Part, Term) :- sub_term(Each, Term), Each == Part, !.
contains_var(Part, Term) :- sub_var(Part, Term).
contains_term(Part, Term) :- sub_term(Part, Term), !.
free_of_var(Part, Term) :- \+ sub_var(Part, Term).
free_of_term(Part, Term) :- \+ sub_term(Part, Term).
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, ( sub_term(Each, Term), Each == Part ), Count).
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

variant(A, B) :- A =@= B.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.
cyclic_term(Term) :- \+ acyclic_term(Term).
'?='(A, B) :- ( A == B -> true ; A \= B ).
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).

term_singletons(Term, Singletons) :-
    '$term_occurrences'(Term, Occurrences, []), msort(Occurrences, Sorted), clumped(Sorted, Counts),
    convlist('$term_once', Counts, Singletons).

'$term_occurrences'(Term, Variables, Tail) :-
    ( var(Term) -> Variables = [Term|Tail] ; Term =.. [_|Arguments], foldl('$term_occurrences', Arguments, Variables, Tail) ).

'$term_once'(Variable-1, Variable).

same_functor(A, B) :- same_functor(A, B, _, _).
same_functor(A, B, Arity) :- same_functor(A, B, _, Arity).
same_functor(A, B, Name, Arity) :-
    ( var(A) -> functor(B, Name, Arity), functor(A, Name, Arity) ; functor(A, Name, Arity), functor(B, Name, Arity) ).

mapargs(Goal, A, B) :- same_functor(A, B), A =.. [_|As], B =.. [_|Bs], maplist(Goal, As, Bs).

mapsubterms(Goal, A, B) :-
    ( nonvar(A), call(Goal, A, Mapped) -> B = Mapped ; compound(A) -> mapargs(mapsubterms(Goal), A, B) ; B = A ).

foldsubterms(Goal, Term, State0, State) :-
    (   call(Goal, Term, State0, Next) -> State = Next
    ;   compound(Term) -> compound_name_arguments(Term, _, Arguments), foldl(foldsubterms(Goal), Arguments, State0, State)
    ;   State = State0
    ).

numbervars(Term) :- numbervars(Term, 0, _).

varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).
varnumbers(Term, First, Copy) :-
    findall(N-_, ( sub_term(Part, Term), '$term_numbered'(Part, N), N >= First ), Pairs),
    sort(1, @<, Pairs, Distinct), ord_list_to_assoc(Distinct, Variables),
    mapsubterms('$term_unnumbered'(Variables), Term, Copy).

'$term_numbered'(Term, N) :- nonvar(Term), Term = '$VAR'(N), integer(N).
'$term_unnumbered'(Variables, Term, Variable) :- '$term_numbered'(Term, N), get_assoc(N, Variables, Variable).

max_var_number(Term, Start, Max) :- aggregate_all(max(N), ( N = Start ; sub_term(Part, Term), '$term_numbered'(Part, N) ), Max).
`,
};
