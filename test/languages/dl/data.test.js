import { expect } from "chai";
import { load } from "reprove/dl";

const results = (condition) =>
  load(`q(1, 2). colour(a, red). go. go | ${condition} => r(R).`)
    .facts()
    .filter((fact) => fact.startsWith("r("));

function gives(cases) {
  for (const [condition, result] of cases)
    it(`gives ${result} for ${condition}`, () => expect(results(condition)).to.eql([`r(${result})`]));
}

describe("a DL term that looks like arithmetic", () => {
  gives([
    ["findall(P, (colour(K, V), P = K-V), R)", "[a-red]"],
    ["findall(P, (q(K, V), P = K-V), R)", "[1-2]"],
    ["setof(P, K^V^(q(K, V), K-V = P), R)", "[1-2]"],
    ["findall(P, (q(K, V), P is K-V), R)", "[-1]"],
    ["findall(P, (q(K, V), P = K+V), R)", "[3]"],
    ["findall(K, (q(K, V), V-K = K), R)", "[1]"],
    ["once((q(K, V), R = K-V))", "-1"],
    ["findall(K, (member(P, [a-1, 2-2]), P = K-_), R)", "[a,2]"],
    ["member(R, [a-1, b-2]), R \\= b-_", "a-1"],
    ["member(R, [a-1, b-2]), R == a-1", "a-1"],
    ["member(R, [1-2, 2-3]), R == 1-2", "1-2"],
    ["member(R, [f(a/1), f(b/1)]), R \\== f(b/1)", "f(a/1)"],
    ["member(R, [now, later]), R == now", "now"],
    ["member(R, [colour(a), blue]), R == colour(a)", "colour(a)"],
    ["member(R, [red, blue]), R == colour(a)", "red"],
  ]);
});

describe("Prolog's control in a DL condition", () => {
  gives([
    ["(q(1, Y) ; true), (var(Y) -> fail ; R is Y + 1)", "3"],
    ["(q(1, Y) -> R = Y ; type_error(q, 1))", "2"],
    ["(q(1, _) -> R = [H] ; R = []), H = 1", "[1]"],
    ["findall(Y, (member(Z, [1, a]), (number(Z) -> Y is Z + 1 ; Y = none)), R)", "[2,none]"],
    ["catch(R is foo + 1, _, R = 0)", "0"],
  ]);

  it("throws if the branch taken leaves the conclusion without a value", () => {
    expect(() => results("(q(7, R) -> true ; true)")).to.throw(/In the rule rule1.*Instantiation error/);
  });
});
