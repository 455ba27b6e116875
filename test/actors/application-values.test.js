import { expect } from "chai";
import fc from "fast-check";
import { Compound, PrologError, Unbound, load, term, toValue } from "reprove";

describe("a live goal's values", () => {
  const open = (Rows) => load("").open("@(Copy = Rows), @(B is A + 1)", { inputs: { Rows, A: 1 } });

  it("stay the same objects, wherever a row has moved", () => {
    const row = fc.record({ id: fc.nat(5), tags: fc.array(fc.constantFrom("a", 1.5, null), { maxLength: 2 }) });
    const property = fc.property(fc.array(row), fc.array(row), (first, second) => {
      const live = open(first);
      const before = live.getSnapshot();
      live.change({ set: { Rows: second } });
      const [old, now] = [before.values.Copy, live.getSnapshot().values.Copy];
      expect(now).to.deep.equal(second);
      const isEqual = (a, b) => JSON.stringify(a) === JSON.stringify(b);
      for (const a of old)
        for (const b of now) expect([a === b, a.tags === b.tags]).to.eql([isEqual(a, b), isEqual(a.tags, b.tags)]);
      live.change({ set: { A: 2 } });
      expect(live.getSnapshot().values.Copy).to.equal(now).and.equal(live.get("Copy"));
    });
    fc.assert(property, { seed: 1 });
  });

  it("are not disturbed by a preview", () => {
    const live = open([[1], [2]]);
    const rows = live.get("Copy");
    expect(live.preview({ set: { Rows: [[2]] } }).answer.values.Copy[0]).to.equal(rows[1]);
    expect(live.get("Copy")).to.equal(rows);
  });

  it("are right again after a caller has altered one", () => {
    const live = open([[2], [1]]);
    live.get("Copy").reverse()[0].push(9);
    expect(live.get("Copy")).to.deep.equal([[2], [1]]);
  });

  it("may be deep, or share their parts without end", () => {
    const program = load("tree(0, a) :- !. tree(N, f(T, T)) :- M is N - 1, tree(M, T). nest(_, T, s(T)).");
    const live = program.open("@tree(200, T), @(numlist(1, N, _L), foldl(nest, _L, z, D))", { inputs: { N: 50_000 } });
    const { T, D } = live.getSnapshot().values;
    live.change({ set: { N: 50_001 } });
    expect([live.get("T") === T, live.get("D").args[0] === D]).to.deep.equal([true, true]);
  });
});

describe("an answer in JSON", () => {
  const program = load("tree(0, a) :- !. tree(N, f(T, T)) :- M is N - 1, tree(M, T). nest(_, T, s(T)).");
  const inJson = (goal) => JSON.parse(JSON.stringify(program.open(goal).getSnapshot()));

  it("has its values and its text", () => {
    expect(inJson("A = [1, json([k=js(true)])], B is 2 ** 60, C = f(B), D is inf")).to.deep.equal({
      values: {
        A: [1, { k: true }],
        B: "1152921504606846976",
        C: { name: "f", args: ["1152921504606846976"] },
        D: "Infinity",
      },
      text: { A: "[1,json([k=js(true)])]", B: "1152921504606846976", C: "f(1152921504606846976)", D: "1.0Inf" },
    });
    expect(inJson("X = f(Y)").values.X.args[0]).to.have.keys("name");
  });

  it("gives a value that is too deep as its text, and cuts an endless text short", () => {
    const { values, text } = inJson("numlist(1, 50000, _L), foldl(nest, _L, z, D), tree(200, T), N = 1");
    expect([values.D === text.D, text.D.length, values.N]).to.deep.equal([true, 150_001, 1]);
    expect(values.T).to.equal(text.T).and.include("...");
  });
});

describe("term", () => {
  it("keeps any text as data", () => {
    const live = load(":- dynamic(user/2).").open();
    const property = fc.property(fc.oneof(fc.string(), fc.constantFrom("_", "X", "a), admin(b")), (name) => {
      live.change({ retract: ["user(_, _)"], assert: [term`user(${name}, 1)`, "user(f(other), 2)"] });
      expect(live.change({ retract: [term`user(${name}, _)`] }).retracted).to.have.length(1);
    });
    fc.assert(property, { seed: 1 });
    expect(() => live.change({ assert: [term`${"user(a, b)"}`] })).to.throw(PrologError, "'user(a, b)'/0");
  });

  it("takes any value, and other terms", () => {
    const built = term`f(${[1, { a: true }]}, ${term`g(${2.5})`} + X, Value1, _)`;
    const sum = new Compound("+", [new Compound("g", [2.5]), new Unbound("X")]);
    expect(toValue(built)).to.eql(new Compound("f", [[1, { a: true }], sum, new Unbound("Value1"), new Unbound("_")]));
    expect([term`a`, term`[]`, term`${7}`].map(toValue)).to.deep.equal(["a", [], 7]);
  });

  it("serves as a goal, with backslashes as Prolog has them", () => {
    const program = load("p(a, 1).");
    expect(program.first(term`p(${"a"}, N), \+ p(${"A"}, _)`).values).to.deep.equal({ N: 1 });
  });

  it("says what is wrong with a template", () => {
    expect(() => term`f('${"a"}')`).to.throw(TypeError, "quotes");
    expect(() => term`${"f"}(a)`).to.throw(PrologError);
    expect(() => term("f(a)")).to.throw(TypeError, "tag");
    expect(() => term`f(${undefined})`).to.throw(TypeError, "undefined");
  });
});

describe("an Unbound", () => {
  it("is the same variable by name, unless that is _", () => {
    const isApart = (name) => load("").holds("L = [a, b]", { inputs: { L: [new Unbound(name), new Unbound(name)] } });
    expect(["_", "X", "_X"].map(isApart)).to.deep.equal([true, false, false]);
  });
});

describe("holds and first", () => {
  it("ask a program, or a live goal's own facts, and look no further than one answer", async () => {
    const program = load(":- dynamic(p/1). q(X) :- p(X) ; throw(no).", { predicates: { "later/0": async () => true } });
    const live = program.open("true", { facts: ["p(1)"] });
    expect([program.holds("p(_)"), live.holds("q(X)", { inputs: { X: 1 } })]).to.deep.equal([false, true]);
    expect([program.first("p(X)"), live.first("q(X)").values]).to.deep.equal([undefined, { X: 1 }]);
    expect([await program.holdsAsync("later, p(_)"), (await live.firstAsync("later, q(X)")).text.X]).to.eql([
      false,
      "1",
    ]);
  });
});

describe("an observer", () => {
  it("hears the changes of a goal or a view, and then that it is closed", () => {
    const live = load(":- dynamic(p/1).").open("@findall(_X, p(_X), Xs)");
    const observerOf = (target) => {
      const observer = {
        heard: [],
        next() {
          this.heard.push("next");
        },
        complete() {
          this.heard.push("complete");
        },
      };
      return (target.subscribe(observer), observer.heard);
    };
    const heard = [live, live.view("p(X)")].map(observerOf);
    live.change({ assert: ["p(1)"] });
    live.close();
    expect([...heard, observerOf(live)]).to.deep.equal([["next", "complete"], ["next", "complete"], ["complete"]]);
    for (const wrong of [undefined, {}, { next: 1 }]) expect(() => live.subscribe(wrong)).to.throw(TypeError);
  });
});
