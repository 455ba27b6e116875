import { itAnswers, itPrints } from "../../../support/libraries.js";

const PROGRAM = `
  age(ann, 7). age(bo, 5). age(cy, 7).
  nat(0). nat(N) :- nat(M), N is M + 1.
  countdown(0). countdown(N) :- N > 0, M is N - 1, countdown(M).
  loop :- loop.
`;

// SWI-Prolog 9 agrees with each row.
describe("solution sequences", () => {
  itAnswers(PROGRAM, [
    ["limit(2, nat(X))", "X = 0", "X = 1"],
    ["limit(0, nat(X))"],
    ["limit(-1, nat(X))"],
    ["limit(infinite, member(X, [a]))", "X = a"],
    ["offset(2, member(X, [a, b, c, d]))", "X = c", "X = d"],
    ["offset(-1, true)", "Error = domain_error(not_less_than_zero,-1)"],
    ["offset(0, true)", ""],
    ["distinct(member(X, [a, b, a, _, _]))", "X = a", "X = b", "", ""],
    ["distinct(Y, age(X, Y))", "Y = 7, X = ann", "Y = 5, X = bo"],
    ["call_nth(member(X, [a, b]), N)", "X = a, N = 1", "X = b, N = 2"],
    ["call_nth(nat(X), 3)", "X = 2"],
    ["call_nth(true, 0)", "Error = domain_error(not_less_than_one,0)"],
    ["call_nth(true, -1)", "Error = domain_error(not_less_than_one,-1)"],
    ["call_nth(true, a)", "Error = type_error(integer,a)"],
    ["reduced(member(X, [a, a]))", "X = a"],
    ["order_by([desc(Y), asc(X)], age(X, Y))", "Y = 7, X = ann", "Y = 7, X = cy", "Y = 5, X = bo"],
    ["order_by([asc(Y)], age(X, Y))", "Y = 5, X = bo", "Y = 7, X = ann", "Y = 7, X = cy"],
    ["order_by([desc(Y)], age(X, Y))", "Y = 7, X = ann", "Y = 7, X = cy", "Y = 5, X = bo"],
    ["order_by([], true)", "Error = domain_error(non_empty_list,[])"],
    ["order_by([foo], true)", "Error = domain_error(order_specifier,foo)"],
    ["order_by([asc(X)], member(X, [b, a, b]))", "X = a", "X = b", "X = b"],
    ["group_by(Y, X, age(X, Y), L)", "Y = 5, L = [bo]", "Y = 7, L = [ann,cy]"],
    ["group_by(Y, X, fail, L)"],
    ["findnsols(2, X, member(X, [a, b, c]), L)", "L = [a,b]", "L = [c]"],
    ["findnsols(2, X, member(X, [a, b, c, d]), L)", "L = [a,b]", "L = [c,d]"],
    ["findnsols(1, _X, dif(_X, a), [Y]), member(Y, [a, b])", "Y = b"],
    ["findnsols(2, X, fail, L)", "L = []"],
    ["findnsols(0, X, true, L)", "L = []"],
    ["findnsols(-1, X, true, L)", "Error = domain_error(not_less_than_zero,-1)"],
    ["findnsols(2, X, (member(X, [a, b]);fail), L)", "L = [a,b]", "L = []"],
    ["findnsols(2, X, member(X, [a]), L, T)", "L = [a|_]"],
    ["findnsols(count(2), X, between(1, 3, X), L)", "L = [1,2]", "L = [3]"],
    ["findnsols(2, X, between(1, 4, X), [3, 4])", ""],
  ]);
});

describe("aggregates", () => {
  itAnswers(PROGRAM, [
    ["aggregate_all(r(count, sum(Y), max(Y, X), set(Y)), age(X, Y), R)", "R = r(3,19,max(7,ann),[5,7])"],
    ["aggregate(count-bag(X), age(X, Y), R)", "Y = 5, R = 1-[bo]", "Y = 7, R = 2-[ann,cy]"],
    ["aggregate_all(count, Y, age(X, Y), R)", "R = 2"],
    ["aggregate_all(sum(Y), X, age(X, Y), R)", "R = 19"],
    ["aggregate(count, X, age(X, Y), R)", "Y = 5, R = 1", "Y = 7, R = 2"],
    ["aggregate(bag(X), Y, age(X, Y), R)", "R = [bo,ann,cy]"],
    ["aggregate_all(bag(X), Y, member(X-Y, [b-1, a-1, b-1, c-0]), R)", "R = [c,a,b]"],
    ["aggregate_all(r(max(X), count), fail, R)"],
    ["aggregate_all(max(X)-min(X), member(X, [1, 2]), R)", "R = 2-1"],
    ["foreach(member(X, [1, 2]), Y=X)"],
    ["foreach(fail, fail)", ""],
    ["foreach(between(1, 2, X), member(Y, [a, b]))", "Y = a", "Y = b"],
    ["foreach(member(X, [1, 2]), dif(X, Y)), member(Y, [1, 2, 3])", "Y = 3"],
  ]);
  itPrints(PROGRAM, [["foreach(member(X, [1, 2]), write(X))", "12"]]);
});

describe("limits", () => {
  itAnswers(PROGRAM, [
    ["call_with_inference_limit(loop, 1000, R)", "R = inference_limit_exceeded"],
    ["call_with_inference_limit(call_cleanup(loop, nb_setval(k, done)), 1000, _), nb_getval(k, V)", "V = done"],
    ["call_with_inference_limit(X=1, 1000, R)", "X = 1, R = !"],
    ["call_with_inference_limit(fail, 1000, R)"],
    ["call_with_inference_limit((X=1, loop), 1000, R)", "R = inference_limit_exceeded"],
    ["call_with_depth_limit(true, 10, R)", "R = 1"],
    ["call_with_depth_limit(nat(X), 3, R)", "X = 0, R = 1", "X = 1, R = 2", "X = 2, R = 3", "R = depth_limit_exceeded"],
    ["call_with_depth_limit(loop, 10, R)", "R = depth_limit_exceeded"],
    ["call_with_depth_limit(countdown(3), 10, R)", "R = 4"],
    ["call_with_depth_limit(countdown(3), 3, R)", "R = depth_limit_exceeded"],
    ["call_with_depth_limit(fail, 3, R)"],
  ]);
});
