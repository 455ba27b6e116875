import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { standardProlog } from "../../../dist/machine/library/standard.js";
import { isCore } from "../../../dist/machine/program/core.js";
import { standardGoalArguments as goalArguments } from "../../../dist/machine/program/goal-arguments.js";
import { INTERNAL } from "../../../dist/machine/program/library.js";
import { argsOf, isCallable, nameOf } from "../../../dist/machine/terms/term.js";
import { ROOT } from "../../support/command.js";
import { answers } from "../../support/prolog.js";

const t = String.raw;

const PROGRAM = t`
  age(ann, 7). age(bo, 5). age(cy, 7).
  sum(A, B, C, D, E, F) :- F is A + B + C + D + E.
  by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).
  put(K, A0, A) :- put_assoc(K, A0, K, A).
  del(K, A0, A) :- del_assoc(K, A0, K, A).
  balanced(t, 0).
  balanced(t(_, _, H, L, R), H) :- balanced(L, A), balanced(R, B), abs(A - B) =< 1, H =:= max(A, B) + 1.
  digits([D|T]) --> [D], { D >= 0'0, D =< 0'9 }, !, digits(T).
  digits([]) --> [].
  peek(X), [X] --> [X].
  item(X, Y) --> [X, Y].
  twice(G) --> G, G.
  sign(S) --> ( "-" -> { S = minus } ; { S = plus } ).
`;

