import { expect } from "chai";
import fc from "fast-check";
import { LimitError, PrologError, Struct, Var } from "reprove";
import { libraries } from "reprove/libraries";
import { imageOf, programFrom } from "../../../../dist/hosts/durable/image.js";
import { clausesFrom } from "../../../../dist/machine/database/clause-table.js";
import { AS_WRITTEN } from "../../../../dist/machine/database/keys.js";
import { fingerprint } from "../../../../dist/machine/program/fingerprint.js";
import { loaded, loadedFrom } from "../../../support/files.js";
import { WAYS, answers } from "../../../support/prolog.js";

const SWI = { dialect: "swi" };
const A = ":- module(a, [p/1]).\np(a).\nh(a).";

function holds(files, goal, options) {
  const { program, errors, warnings } = loadedFrom(files, options);
  expect([...errors, ...warnings]).to.deep.equal([]);
  expect(answers(program, goal)).to.have.length(1);
}

describe("modules with no dialect, while no two share a name", () => {
  for (const [title, main, a, goal] of [
    ["a private predicate can be called", "go(X) :- h(X).", A, "go(a), h(a), other:h(a)"],
    [
      "both sides assert into one name",
      "",
      ":- module(a, [add/0]). add :- assertz(k(1)).",
      "add, assertz(k(2)), findall(X, k(X), [1, 2])",
    ],
    ["a private fact can be changed", "", ":- module(a, [k/1]). :- dynamic f/1. k(X) :- f(X).", "assertz(f(1)), k(1)"],
    [
      "an imported dynamic predicate takes clauses",
      "f(2).",
      ":- module(a, [f/1]). :- dynamic f/1. f(1).",
      "findall(X, a:f(X), [1, 2])",
    ],
    [
      "a multifile predicate is shared",
      "m(2).",
      ":- module(a, []). :- multifile m/1. m(1).",
      "findall(X, m(X), [1, 2])",
    ],
    ["a new operator is everyone's", "t(a ~> b).", ":- module(a, []). :- op(700, xfx, ~>).", "t(_ ~> b)"],
    ["a closure is passed as it is", "", ":- module(a, [n/2]). :- meta_predicate n(0, -). n(G, G).", "n(true, true)"],
    [
      "a clause may declare a predicate again",
      "",
      ":- module(a, [r/0]). :- dynamic f/1. f(1). r :- dynamic(f/1), f(1).",
      "r",
    ],
  ])
    it(title, () => holds({ main: `:- use_module(a). ${main}`, a }, goal));

  it("are the same program as one file, so their stores and proofs stay valid", () => {
    const clauses = ":- dynamic f/1. p(G) :- G, maplist(G, [1]), assertz(f(1)), lists:last([1], _), h. h.";
    const [modular, plain] = [{ main: ":- use_module(a).", a: `:- module(a, [p/1]). ${clauses}` }, { main: clauses }];
    expect(fingerprint(loadedFrom(modular).program.world)).to.equal(fingerprint(loadedFrom(plain).program.world));
  });

  it("do not keep a name from a library that is imported later", () => {
    const a = ":- module(a, [t/1]). t(X) :- label(X). label(mine).";
    holds({ main: ":- use_module(a). :- use_module(library(clpfd)).", a }, "t(mine), X in 1..1, label([X])", {
      libraries,
    });
  });
});

describe("the host's predicates and facts, in a module", () => {
  for (const dialect of ["reprove", "swi"])
    it(dialect, () => {
      const a = ":- module(a, [t/2]). :- dynamic row/1. t(X, Y) :- row(X), twice(X, Y).";
      const options = {
        dialect,
        factTables: [{ name: "row", arity: 1, rows: [[4]] }],
        predicates: { "twice/2": (x) => [x, 2 * x] },
      };
      holds({ main: ":- use_module(a).", a }, "t(4, 8)", options);
    });
});

