import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { verify } from "reprove/proofs";
import { ROOT } from "../../../support/command.js";
import { loadedFrom } from "../../../support/files.js";
import { WAYS, answers } from "../../../support/prolog.js";

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name), "utf8");
const USE = ":- use_module(a).";
const ITEMS = ":- module(a, [items/1]). :- dynamic item/1. item(a). items(L) :- findall(X, item(X), L).";

describe("with no dialect, as before there were modules", () => {
  for (const [title, files, goal] of [
    [
      "a module's predicate replaces the library's",
      { main: USE, a: ":- module(a, []). date(mine). option(a, b). last(_, mine)." },
      "date(mine), option(a, b), last([1], mine), lists:last([1], mine), system:last([1], 1)",
    ],
    [
      "the user's predicate replaces the library's in a module that imports a library",
      {
        main: `${USE} last(_, mine). option(a, b).`,
        a: `:- module(a, [t/0]). :- use_module(library(apply)). :- use_module(library(lists), [last/2]).
          t :- last([1], mine), option(a, b).`,
      },
      "t",
    ],
    [
      "a module asserts a predicate of the library's name for all",
      { main: `${USE} h.`, a: ":- module(a, [t/0]). h. t :- assertz(date(mine))." },
      "t, date(mine)",
    ],
    [
      "all who declare a predicate dynamic share it",
      {
        main: `${USE} :- use_module(b). :- dynamic item/1. item(u).`,
        a: ITEMS,
        b: ":- module(b, []). :- dynamic item/1. item(b).",
      },
      "items([a, b, u]), retract(b:item(a)), items([b, u])",
    ],
    ["an earlier fact joins a dynamic predicate", { main: `item(u). ${USE}`, a: ITEMS }, "items([u, a])"],
    ["a later fact joins a dynamic predicate", { main: `${USE} item(u).`, a: ITEMS }, "items([a, u])"],
    [
      "an argument that is declared : arrives as it is",
      { main: USE, a: ":- module(a, [w/1]). :- meta_predicate w(:). w(_:_) :- !, fail. w(X) :- X == x." },
      "w(x)",
    ],
    [
      "(:)/2 may be dynamic",
      { main: ":- dynamic (:)/2." },
      "assertz(a:1), assertz(b:c), assertz(d:e), retract(a:1), clause(b:c, true), retractall(d:_), findall(X:Y, X:Y, [b:c])",
    ],
  ])
    it(title, () => {
      for (const [way, [loading, asking]] of Object.entries(WAYS)) {
        const { program, errors, warnings } = loadedFrom(files, { libraries, ...loading });
        expect([...errors, ...warnings]).to.deep.equal([]);
        expect(answers(program, goal, asking), way).to.have.length(1);
      }
    });

  for (const [main, warning] of [
    [":- module(m, [p/1, foo]). p(1).", /predicate indicator, found foo/],
    [":- use_module(a, [foo]). p(1).", /predicate indicator, found foo/],
    [":- use_module(a, p/1). p(1).", /expected list/],
    ["term_expansion(X, Y) :- later(X, Y). p(1). later(a, b).", /without expansion: Unknown procedure later\/2/],
    ["goal_expansion(_, _) :- throw(oops). p(X) :- X = 1.", /without expansion: .*oops/],
  ])
    it(`${main} loads, with a warning`, () => {
      const { program, warnings } = loadedFrom({ main, a: ITEMS });
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.match(warning);
      expect(answers(program, "p(X)")).to.deep.equal(["X = 1"]);
    });

  it("a fact of (:)/2 may be changed and saved", () => {
    const program = () => load(":- dynamic (:)/2.");
    const goal = "@findall(X, a:X, L)";
    const live = program().open(goal);
    live.change({ assert: ["a:1", "a:b"] });
    expect(program().open(goal, { saved: live.save() }).facts()).to.deep.equal(live.facts());
    expect(live.get("L")).to.deep.equal([1, "b"]);
  });
});

describe("what the release before modules made of a module", () => {
  const { saved, certificate } = JSON.parse(fixture("modules-v2.json"));
  const program = (dialect) => load(fixture("modules-v2.pl"), { libraries, dialect });
  const goal = "@allowed(ann, N), @latest(D), @item(I)";

  it("a saved goal opens, and follows its facts", () => {
    const live = program().open(goal, { saved });
    expect(["N", "D", "I"].map((name) => live.get(name))).to.deep.equal([5, "monday", "tea"]);
    live.change({ replace: [["limit(ann, 5)", "limit(ann, 6)"]] });
    expect(live.get("N")).to.equal(6);
  });

  it("a certificate is valid", () => expect(verify(certificate, program()).reason).to.equal(undefined));

  it("a saved goal is adopted under swi, where its facts are private", () => {
    const live = program("swi").open("@allowed(ann, N)", { saved, adopt: true });
    expect(live.get("N")).to.equal(5);
  });
});

describe("adoption after an export list has changed", () => {
  const program = (exports) =>
    load(`:- module(shop, [total/1${exports}]). :- dynamic tax/1. tax(2). total(T) :- tax(T).`, { dialect: "swi" });

  for (const [before, after] of [
    [", tax/1", ""],
    ["", ", tax/1"],
  ])
    it(`keeps the facts of a predicate that is ${after === "" ? "no longer" : "now"} exported`, () => {
      const live = program(before).open("@total(T)");
      live.change({ replace: [["shop:tax(2)", "shop:tax(5)"]] });
      const adopted = program(after).open("@total(T)", { saved: live.save(), adopt: true });
      expect(adopted.get("T")).to.equal(5);
      adopted.change({ replace: [["shop:tax(5)", "shop:tax(7)"]] });
      expect(program(after).open("@total(T)", { saved: adopted.save() }).get("T")).to.equal(7);
    });

  it("does not guess between two modules", () => {
    const saved = program(", tax/1").open("@total(T)").save();
    const two = load(":- dynamic a:tax/1, b:tax/1. total(0).", { dialect: "swi" });
    expect(() => two.open("@total(T)", { saved, adopt: true })).to.throw(/facts of tax\/1 would be lost/);
  });
});
