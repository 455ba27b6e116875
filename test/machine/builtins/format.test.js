import { expect } from "chai";
import { load } from "reprove";
import { answers } from "../../support/prolog.js";

const t = String.raw;

function printed(goal) {
  let text = "";
  expect(answers(load("", { output: (piece) => (text += piece) }), goal)).to.have.length(1);
  return text;
}

describe("format", () => {
  for (const [goal, text] of [
    ["format(hello)", "hello"],
    ['format("")', ""],
    ["format([~, w], one)", "one"],
    ["format('~w', [a|b])", "[a|b]"],
    ["format('~w ~q ~p ~a ~a', ['A b', 'A b', 'A', 'A b', []])", "A b 'A b' 'A' A b []"],
    ["format('~k', [[X, X, _, 1+2]])", "[A,A,_,+(1,2)]"],
    ["format('~d ~2d ~2d ~D ~2D', [7, 5, -5, -1234567, 123456789])", "7 0.05 -0.05 -1,234,567 1,234,567.89"],
    ["X is 10^20 + 1, format('~D ~1f', [X, X])", "100,000,000,000,000,000,001 100000000000000000001.0"],
    ["format('~0f ~0f ~2f ~2f ~2f', [1.5, 2.5, 0.125, -0.001, 1+2])", "2 2 0.12 -0.00 3.00"],
    ["format('~20f ~f', [0.1, 1.0e22])", "0.10000000000000000555 10000000000000000000000.000000"],
    ["format('~e ~3e ~1e ~e', [1.5, 100, 9.99, 0.0])", "1.500000e+00 1.000e+02 1.0e+01 0.000000e+00"],
    ["format('~g ~g ~g ~3g ~g', [0.1, 1.0e10, 100000.0, 0.00001234, 0.0])", "0.1 1e+10 100000 1.23e-05 0"],
    ["format('~2r ~16r ~16R', [5, -255, 255])", "101 -ff FF"],
    [`format('~s ~s ~c~3c~*c', ["ab", [c, d], 129418, 0'x, 2, 0'y])`, "ab cd 🦊xxxyy"],
    ["format('~i~w~~~2n', [a, b])", "b~\n\n"],
    ["write(a), format('~N~Nb~N')", "a\nb\n"],
    ["format('~w~6|~t~d~4+', ['🦊', 12])", "🦊       12"],
    ["format('~`-t~5|~n~`0t~d~3|', [7])", "-----\n007"],
    ["format('~ta~t~tb~t~10|c')", "  a    b  c"],
    ["format('abcdef~3|x~4+y')", "abcdefx   y"],
    ["format('a~+b')", "a       b"],
    ["write(abc), format('~t~w~6|', [x])", "abc  x"],
    [t`format('a\tb~12|c')`, "a\tb   c"],
    ["format(atom(A), '~w', [1]), format(string(S), b, []), writeq(A-S)", "'1'-b"],
    ["format(codes(A), ab, []), format(chars(B, [c]), ab, []), writeq(A-B)", "[97,98]-[a,b,c]"],
  ])
    it(goal, () => expect(printed(goal)).to.equal(text));

  for (const [goal, error] of [
    ["format(_)", "instantiation_error"],
    ["format(f(x))", "type_error(text,f(x))"],
    ["format('~w', [])", "format('not enough arguments')"],
    ["format(a, [b])", "format('too many arguments')"],
    ["format('~z', [a])", "existence_error(format_character,z)"],
    ["format('~d', [1.0])", "type_error(integer,1.0)"],
    ["format('~40r', [1])", "domain_error(radix,40)"],
    ["format('~c', [-1])", "representation_error(character_code)"],
    ["format(nowhere, a, [])", "existence_error(stream,nowhere)"],
  ])
    it(`${goal} raises ${error}`, () => expect(printed(`catch(${goal}, error(E, _), writeq(E))`)).to.equal(error));

  it("takes a text of 500,000 codes", () => {
    expect(printed("format(codes(_L), '~*c', [500000, 0'a]), format('~s', [_L])")).to.equal("a".repeat(500_000));
  });
});
