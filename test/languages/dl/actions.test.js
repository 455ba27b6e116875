import { expect } from "chai";
import { PrologError } from "reprove";
import { load } from "reprove/dl";

const facts = (text) => load(text).facts().join(" ");

describe("DL actions and modalities", () => {
  for (const [formula, expected] of [
    ["[skip] r", "r"],
    ["[fail] r", ""],
    ["<fail> r", ""],
    ["[X := 1 ∪ X := 2 or X := 1] r(X)", "r(1) r(2)"],
    ["<X := 1 ∪ X := 2> r(X)", "r(1)"],
    ["<(X := 1 ∪ X := 2); X > 1?> r(X)", "r(2)"],
    ["[X := 1; fail ∪ X := 2] r(X)", "r(2)"],
    ["[member(X, [a, b])?] r(X)", "r(a) r(b)"],
    ["[(1 + 1) * 2 > 3?] r", "r"],
    ["[int I : I := 0; (I < 2?; I := I + 1)*; X := I] r(X)", "r(0) r(1) r(2)"],
    ["<int I : I := 0; (I < 2?; I := I + 1)*; X := I> r(X)", "r(2)"],
    ["[int I : I := 0; (I := (I + 1) mod 3)*; X := I] r(X)", "r(0) r(1) r(2)"],
    ["<skip*> r", "r"],
    ["[int A, B : (A, B) := (1, 2); A, B := B, A; X := p(A, B + 1)] r(X)", "r(p(2,2))"],
    ["[X := 1; (int X : X := 2; X := X + 1; Y := X)] r(X, Y)", "r(1,3)"],
    ["[if 1 > 2 then X := a else X := b fi] r(X)", "r(b)"],
    ["[if 1 < 2 then X := a else X := b fi] r(X)", "r(a)"],
    ["[if 1 > 2 then skip fi] r", ""],
    ["[int I, S : I, S := 0, 0; while I < 9999 do I, S := I + 1, S + I od; X := S] r(X)", "r(49985001)"],
    ["[assert(a); assert(a)] true", "a a"],
    ["[assert(a); (assert(b) ∪ assert(c))] true", "a b c"],
    ["<assert(a); fail ∪ assert(b)> true", "b"],
    ["[assert(a(1)); a(X)?; retract(a(X))] r(X)", "r(1)"],
    ["[retract(a)] r", ""],
    ["[assert(a); (X := 1 ∪ X := 2)] X = 1", ""],
    ["<(X := 1 ∪ X := 2); assert(a(X))> X = 2", "a(2)"],
    ["[X := 1 ∪ X := 2] <member(Y, [1, 2, 3])?; Y > X?> r(X, Y)", "r(1,2) r(2,3)"],
    ["[X := 1 ∪ X := 3] <member(Y, [1, 2, 3])?; Y > X?> r(X, Y)", ""],
    ["<X := 1 ∪ X := 2><X > 1?> [Y := X ∪ Y := 5] r(Y)", "r(2) r(5)"],
  ])
    it(formula, () => expect(facts(`consuming rules\n=> ${formula}.`)).to.equal(expected));

  it("checks a local's type when only the run can tell", () => {
    expect(() => load("bad: => [int I : I := 1.5] r.")).to.throw(PrologError, /rule bad \(program:1\).*1\.5/);
  });
});
