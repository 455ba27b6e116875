import { createHash } from "node:crypto";
import { expect } from "chai";
import fc from "fast-check";
import { withLibraries } from "../../../support/libraries.js";
import { answers } from "../../../support/prolog.js";

const { program } = withLibraries(String.raw`
  :- use_module(library(dcg/basics)), use_module(library(dcg/high_order)).
  insert(K, T0, T) :- rb_insert(T0, K, K, T).
  insert_unbound(K, T0, T) :- rb_insert(T0, K, _, T).
  put(K, T0, T) :- put_assoc(K, T0, K, T).
  twice(X, Y) :- number(X), Y is 2 * X.
  length_of([], 0).
  length_of([_|Xs], N) :- length_of(Xs, M), N is M + 1.
  is_deterministic(Goal) :- call_cleanup(Goal, Done = yes), !, Done == yes.
`);
const holds = (goal) => answers(program, goal).length > 0;
const always = (arbitrary, goalFor) => () =>
  fc.assert(
    fc.property(arbitrary, (value) => holds(goalFor(value))),
    { seed: 18, numRuns: 40 },
  );
const show = JSON.stringify;
const numbers = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 30 });
const edges = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 15 });

describe("properties of the libraries", () => {
  it(
    "a heap sorts",
    always(
      numbers,
      (ns) =>
        `pairs_keys(_Ps, ${show(ns)}), list_to_heap(_Ps, _H), heap_to_list(_H, _Qs), pairs_keys(_Qs, _Ks), msort(${show(ns)}, _Ks)`,
    ),
  );

  it(
    "a tree steps from key to key",
    always(
      numbers,
      (ns) =>
        `rb_new(_E), foldl(insert, ${show(ns)}, _E, _T), sort(${show(ns)}, _Ks), rb_keys(_T, _Ks), forall(nextto(_A, _B, _Ks), (rb_next(_T, _A, _B, _), rb_previous(_T, _B, _A, _)))`,
    ),
  );

  it(
    "a graph can be sorted unless a vertex reaches itself",
    always(
      edges,
      (
        pairs,
      ) => `_Es = [${pairs.map((pair) => pair.join("-")).join(",")}], vertices_edges_to_ugraph([], _Es, _G), transitive_closure(_G, _C),
      ( member(_V-_Vs, _C), memberchk(_V, _Vs) -> \\+ top_sort(_G, _)
      ; top_sort(_G, _S), forall(member(_A-_B, _Es), (nth1(_I, _S, _A), nth1(_J, _S, _B), _I < _J)) )`,
    ),
  );

  it(
    "distinct/2 keeps first occurrences",
    always(numbers, (ns) => `findall(_X, distinct(_X, member(_X, ${show(ns)})), ${show([...new Set(ns)])})`),
  );

  it(
    "a sequence parses what it generates",
    always(
      numbers,
      (ns) =>
        `phrase(sequence(integer, ",", ${show(ns)}), _Cs), phrase(sequence(integer, ",", _Ns), _Cs), _Ns == ${show(ns)}`,
    ),
  );

  it(
    "a CSV field survives",
    always(
      fc.array(fc.constantFrom(10, 13, 32, 34, 44, 97)),
      (codes) =>
        `atom_codes(_A, ${show(codes)}), phrase(csv([row(_A, b)]), _Cs), phrase(csv(_Rows), _Cs), _Rows == [row(_A, b)]`,
    ),
  );

  it(
    "a stamp is formatted as JavaScript does, and read back",
    always(
      fc.integer({ min: -2e9, max: 2e9 }),
      (
        stamp,
      ) => `stamp_date_time(${stamp}, _D, 'UTC'), format_time(atom(_A), '%FT%T.%3fZ', _D), _A == '${new Date(stamp * 1000).toISOString()}', parse_time(_A, _S), _S =:= ${stamp},
      format_time(atom(_W), '%G-W%V-%uT%TZ', _D), parse_time(_W, _S)`,
    ),
  );

  it(
    "md5_hash/3 agrees with Node",
    always(
      fc.array(fc.integer({ min: 1, max: 999 }), { maxLength: 99, size: "max" }),
      (codes) =>
        `md5_hash(${show(codes)}, '${createHash("md5")
          .update(String.fromCodePoint(...codes))
          .digest("hex")}', [])`,
    ),
  );

  it(
    "a root is the greatest that fits",
    always(
      fc.tuple(fc.integer({ min: 1, max: 9 }), fc.bigInt(0n, 10n ** 40n)),
      ([n, x]) => `nth_integer_root_and_remainder(${n}, ${x}, _R, _M), _M >= 0, (_R + 1) ^ ${n} > ${x}`,
    ),
  );
});

describe("the libraries leave no choice point in", () => {
  for (const goal of [
    "foldl(put, [2, 1, 3, 4], t, _T), assoc_to_list(_T, _), map_assoc(twice, _T, _)",
    "list_to_heap([2-a, 1-b, 3-c], _H), get_from_heap(_H, _, _, _)",
    "limit(1, member(_, [a, b]))",
    "findnsols(2, _X, member(_X, [a, b]), _)",
    "aggregate_all(count - sum(_X), member(_X, [1]), _)",
    "flag(a, _, 1), recordz(a, b)",
    "phrase((integer(_), blanks, string_without(`;`, _), `;`), `12 ab;`)",
    "swritef(_, '%w%3r', [a, b])",
  ])
    it(goal, () => expect(holds(`is_deterministic((${goal}))`)).to.equal(true));
});

describe("the libraries on long inputs", () => {
  for (const goal of [
    "pairs_keys(_Ps, _L), list_to_heap(_Ps, _H), heap_to_list(_H, _Ps)",
    "rb_new(_E), foldl(insert_unbound, _L, _E, _T), rb_size(_T, 50000)",
    "aggregate_all(count, sub_term(_, _L), 100001)",
    "same_length(_L, _Vs), term_singletons(_Vs, _Ss), mapsubterms(twice, _Vs, _Ws), _Ws == _Ss",
    "foreach(member(_X, _L), memberchk(1, _L))",
    "findall(_X, order_by([desc(_X)], distinct(_X, member(_X, _L))), [50000|_])",
    "forall(member(_X, _L), recordz(q, _X)), forall(recorded(q, _, _R), erase(_R))",
    "call_with_depth_limit(length_of(_L, 50000), 99999, 50001)",
    "phrase(sequence(integer, `,`, _L), _Cs), phrase(sequence(integer, `,`, _M), _Cs), _M == _L",
  ])
    it(goal, () => expect(holds(`\\+ \\+ (numlist(1, 50000, _L), ${goal})`)).to.equal(true));
});
