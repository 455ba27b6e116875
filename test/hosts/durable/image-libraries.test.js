import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { imageOf, programFrom } from "../../../dist/hosts/durable/image.js";
import { inDialect } from "../../../dist/hosts/in-dialect.js";
import { fingerprint } from "../../../dist/machine/program/fingerprint.js";
import { answers } from "../../support/prolog.js";

const CASES = [
  [":- use_module(library(clpfd)). p(X) :- X #= Y + 1, Y = 2.", "p(X), Z in 1..2, Z #> 1"],
  [":- use_module(library(dcg/basics)). p(N) --> integer(N).", "phrase(p(N), `12`)"],
  [":- use_module(library(lambda)). p(L) :- maplist(\\X^Y^(Y is X + 1), [1], L).", "p(L)"],
  [":- arithmetic_function(twice/1). twice(X, Y) :- Y is 2 * X. p(Y) :- Y is twice(2).", "p(Y)"],
  [":- module(m, [p/1]). p(X) :- G = q(X), call(G). q(1). user:q(2).", "p(X), q(Y), m:q(Z)"],
  [":- flag(n, _, 3), recordz(k, v).", "flag(n, N, N), recorded(k, V)"],
  ["p(X) :- T = c(0), setarg(1, T, 1), arg(1, T, X). q(X) :- dif(X, a), member(X, [a, b]).", "p(X), q(Y)"],
  [":- op(700, xfx, in), use_module(library(clpfd)), op(0, xfx, ins).", "findall(P, current_op(P, _, ins), Ps)"],
];

describe("the image of a program with libraries or modules", () => {
  for (const dialect of ["reprove", "swi"])
    for (const [text, goal] of CASES)
      it(`gives the same answers under ${dialect}: ${text}`, () => {
        const program = load(inDialect(text, dialect), { libraries });
        const copy = programFrom(JSON.parse(JSON.stringify(imageOf(program))), { libraries });
        const expected = answers(program, goal);
        expect(expected).to.have.length(1);
        expect(answers(copy, goal)).to.eql(expected);
        expect(fingerprint(copy.world)).to.equal(fingerprint(program.world));
      });
});
