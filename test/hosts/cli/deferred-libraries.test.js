import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { deferred, outlineOf } from "../../../dist/hosts/cli/deferred-libraries.js";

/** A program with the libraries as the bundled command has them, and those that it has loaded so far. */
function withDeferred(text) {
  const loaded = new Set();
  const standIns = libraries.map((real) =>
    deferred(JSON.parse(JSON.stringify(outlineOf(real))), () => (loaded.add(real), real)),
  );
  return { program: load(text, { libraries: standIns }), loaded };
}

const answers = (program, goal) => [...program.query(goal)].map(String);

describe("deferred libraries", () => {
  it("are not loaded for a program that uses none", () => {
    const { program, loaded } = withDeferred(":- use_module(library(lists)).\n:- dynamic(q/1).\np(1). p(2).");
    const goal = "findall(X, @p(X), Xs), append(Xs, [3], Ys), sum_list(Ys, S), format(atom(A), '~w', [S])";
    expect(answers(program, goal)[0]).to.include("A = '6'");
    expect(loaded.size).to.equal(0);
  });

  for (const [title, text, goal] of [
    ["a built-in", "", "md5_hash(abc, H, [])"],
    ["a predicate in Prolog", "", "list_to_heap([2-b, 1-a], H), get_from_heap(H, _, K, _)"],
    ["an import with operators", ":- use_module(library(clpfd)).", "X #= 1 + 2"],
    ["a directive", ":- begin_tests(a).\ntest(b) :- true.\n:- end_tests(a).", "true"],
  ])
    it(`give what the real ones do for ${title}`, () => {
      const { program, loaded } = withDeferred(text);
      expect(answers(program, goal))
        .to.have.length(1)
        .and.deep.equal(answers(load(text, { libraries }), goal));
      expect(loaded.size).to.be.above(0);
    });

  it("offer the same names as the real ones", () => {
    expect(withDeferred("").program.predicateNames()).to.deep.equal(load("", { libraries }).predicateNames());
  });
});
