import { itAnswers } from "../../../support/libraries.js";

const PROGRAM = `
  twice(X, Y) :- number(X), Y is 2 * X.
  add(X, A, B) :- number(X), B is A + X.
`;

// SWI-Prolog 9 agrees with each row.
describe("numbers", () => {
  itAnswers(PROGRAM, [
    ["round(2.5, X)", "X = 3"],
    ["pow(2, 3, X)", "X = 8"],
    ["pow(2, -1, X)", "X = 0.5"],
    ["log(1, X)", "X = 0.0"],
    ["sqrt(4, X)", "X = 2.0"],
    ["sign(-2, X)", "X = -1"],
    ["divmod(-7, 2, Q, R)", "Q = -4, R = 1"],
    ["divmod(1, 0, Q, R)", "Error = evaluation_error(zero_divisor)"],
    ["nth_integer_root_and_remainder(3, -28, R, M)", "R = -3, M = -1"],
    ["nth_integer_root_and_remainder(2, -1, R, M)", "Error = evaluation_error(undefined)"],
    ["nth_integer_root_and_remainder(5, 1000000000000000000000000000000, R, M)", "R = 1000000, M = 0"],
    ["nth_integer_root_and_remainder(1, 5, R, M)", "R = 5, M = 0"],
    ["current_arithmetic_function(sin(_))", ""],
  ]);
});

describe("random", () => {
  itAnswers(PROGRAM, [
    ["random(1.0, 1.0, X)", "X = 1.0"],
    ["random(a, 1, X)", "Error = type_error(number,a)"],
    ["randset(3, 3, X)", "X = [1,2,3]"],
    ["randset(4, 3, X)"],
    ["randset(0, 3, X)", "X = []"],
    ["randseq(1, 1, X)", "X = [1]"],
    ["random_select(X, [a], R)", "X = a, R = []"],
    ["random_select(X, [], R)"],
    ["random_select(a, L, [])", "L = [a]"],
    ["maybe(0)"],
    ["maybe(1)", ""],
    ["random_between(2, 1, X)"],
    ["random_member(X, [])"],
  ]);
});

describe("ugraphs", () => {
  itAnswers(PROGRAM, [
    ["vertices_edges_to_ugraph([z], [a-b, b-c, a-c, a-b], G)", "G = [a-[b,c],b-[c],c-[],z-[]]"],
    ["edges([a-[b, c], b-[c], c-[]], E)", "E = [a-b,a-c,b-c]"],
    ["top_sort([a-[c, d], b-[c], c-[e], d-[e], e-[], f-[]], L)", "L = [a,d,b,c,e,f]"],
    ["top_sort([a-[b], b-[a]], L)"],
    ["top_sort([a-[b, c, d], b-[], c-[], d-[]], L)", "L = [a,d,c,b]"],
    ["transitive_closure([a-[b], b-[c], c-[b]], G)", "G = [a-[b,c],b-[b,c],c-[b,c]]"],
    ["reachable(b, [a-[b], b-[c], c-[]], L)", "L = [b,c]"],
    ["reachable(z, [a-[]], L)"],
    ["complement([a-[b], b-[b], c-[]], G)", "G = [a-[c],b-[a,c],c-[a,b]]"],
    ["compose([1-[2], 2-[3]], [2-[4], 3-[1, 2, 4]], G)", "G = [1-[4],2-[1,2,4],3-[]]"],
    ["del_vertices([a-[b], b-[a]], [b], G)", "G = [a-[]]"],
    ["del_edges([a-[b], b-[a]], [a-b, x-y], G)", "G = [a-[],b-[a]]"],
    ["add_edges([a-[]], [b-c], G)", "G = [a-[],b-[c],c-[]]"],
    ["transpose_ugraph([a-[b], b-[]], G)", "G = [a-[],b-[a]]"],
    ["neighbours(a, [a-[b]], N)", "N = [b]"],
    ["add_vertices([b-[]], [c, a], G)", "G = [a-[],b-[],c-[]]"],
  ]);
});

describe("option", () => {
  itAnswers(PROGRAM, [
    ["option(a(X), [b(1), a(2), a(3)])", "X = 2"],
    ["option(a(3), [a(2), a(3)])"],
    ["option(a(X), [a=1])", "X = 1"],
    ["option(a(X), [], d)", "X = d"],
    ["option(a(X), [a=1, a(2)])", "X = 2"],
    ["select_option(a(X), [a(1), b(2)], R)", "X = 1, R = [b(2)]"],
    ["select_option(a(X), [b(2)], R, 0)", "X = 0, R = [b(2)]"],
    ["merge_options([a(1), c=3], [b(2), a(0)], M)", "M = [a(1),b(2),c(3)]"],
    ["option(a, [a])", ""],
  ]);
});

describe("terms", () => {
  itAnswers(PROGRAM, [
    ["sub_term(X, f(a, g(b)))", "X = f(a,g(b))", "X = a", "X = g(b)", "X = b"],
    ["occurrences_of_term(a, f(a, X), N)", "N = 2"],
    ["occurrences_of_var(a, f(a, X), N)", "N = 1"],
    ["contains_term(g(X), f(g(1)))", "X = 1"],
    ["free_of_term(a, f(b))", ""],
    ["mapargs(twice, f(1, 2), X)", "X = f(2,4)"],
    ["mapsubterms(twice, f(1, [2, Y], a), X)", "X = f(2,[4,_],a)"],
    ["foldsubterms(add, f(1, [2]), 0, X)", "X = 3"],
    ["same_functor(f(a), X)", "X = f(_)"],
    ["varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0)), X)", "X = f(_,_,_)"],
    ["max_var_number(f('$VAR'(3)), 0, X)", "X = 3"],
    ["term_singletons(f(X, Y, X, Z), L)", "L = [_,_]"],
    ["term_hash(f(X), H)", ""],
    ["same_term(f(a), f(b))"],
    ["subsumes(f(X), f(a))", "X = a"],
    ["nonground(f(a, X), Y)", ""],
    ["comma_list((a, b, c), L)", "L = [a,b,c]"],
    ["comma_list(T, [a, b, c])", "T = a,b,c"],
    ["semicolon_list(((a;b);c), L)", "L = [a,b,c]"],
  ]);
});