/** Each row is a goal and all its answers. */
const ANSWERS = {
  control: [
    ["once(member(X, [1, 2]))", "X = 1"],
    ["ignore(fail), not(fail), forall(member(_X, [1, 2]), _X > 0)", ""],
    ["forall(member(_X, [1, 2]), _X > 1)"],
    ["apply(append([a]), [[b], X])", "X = [a,b]"],
    ["lists:append([a], [b], X)", "X = [a,b]"],
    ["assertion(_X = 1), var(_X)", ""],
    ["call_cleanup(member(X, [1, 2]), Y = done)", "X = 1, Y = _G1", "X = 2, Y = done"],
    [t`\+ call_cleanup(fail, assertz(ran)), ran`, ""],
    ["catch(setup_call_cleanup(true, throw(a), assertz(ran)), X, ran)", "X = a"],
    ["with_output_to(atom(X), write(a)), with_output_to(chars(Y), write(bc))", "X = a, Y = [b,c]"],
    ["with_output_to(atom(X), (write(a), ignore(with_output_to(atom(_), (write(b), fail))), write(c)))", "X = ac"],
    ["maplist([_X, _Y]>>(_Y is _X * 2), [1, 2], L)", "L = [2,4]"],
    ["maplist(N/[_X]>>(N = _X), [1, 1])", "N = 1"],
    ["call([_X]>>succ(_X), 1, Y)", "Y = 2"],
    ["must_be(list(between(1, 3)), [1, 3]), must_be(boolean, true)", ""],
  ],
  solutions: [
    ["findall(_X, member(_X, [1, 2]), L, [3])", "L = [1,2,3]"],
    ["bagof(_N, age(_N, A), L)", "A = 5, L = [bo]", "A = 7, L = [ann,cy]"],
    ["setof(_A, _N^age(_N, _A), L)", "L = [5,7]"],
    ["bagof(_X, fail, _)"],
    ["bagof(_X, (between(1, 4, _X), (_X mod 2 =:= 0 -> functor(_W, f, 1) ; _W = a)), L)", "L = [1,3]", "L = [2,4]"],
    ["aggregate_all(count, age(_, _), N), aggregate_all(sum(_A), age(_, _A), S)", "N = 3, S = 19"],
    ["aggregate_all(max(_A), age(_, _A), X), aggregate_all(min(_N), age(_N, _), Y)", "X = 7, Y = ann"],
    ["aggregate_all(max(_A, _N), age(_N, _A), X)", "X = max(7,ann)"],
    ["aggregate_all(min(_A, _N), age(_N, _A), X)", "X = min(5,bo)"],
    ["aggregate_all(bag(_A), age(_, _A), B), aggregate_all(set(_A), age(_, _A), S)", "B = [7,5,7], S = [5,7]"],
    ["aggregate_all(max(_), fail, _)"],
    ["aggregate(count, _N^age(_N, A), C)", "A = 5, C = 1", "A = 7, C = 2"],
  ],
  lists: [
    ["append(X, Y, [a])", "X = [], Y = [a]", "X = [a], Y = []"],
    ["append([[a], [], [b]], X)", "X = [a,b]"],
    ["memberchk(X, [a, b]), last([a, b], Y)", "X = a, Y = b"],
    ["reverse(X, [a, b])", "X = [b,a]"],
    ["nth0(1, [a, b], X), nth1(1, [a, b], Y)", "X = b, Y = a"],
    ["nth1(I, [a, b, a], a)", "I = 1", "I = 3"],
    ["nth1(0, [a], _)"],
    ["nth0(1, L, x, [a, b])", "L = [a,x,b]"],
    ["nth1(I, [a, b], X, R)", "I = 1, X = a, R = [b]", "I = 2, X = b, R = [a]"],
    ["select(x, L, [a])", "L = [x,a]", "L = [a,x]"],
    ["select(a, [a, b, a], x, L)", "L = [x,b,a]", "L = [a,b,x]"],
    ["selectchk(a, [a, b, a], L)", "L = [b,a]"],
    ["permutation(L, [a, b])", "L = [a,b]", "L = [b,a]"],
    ["flatten([a, [[b], []], c], L)", "L = [a,b,c]"],
    ["delete([f(1), g, f(2)], f(_), L)", "L = [g]"],
    ["nextto(X, Y, [a, b, c])", "X = a, Y = b", "X = b, Y = c"],
    ["clumped([a, a, b, a], L)", "L = [a-2,b-1,a-1]"],
    ["numlist(1, 3, _L), sum_list(_L, S), max_list(_L, X), min_list(_L, Y)", "S = 6, X = 3, Y = 1"],
    ["max_member(X, [a, f(x), 1]), min_member(Y, [a, f(x), 1])", "X = f(x), Y = 1"],
    [
      "subtract([a, b], [b], X), intersection([a, b], [b], Y), union([a, b], [b, c], Z)",
      "X = [a], Y = [b], Z = [a,b,c]",
    ],
    [t`list_to_set([b, a, b, 1, 1.0], L), is_set(L), \+ is_set([a, a]), subset([a], L)`, "L = [b,a,1,1.0]"],
  ],
  closures: [
    ["maplist(succ, L, [1, 2])", "L = [0,1]"],
    ["maplist(sum, [1], [2], [3], [4], [5], L)", "L = [15]"],
    ["foldl(sum(0), [1], [2], [3], 4, X)", "X = 10"],
    ["scanl(plus, [1, 2], 0, L)", "L = [0,1,3]"],
    ["include(atom, [a, 1], X), exclude(atom, [a, 1], Y), partition(atom, [a, 1], X, Y)", "X = [a], Y = [1]"],
    ["partition([_X, _O]>>compare(_O, _X, 2), [3, 2, 1], L, E, G)", "L = [1], E = [2], G = [3]"],
    ["convlist([_X, _Y]>>(_X > 1, _Y is -_X), [1, 2], L)", "L = [-2]"],
    ["predsort(by_length, [ccc, a, bb, d, ee], L)", "L = [a,bb,ccc]"],
    ["map_list_to_pairs(atom_length, [ab, c], _P), transpose_pairs(_P, L)", "L = [ab-2,c-1]"],
    ["group_pairs_by_key([a-1, a-2, b-3], L)", "L = [a-[1,2],b-[3]]"],
  ],
  "ordered sets and trees": [
    ["ord_union([a, c], [b, c, d], X), ord_intersection([a, c], [b, c], Y)", "X = [a,b,c,d], Y = [c]"],
    ["ord_subtract([a, c], [b, c], X), ord_symdiff([a, c], [b, c], Y)", "X = [a], Y = [a,b]"],
    ["ord_add_element([a, c], b, X), ord_del_element(X, a, Y), ord_subset(Y, X)", "X = [a,b,c], Y = [b,c]"],
    [t`ord_memberchk(b, [a, b]), \+ ord_memberchk(b, [a, c]), ord_disjoint([a], [b])`, ""],
    ["list_to_assoc([b-2, a-1], _A), put_assoc(a, _A, 0, _B), assoc_to_list(_B, L)", "L = [a-0,b-2]"],
    ["list_to_assoc([b-2, a-1], _A), map_assoc(succ, _A, _B), gen_assoc(K, _B, V)", "K = a, V = 2", "K = b, V = 3"],
    [
      "list_to_assoc([b-2, a-1], _A), min_assoc(_A, X, _), max_assoc(_A, Y, _), get_assoc(b, _A, V)",
      "X = a, Y = b, V = 2",
    ],
    [
      "findall(_K, (between(1, 210, _I), _K is _I * 89 mod 211), _Ks), foldl(put, _Ks, t, _A), balanced(_A, _), " +
        "numlist(4, 210, _Gone), foldl([_D, _S0, _S]>>(del(_D, _S0, _S), balanced(_S, _)), _Gone, _A, _B), " +
        "assoc_to_keys(_B, L)",
      "L = [1,2,3]",
    ],
  ],
  generators: [
    ["random(_X), _X >= 0, _X < 1, random_between(3, 3, Y), random_member(Z, [a])", "Y = 3, Z = a"],
    ["random_permutation([c, a, b], _L), msort(_L, S)", "S = [a,b,c]"],
    ["gensym(a, X), gensym(a, Y)", "X = a1, Y = a2"],
  ],
  grammars: [
    ['phrase((sign(S), digits(D)), "-1a", R)', "S = minus, D = [49], R = [97]"],
    ["phrase(peek(X), [a, b], R)", "X = a, R = [a,b]"],
    ["phrase(call(item, X, Y), [a, b])", "X = a, Y = b"],
    ["phrase(twice(([a] | [b])), [a, X])", "X = a", "X = b"],
    [t`phrase((\+ [a], [X]), [b])`, "X = b"],
    ["phrase((([a] ; [b]), !), L)", "L = [a]"],
    ["expand_term((a --> b), _C), _C =@= (a(_S0, _S) :- b(_S0, _S)), expand_term(c, X)", "X = c"],
    ["assertz(term_expansion(a, b)), expand_term(a, X)", "X = b"],
  ],
};

