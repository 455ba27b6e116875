import { expect } from "chai";
import { load } from "reprove";
import { checkTable } from "./table.js";

describe("the functions of the dialect swi", () => {
  checkTable(
    [
      ["X is powm(2, 10, 1000), Y is powm(5, 0, 1), Z is 1 + powm(1 + 2, 2 * 2, 7 - 0)", ["X = 24, Y = 0, Z = 5"]],
      ["fermat(2 ^ 127 - 1, X), fermat(2 ^ 11 + 1, Y)", ["X = 1, Y = 9"]],
      ["X is powm(2, -1, 7)", "domain_error(not_less_than_zero,-1)"],
      ["X is powm(2, 1, _)", "instantiation_error"],
      ["X is numerator(-3), Y is denominator(-3)", ["X = -3, Y = 1"]],
      ["X is denominator(0.5)", "type_error(rational,0.5)"],
      [
        "X is nexttoward(1, 2) - 1, X =:= epsilon, Y is nexttoward(-1, 0)",
        ["X = 2.220446049250313e-16, Y = -0.9999999999999999"],
      ],
      ["nexttoward(0, -1) =:= -5.0e-324, X is nexttoward(2, 2)", ["X = 2.0"]],
      [
        "X is erf(0), Y is erf(inf), Z is erfc(-inf), V is lgamma(1), W is lgamma(2)",
        ["X = 0.0, Y = 1.0, Z = 2.0, V = 0.0, W = 0.0"],
      ],
      ["X is lgamma(-2)", "evaluation_error(float_overflow)"],
    ],
    "fermat(P, X) :- X is powm(3, P - 1, P).",
  );

  for (const [expression, value] of [
    ["erf(0.5)", 0.5204998778130465],
    ["erf(-2)", -0.9953222650189527],
    ["erfc(1)", 0.15729920705028513],
    ["erfc(10)", 2.088487583762545e-45],
    ["lgamma(0.5)", Math.log(Math.PI) / 2],
    ["lgamma(-0.5)", Math.log(2 * Math.sqrt(Math.PI))],
    ["lgamma(21)", Math.log(2432902008176640000)],
  ])
    it(`evaluates ${expression}`, () => {
      const { values } = load("", { dialect: "swi" }).first(`X is ${expression}`);
      expect(values.X / value).to.be.closeTo(1, 1e-14);
    });

  it("are not in the default dialect", () => {
    expect(() => load("").first("X is powm(2, 3, 5)")).to.throw(/powm\/3/);
  });
});