describe("what loading modules reports", () => {
  const B = ":- module(b, [p/1]).\np(b).";
  for (const [main, kind, pattern, others] of [
    [":- use_module(a).\n:- use_module(b).", "errors", /^main\.pl:2:1: b:p\/1 is not imported into user.* from a/],
    [":- use_module(a, [p/1]).\np(1).", "errors", /^main\.pl:2:1: user:p\/1 is defined here.* from a/],
    [":- use_module(a).\np(1).", "warnings", /^main\.pl:2:1: user:p\/1 is defined here.* from a/],
    ["p(1).\n:- use_module(a).", "warnings", /^main\.pl:2:1: a:p\/1 is not imported/],
    [":- use_module(a, [h/1]).", "warnings", /a:h\/1 is not exported/],
    [
      ":- use_module(c).",
      "warnings",
      /^main\.pl:1:1: c:q\/0 is exported, but is not defined/,
      { c: ":- module(c, [q/0])." },
    ],
    [
      ":- use_module(a).\n:- use_module(c).",
      "errors",
      /^\/c\.pl:1:1: .*redefine module a.*\/a\.pl/,
      { c: ":- module(a, [])." },
    ],
    [
      ":- use_module(c).",
      "errors",
      /^\/c\.pl:2:3: Unknown library nope/,
      { c: ":- module(c, []).\n  :- use_module(library(nope))." },
    ],
    [":- module(m, [p]).", "errors", /predicate indicator, found p/],
    [":- use_module(a, p/1).", "errors", /expected list/],
    [":- use_module(nowhere(a)).", "errors", /Unknown file nowhere\(a\)/],
    [":- module(m, []).\np.\n:- p, fail.", "warnings", /:3:1: the directive failed: .*p,fail/],
    ["q(1).\n:- [c].", "warnings", /^\/c\.pl:1:1: this replaces the clauses that q\/1 has in main\.pl/, { c: "q(2)." }],
    ["term_expansion(x, _) :- throw(oops).\nx.", "errors", /^main\.pl:2:1: .*oops/],
    ["term_expansion(x, [1]).\nx.", "errors", /^main\.pl:2:1: .*callable/],
  ])
    it(main.replaceAll("\n", " "), () => {
      const result = loadedFrom({ main, a: A, b: B, ...others }, SWI);
      expect([...result.errors, ...result.warnings]).to.have.length(1);
      expect(result[kind][0]).to.match(pattern);
    });

  it("with no dialect, a conflict is a warning and the first import stays", () => {
    const { program, warnings } = loadedFrom({ main: ":- use_module(a), use_module(b).", a: A, b: B });
    expect(warnings.join()).to.match(/b:p\/1 is not imported/);
    expect(answers(program, "p(X), b:p(Y)")).to.deep.equal(["X = a, Y = b"]);
  });

  it("an error names the predicate with its module", () => {
    const { program } = loadedFrom({ main: ":- module(m, [go/0]).\ngo :- bad.\nbad :- _ is a + 1." }, SWI);
    expect(() => answers(program, "go")).to.throw(PrologError, /in m:bad\/0 at main\.pl:3/);
    expect(() => answers(program, "bad")).to.throw(PrologError, /Did you mean m:bad\/0\?/);
  });
});

describe("loading a module again", () => {
  for (const dialect of ["reprove", "swi"])
    it(`replaces its predicates for those who import it, in ${dialect}`, () => {
      const disk = {
        "/a.pl": ":- module(a, [p/1]). p(X) :- h(X). h(1). old.",
        "/b.pl": ":- module(b, [q/1]). :- use_module(a). q(X) :- p(X).",
      };
      const { program } = loaded(":- use_module(b). :- use_module(a). h(main).", disk, { dialect });
      expect(answers(program, "q(X)")).to.deep.equal(["X = 1"]);
      disk["/a.pl"] = ":- module(a, [p/1, more/0]). more. p(X) :- h(X). p(3). h(2).";
      expect(answers(program, "[a], more, q(X), h(Y)")).to.deep.equal(["X = 2, Y = main", "X = 3, Y = main"]);
      expect(() => answers(program, "a:old")).to.throw(PrologError, /old\/0/);
    });
});

describe("a goal that is its own qualifier's", () => {
  for (const call of ["G", "call(G, 1)", "assertz(G)"])
    it(`meets the limits in ${call}`, () => {
      const { program } = loadedFrom({ main: A }, SWI);
      const goal = `set_prolog_flag(occurs_check, false), G = a:G, ${call}`;
      expect(() => answers(program, goal, { timeout: 50 })).to.throw(LimitError);
    });
});

describe("a long program", () => {
  const numbers = Array.from({ length: 2000 }, (_, i) => i);

  it("finds a single-sided rule by its arguments", () => {
    const rules = numbers.map((i) => `p(f(${i}), Y) => Y = ${i}.`).join("\n");
    const { program } = loadedFrom({ main: `${rules} p(_, Y) => Y = other.` }, SWI);
    const goal = "forall(between(0, 1999, _I), p(f(_I), _I)), p(_, A), p(f(_), B), p(g, C)";
    expect(answers(program, goal)).to.deep.equal(["A = other, B = other, C = other"]);
    const tried = program.world.find("p", 2).clauses.select([new Struct("f", [7]), new Var(0)], AS_WRITTEN);
    // Its own rule, the last one, and the clause that raises the error.
    expect(clausesFrom(tried)).to.have.length(3);
  });

  it("has each goal of a long body expanded", () => {
    const body = numbers.map((i) => `old(${i})`).join(", ");
    holds({ main: `goal_expansion(old(X), integer(X)). go :- ${body}, (old(a) -> fail ; old(1)).` }, "go");
  });
});