const ERRORS = [
  ["must_be(integer, _)", "instantiation_error"],
  ["must_be(list, [a|_])", "instantiation_error"],
  ["must_be(list(atom), [1])", "type_error(atom,1)"],
  ["must_be(oneof([a]), b)", "domain_error(oneof([a]),b)"],
  ["must_be(colour, red)", "existence_error(type,colour)"],
  ["assertion(1 > 2)", "assertion_failed(1>2)"],
  ["bagof(_, _^_, _)", "instantiation_error"],
  ["setof(a, true, [a|b])", "type_error(list,[a|b])"],
  ["aggregate_all(most, true, _)", "domain_error(aggregate_operation,most)"],
  ["nth0(a, [a], _)", "type_error(integer,a)"],
  ["get_assoc(a, b, _)", "type_error(assoc,b)"],
  ["list_to_assoc([a-1, a-2], _)", "domain_error(unique_key_pairs,[a-1,a-2])"],
  ["with_output_to(nowhere, true)", "domain_error(output_sink,nowhere)"],
  ["phrase(_, [])", "instantiation_error"],
  ["phrase(1, [])", "type_error(callable,1)"],
  ["phrase([], a)", "type_error(list,a)"],
  ["dcg_translate_rule((a --> [b|c]), _)", "type_error(list,[b|c])"],
  ["dcg_translate_rule((_ --> a), _)", "instantiation_error"],
];

