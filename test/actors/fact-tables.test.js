import { expect } from "chai";
import { PrologError, Unbound, load } from "reprove";

const withTable = (table, text = "") => load(text, { factTables: [{ name: "p", arity: 1, ...table }] });

describe("the option factTables", () => {
  it("gives facts that come before the program's, and that its directives see", () => {
    const program = withTable({ rows: new Set([["a"], [2]]) }, ":- p(a), assertz(seen). p(last).");
    expect([...program.query("seen, p(X)")].map(({ values }) => values.X)).to.deep.equal(["a", 2, "last"]);
  });

  it("declares a predicate that has no rows", () => expect([...withTable({ rows: [] }).query("p(_)")]).to.be.empty);

  it("names a row that is no fact", () => {
    for (const row of [["a", "b"], "a", [undefined], [new Unbound("X")]])
      expect(() => withTable({ rows: [["a"], row] })).to.throw(TypeError, /^Row 2 of p\/1/);
  });

  it("refuses what is no table", () => {
    for (const table of [{}, { rows: "ab" }, { rows: [], arity: -1 }, { rows: [], name: 1 }])
      expect(() => withTable(table)).to.throw(TypeError, /factTables must be/);
  });

  const warningsOf = (table, text) => {
    const said = [];
    load(text, { factTables: [{ arity: 2, rows: [], ...table }], onWarning: ({ message }) => said.push(message) });
    return said.join("\n");
  };

  it("warns if it replaces a library predicate that the program has not declared", () => {
    expect(warningsOf({ name: "member" }, "")).to.include("replaces the library's member/2");
    expect(warningsOf({ name: "member" }, ":- dynamic a/1, member/2.")).to.equal("");
  });

  it("warns if it leaves a dynamic predicate of its name empty", () => {
    expect(warningsOf({ name: "p" }, ":- dynamic p/1.")).to.include("facts of p/2, so the program's p/1 has none");
    expect(warningsOf({ name: "p" }, ":- dynamic p/1, p/2. p(X) :- p(X, _).")).to.equal("");
  });

  it("refuses the name of a built-in", () =>
    expect(() => withTable({ name: "atom", rows: [] })).to.throw(PrologError, /atom\/1 is built in/));
});