describe("many modules", () => {
  it("may import one another in a long chain", () => {
    const count = 500;
    const text = (i) =>
      `:- module(m${i}, [p${i}/1]). h(1). ` +
      (i === count ? `p${i}(0).` : `:- use_module(m${i + 1}). p${i}(N) :- h(X), p${i + 1}(Y), N is X + Y.`);
    const files = Object.fromEntries(Array.from({ length: count + 1 }, (_, i) => [`m${i}`, text(i)]));
    holds({ main: ":- use_module(m0).", ...files }, `p0(${count})`, SWI);
  });

  it("each find their own predicate, or else user's, in whatever order they are loaded", () => {
    const owners = ["user", "a", "b", "c"];
    const definers = fc.subarray(owners.slice(1)).map((some) => ["user", ...some]);
    const orders = fc.shuffledSubarray(owners, { minLength: owners.length });
    const calls = fc.constantFrom("h(X)", "G = h(X), G", "maplist(h, [X])", "G = h, call(G, X)", "bagof(Y, h(Y), [X])");
    const property = fc.property(
      definers,
      orders,
      calls,
      fc.boolean(),
      fc.constantFrom("reprove", "swi"),
      (defining, order, call, isLate, dialect) => {
        const text = (m) => {
          const parts = [`t${m}(X) :- ${call}.`, defining.includes(m) ? `h(${m}).` : ""];
          return `:- module(${m}, [t${m}/1]). ${(isLate ? parts : parts.toReversed()).join(" ")}`;
        };
        const main = order.map((m) => (m === "user" ? "h(user)." : `:- use_module(${m}).`)).join("\n");
        const expected = owners.slice(1).map((m) => `t${m}(${defining.includes(m) ? m : "user"})`);
        holds({ main, a: text("a"), b: text("b"), c: text("c") }, `h(user), ${expected.join(", ")}`, { dialect });
      },
    );
    fc.assert(property, { seed: 18, numRuns: 100 });
  });
});

for (const dialect of ["reprove", "swi"])
  describe(`actors in a module, in ${dialect}`, () => {
    const files = {
      main: ":- use_module(shop). tax(100). base(_, _) :- fail. set(_) :- fail.",
      shop: `:- module(shop, [total/2, price/2, raise/2, reach/2]). :- dynamic price/2, tax/1, edge/2. :- table reach/2.
        price(tea, 3). tax(2). edge(a, b). base(I, P) :- price(I, P). set(X) :- ':='(X, 5).
        total(I, T) :- @base(I, P), G = with_tax(P, T), @G. with_tax(P, T) :- tax(X), T is P + X.
        raise(X, Y) :- @member(X, [1, 5]), @(Y is X + 1), maplist(act, [X]). act(X) :- G = set(X), @G.
        reach(X, Y) :- edge(X, Y). reach(X, Y) :- reach(X, Z), edge(Z, Y).`,
    };
    const program = (options) => loadedFrom(files, { dialect, ...options }).program;

    for (const [way, [loading, asking]] of Object.entries(WAYS))
      it(`an assignment has the others proved again, ${way}`, () => {
        expect(answers(program(loading), "raise(X, Y)", asking)[0]).to.equal("X = 5, Y = 6");
      });

    it("follow its facts, public and private, through tables, aggregates and saving", () => {
      const goal = "total(tea, T), @findall(Y, reach(a, Y), Ys), @aggregate_all(count, shop:edge(_, _), N)";
      const live = program().open(goal);
      const report = live.change({ retract: ["price(tea, 3)"], assert: ["price(tea, 4)", "shop:edge(b, c)"] });
      expect(report.proved).to.include("shop:base(tea,4)");
      const again = program().open(goal, { saved: JSON.parse(JSON.stringify(live.save())) });
      again.change({ replace: [["shop:tax(2)", "shop:tax(10)"]] });
      expect(["T", "Ys", "N"].map((name) => again.get(name))).to.deep.equal([14, ["b", "c"], 2]);
    });

    it("run in a program that is made from an image", () => {
      const copy = programFrom(JSON.parse(JSON.stringify(imageOf(program()))));
      expect(answers(copy, "total(tea, T), G = price(tea, P), shop:G, shop:tax(X)")[0]).to.match(
        /^T = 5, .*P = 3, X = 2$/,
      );
      expect(fingerprint(copy.world)).to.equal(fingerprint(program().world));
    });

    it("may assume its predicates", () => {
      const a = ":- module(a, [t/1]). t(X) :- '=>'(k(1), h(X)). h(X) :- k(X).";
      holds({ main: ":- use_module(a). h(main).", a }, "t(1)", { dialect });
    });
  });
