import { expect } from "chai";
import fc from "fast-check";
import { LimitError, Var } from "reprove";
import { evaluate } from "../../../dist/machine/arithmetic/evaluate.js";
import { integer, struct } from "../../../dist/machine/terms/term.js";
import { answers } from "../../support/prolog.js";

const t = String.raw;

const VALUES = [
  ["9007199254740991 + 2", "9007199254740993"],
  ["2 ^ 64 - 2 ^ 64", "0"],
  ["4 / 2", "2"],
  ["7 / 2", "3.5"],
  ["4.0 / 2", "2.0"],
  ["10 ^ 400 / (3 * 10 ^ 399)", "3.3333333333333335"],
  ["2 ** 3", "8"],
  ["2 ** -1", "0.5"],
  ["-1 ^ -3", "-1"],
  ["3 ^ 40", "12157665459056928801"],
  ["-7 // 2", "-3"],
  ["-7 div 2", "-4"],
  ["-7 mod 2", "1"],
  ["-7 rem 2", "-1"],
  ["float(0 * -1)", "0.0"],
  ["float(truncate(-0.5))", "0.0"],
  ["round(-2.5)", "-3"],
  ["floor(1.0e20)", "100000000000000000000"],
  ["1 << 40", "1099511627776"],
  ["-5 >> 100", "-1"],
  ["5 >> 10 ^ 30", "0"],
  [t`\ 5`, "-6"],
  ["gcd(-12, 18)", "6"],
  ["msb(2 ^ 100)", "100"],
  ["max(1, 2.0)", "2.0"],
  ["min(1, 2.0)", "1"],
  ["copysign(2, -0.0)", "-2.0"],
  ["log2(2 ^ 2000)", "2000.0"],
  ["log(2, 8)", "3.0"],
  ["random(1)", "0"],
  ['"a" + 0', "97"],
];

const ERRORS = [
  ["_ is _ + 1", "instantiation_error"],
  ["_ is constructor", "type_error(evaluable, constructor/0)"],
  ["_ is 1.0 mod 2", "type_error(integer, 1.0)"],
  ["_ is 2 ^ -1", "type_error(float, 2)"],
  ["_ is 1 / 0", "evaluation_error(zero_divisor)"],
  ["_ is 1 / 0.0", "evaluation_error(zero_divisor)"],
  ["_ is sqrt(-1)", "evaluation_error(undefined)"],
  ["_ is log(0)", "evaluation_error(undefined)"],
  ["_ is integer(inf)", "evaluation_error(undefined)"],
  ["_ is 1.0e308 * 10", "evaluation_error(float_overflow)"],
  ["_ is float(10 ^ 400)", "evaluation_error(float_overflow)"],
  ["succ(_, _)", "instantiation_error"],
  ["succ(-1, _)", "type_error(not_less_than_zero, -1)"],
  ["between(1, a, _)", "type_error(integer, a)"],
  ["statistics(nothing, _)", "domain_error(key, nothing)"],
];

const SOLUTIONS = [
  ["9007199254740993 > 9007199254740992.0", [""]],
  ["2 ^ 70 =:= 2.0 ^ 70", [""]],
  ["nan =:= nan", []],
  [t`nan =\= nan`, [""]],
  ["10 ^ 400 < inf", [""]],
  ["succ(X, 4)", ["X = 3"]],
  ["succ(_, 0)", []],
  ["plus(2, X, 5)", ["X = 3"]],
  ["between(1, 3, X)", ["X = 1", "X = 2", "X = 3"]],
  ["between(3, 1, _)", []],
  ["between(1, inf, X), X > 2, !", ["X = 3"]],
  ["between(9007199254740991, 9007199254740992, X)", ["X = 9007199254740991", "X = 9007199254740992"]],
  ["statistics(runtime, [_A, _]), statistics(runtime, [_B, _D]), _D =:= _B - _A", [""]],
  ["catch(_ is 1 mod 0, error(_, context((mod)/Arity, _)), true)", ["Arity = 2"]],
];

describe("arithmetic", () => {
  for (const [expression, value] of VALUES)
    it(`${expression} is ${value}`, () => expect(answers("", `X is ${expression}`)).to.eql([`X = ${value}`]));

  for (const [goal, error] of ERRORS)
    it(`${goal} raises ${error}`, () =>
      expect(answers("", `catch((${goal}, fail), error(${error}, _), true)`)).to.eql([""]));

  for (const [goal, expected] of SOLUTIONS) it(goal, () => expect(answers("", goal)).to.eql(expected));

  for (const goal of ["_ is 2 ** (10 ** 10)", "_ is 1 << 10 ** 10"])
    it(`${goal} meets the memory limit`, () => expect(() => answers("", goal)).to.throw(LimitError));

  it("evaluates an expression 200,000 deep", () => {
    let term = 0;
    for (let i = 0; i < 200_000; i++) term = struct("+", i % 2 ? [term, 1] : [1, term]);
    expect(evaluate(term)).to.equal(200_000);
  });

  it("evaluates an expression that shares its parts exponentially", () => {
    let term = 1;
    for (let i = 0; i < 100; i++) term = struct("+", [term, term]);
    expect(evaluate(term)).to.equal(2n ** 100n);
  });

  it("refuses a cyclic expression", () => {
    const knot = new Var(0);
    knot.ref = struct("+", [1, struct("-", [knot])]);
    expect(() => evaluate(knot)).to.throw(LimitError);
  });

  const nearEdge = fc
    .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, 2n ** 64n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
    .map(([edge, offset, sign]) => sign * (edge + offset));
  const operand = fc.oneof(nearEdge, fc.bigInt(-(2n ** 54n), 2n ** 54n));
  const modulo = (x, y) => ((x % y) + y) % y;

  for (const [name, model] of [
    ["+", (x, y) => x + y],
    ["-", (x, y) => x - y],
    ["*", (x, y) => x * y],
    ["//", (x, y) => x / y],
    ["rem", (x, y) => x % y],
    ["mod", modulo],
    ["div", (x, y) => (x - modulo(x, y)) / y],
    ["/\\", (x, y) => x & y],
    ["\\/", (x, y) => x | y],
    ["xor", (x, y) => x ^ y],
  ])
    it(`${String(name)} agrees with bigints, and gives each integer in its one form`, () =>
      fc.assert(
        fc.property(operand, operand, (x, y) => {
          fc.pre(y !== 0n);
          expect(evaluate(struct(name, [integer(x), integer(y)]))).to.eql(integer(model(x, y)));
        }),
        { numRuns: 1000 },
      ));
});
