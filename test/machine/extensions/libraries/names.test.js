import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { WAYS, answers } from "../../../support/prolog.js";

describe("a name that a library has", () => {
  for (const fact of ["limit(1, 2)", "date(today)", "flag(a, b, c)", "edges(a, b)"])
    it(`is the program's as soon as it asserts ${fact}, even in a clause that is running`, () => {
      for (const [way, [loading, asking]] of Object.entries(WAYS)) {
        const program = load(`set :- assertz(${fact}). main :- set, ${fact}.`, { libraries, ...loading });
        expect(answers(program, "main", asking), way).to.deep.equal([""]);
      }
    });

  it("can be `&` under swi", () => {
    const program = load(":- op(700, xfy, &). A & B :- A, B.", { dialect: "swi" });
    expect(answers(program, "(X = 1) & (Y = 2)")).to.deep.equal(["X = 1, Y = 2"]);
  });

  it("takes a list on the left of in/2 after library(bounds)", () => {
    const program = load(":- use_module(library(bounds)).", { libraries });
    expect(answers(program, "[X, Y] in 1..2, X #< Y")).to.deep.equal(["X = 1, Y = 2"]);
  });
});
