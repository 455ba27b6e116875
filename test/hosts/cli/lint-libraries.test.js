import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { jsonLines, reprove } from "../../support/command.js";

const MODULES = {
  "one.pl": ":- module(one, [each/2]). :- meta_predicate each(1, +). each(G, L) :- maplist(G, L), h(_). h(a).",
  "two.pl": ":- module(two, [go/0]). :- use_module(one). go :- each(h, [b]), one:h(_), M = one, M:h(_). h(b).",
};

/** A `§` marks where each finding must point. */
const CASES = [
  ["swi", ":- use_module(two). p :- go, one:h(_), maplist(two:h, _), lists:append(_, _, _), far:q. far:q."],
  ["swi", ":- module(three, []). :- use_module(two). p :- go, §h(_), one: §gone, maplist(§lost, [1])."],
  [
    "swi",
    ":- thread_local t/1. :- create_prolog_flag(f, 1, []). :- if(current_prolog_flag(f, 1)). q. :- endif. p :- t(_), q.",
  ],
  ["swi", `p(S) :- S == "", S \\== [].`],
  [
    "reprove",
    ":- use_module(library(clpfd)). p(L) :- L ins 1..3, maplist(#<(0), L), labeling([ff], L), §labelling(L).",
  ],
  ["reprove", ":- use_module(library(record)). :- record point(x, y). p(P) :- point_x(P, _), §point_z(P, _)."],
  ["reprove", `:- use_module(library(dcg/basics)). p(L) :- string(S, L, []), S == "ab".`],
  ["reprove", "p(X) :- freeze(X, §a), when(ground(X), §b), limit(1, §c), writef('%w', [X])."],
  ["swi", ":- use_module(library(record)). :- record opt(on = true). p :- default_opt(O), opt_on(O, true)."],
  ["reprove", `p(U) :- §dif(U, "eve").`],
  ["reprove", "attr_unify_hook(V, _) :- V == true."],
  ["reprove", ":- assertz(on). term_expansion(both, [a, b]) :- on. both. p :- a, b."],
];

describe("reprove lint, with modules and libraries", () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-"));
    for (const [name, text] of Object.entries(MODULES)) writeFileSync(join(folder, name), text);
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const [dialect, marked] of CASES)
    it(marked, () => {
      writeFileSync(join(folder, "main.pl"), marked.replaceAll("§", ""));
      const { stdout, stderr } = reprove(["lint", "main.pl", "--json", "--dialect", dialect], folder);
      expect(stderr).to.equal("");
      const columns = [...marked.matchAll(/§/g)].map(({ index }, earlier) => index + 1 - earlier);
      expect(jsonLines(stdout).map(({ column }) => column)).to.eql(columns);
    });
});
