import { expect } from "chai";
import { Struct, load, term } from "reprove";
import { setArg, struct } from "../../../dist/machine/terms/term.js";

describe("a compound term", () => {
  const FORMS = { packed: (args) => struct("f", args), unpacked: (args) => new Struct("f", args, true) };

  for (const [form, make] of Object.entries(FORMS))
    for (const args of [[1], [1, "b"], [1, "b", 3], [1, "b", 3, "d"]])
      it(`gives and takes its ${args.length} arguments when it is ${form}`, () => {
        const made = make([...args]);
        const places = [-1, 0, 1, 2, 3, 4];
        expect(made).to.be.instanceOf(Struct);
        expect([made.arity, made.first, made.second]).to.deep.equal([args.length, args[0], args[1]]);
        expect(places.map((i) => made.arg(i))).to.deep.equal(places.map((i) => args[i]));
        expect(JSON.parse(JSON.stringify(made))).to.deep.equal({ name: "f", args, groundness: true });
        for (const i of args.keys()) setArg(made, i, -i - 1);
        expect([made.first, made.args]).to.deep.equal([-1, args.map((_, i) => -i - 1)]);
      });

  it("keeps its own first arguments when another that shares its array is changed", () => {
    const args = [1, 2, 3, 4];
    const [changed, other] = [struct("f", args), struct("g", args)];
    setArg(changed, 0, 9);
    expect([changed.arg(0), other.arg(0)]).to.deep.equal([9, other.first]);
  });

  const plain = (name, ...args) => ({ name, args, groundness: true });
  const WRAPPED = plain("f", "a", plain("g", "a", 2, 3, 4));
  const program = load(`:- dynamic(seen/1).
    wrap(X, f(X, g(X, 2, 3, 4))).
    double(0, a) :- !.  double(N, f(T, T)) :- M is N - 1, double(M, T).`);

  it("reaches a user as plain data", () => {
    const live = program.open("T = In", { inputs: { In: term`f(a, g(a, 2, 3, 4))` }, facts: ["seen(1)"] });
    const given = [program.first("wrap(a, T)").terms.T, live.getSnapshot().terms.T, live.inputs.In];
    expect(structuredClone(given)).to.deep.equal([WRAPPED, WRAPPED, WRAPPED]);
    expect(structuredClone([live.facts(), term`h(${1})`])).to.deep.equal([[plain("seen", 1)], plain("h", 1)]);
    expect(() => program.first("wrap(a, T), throw(T)"))
      .to.throw()
      .that.satisfies((error) => expect(structuredClone(error.term)).to.deep.equal(WRAPPED));
  });

  it("keeps its shared parts shared, however deep it is", () => {
    const { T } = program.first("double(100000, T)").terms;
    expect(T.args[0]).to.equal(T.args[1]);
    expect(program.holds("double(100000, T)", { inputs: { T } })).to.equal(true);
  });

  it("stays the same object while a live goal's value does", () => {
    const live = program.open("@wrap(a, T), @(Y is X + 1)", { inputs: { X: 1 } });
    const before = live.getSnapshot().terms.T;
    live.change({ set: { X: 2 } });
    expect(live.getSnapshot().terms.T).to.equal(before);
  });
});