/** Each runs with `_L` bound to a long list of integers. */
const LONG = [
  "append(_L, [a], _M), reverse(_M, [a|_]), last(_M, a), nth1(_, _M, a)",
  "maplist(succ, _L, _M), foldl(plus, _M, 0, _), include(integer, _M, _M)",
  "flatten([_L, _L], _M), list_to_set(_M, _L), ord_union(_L, _L, _L)",
  "same_length(_L, _M), maplist(var, _M), reverse(_M, _R), maplist(=, _R, _L)",
  "findall(_K, bagof(a, member(_K, _L), _), _L)",
  "pairs_keys_values(_P, _L, _L), list_to_assoc(_P, _A), assoc_to_keys(_A, _L)",
];

function* goalsIn(goal, added) {
  if (!isCallable(goal)) return;
  const [name, arity] = [nameOf(goal), argsOf(goal).length + added];
  yield [name, arity];
  const called = goalArguments(name.replace(INTERNAL, ""), arity) ?? [];
  for (const [i, arg] of argsOf(goal).entries())
    if (called[i] !== undefined) yield* goalsIn(arg, called[i] === "^" ? 0 : called[i]);
}

const { builtins, library } = standardProlog;
const aritiesOf = (name) => [...Array(16).keys()].filter((arity) => library.clausesOf(name, arity).length > 0);

describe("the library", () => {
  for (const [topic, rows] of Object.entries(ANSWERS))
    describe(topic, () => {
      for (const [goal, ...expected] of rows) it(goal, () => expect(answers(PROGRAM, goal)).to.deep.equal(expected));
    });

  describe("errors", () => {
    for (const [goal, error] of ERRORS)
      it(goal, () => expect(answers("", `catch(${goal}, error(E, _), true)`)).to.deep.equal([`E = ${error}`]));
  });

  describe("long lists", () => {
    for (const goal of LONG) it(goal, () => expect(answers("", `numlist(1, 100000, _L), ${goal}`)).to.deep.equal([""]));
  });

  it("is not disturbed by a program's own definitions and operators", () => {
    const program = ":- op(0, yfx, -). append(mine, _, _). length(_, _) :- fail. must_be(_, _) :- fail. member(a, a).";
    const goal = "append(X, 1, 2), setof(_Y, nth0(_, [b], _Y), S), random_member(Z, [c])";
    expect(answers(program, goal)).to.deep.equal(["X = mine, S = [b], Z = c"]);
  });

  it("calls only what exists, and only by names that a program cannot take", () => {
    for (const defined of library.names())
      for (const definedArity of aritiesOf(defined))
        for (const { head, body } of library.clausesOf(defined, definedArity)) {
          expect([nameOf(head), argsOf(head).length]).to.deep.equal([defined, definedArity]);
          for (const [written, arity] of goalsIn(body, 0)) {
            const name = written.replace(INTERNAL, "");
            const where = `${name}/${arity} in ${defined}/${definedArity}`;
            expect(`${name}/${arity}` in builtins || library.clausesOf(name, arity).length > 0, where).to.equal(true);
            expect(written.startsWith(INTERNAL), where).to.equal(!isCore(name, arity));
          }
        }
  });

  it("is listed in the docs, with every built-in", () => {
    const page = readFileSync(join(ROOT, "docs/builtins.md"), "utf8");
    const listed = new Set();
    // An entry is `name/2`, `name/2,4` or `name/2..7`.
    for (const [, name, arities] of page.matchAll(/`([^`\s]+)\/(\d+(?:(?:,|\.\.)\d+)*)`/g))
      for (const [low, high = low] of arities.split(",").map((range) => range.split("..").map(Number)))
        for (let arity = low; arity <= high; arity++) listed.add(`${name}/${arity}`);
    const written = library.names().flatMap((name) => aritiesOf(name).map((arity) => `${name}/${arity}`));
    const missing = [...Object.keys(builtins), ...written].filter((key) => !key.startsWith("$") && !listed.has(key));
    expect(missing).to.deep.equal([]);
  });
});
