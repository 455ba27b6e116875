import { expect } from "chai";
import { PrologString, StoreError, load, term, toValue } from "reprove";
import { certify, explore, recordProofs, verify } from "reprove/proofs";
import { imageOf, programFrom } from "../../dist/hosts/durable/image.js";
import { fingerprint } from "../../dist/machine/program/fingerprint.js";
import { answers } from "../support/prolog.js";
import { MemoryStore } from "../support/records.js";

const swi = (text, options) => load(text, { ...options, dialect: "swi" });
const string = (text) => new PrologString(text);
const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe("a string outside the machine", () => {
  it("leaves as a JavaScript string, and stays whole among the terms", () => {
    const [answer] = swi("").query(`X = "[]", Y = [json([k = "v"])]`);
    expect(answer.values).to.eql({ X: "[]", Y: [{ k: "v" }] });
    expect(throughJson(answer).values).to.eql(answer.values);
    expect(answer.terms.X).to.eql(string("[]"));
    expect(toValue(string("a"))).to.equal("a");
  });

  it("comes in as a PrologString, where a JavaScript string is an atom", () => {
    const program = swi("", {
      predicates: { "shout/2": (text) => [text, string(`${text}!`)] },
      sources: { "twice/2": (text) => string(text + text) },
      factTables: [{ name: "row", arity: 2, rows: [[string("s"), "a"]] }],
    });
    const inputs = { In: [string("x"), "x", term`f(${string("y")})`] };
    expect(answers(program, `Out = In, shout("a", B), twice("b", C), row(D, E)`, { inputs })).to.eql([
      `Out = ["x",x,f("y")], In = ["x",x,f("y")], B = "a!", C = "bb", D = "s", E = a`,
    ]);
    expect(() => [...program.query("X = X", { inputs: { X: string(1) } })]).to.throw(TypeError);
  });

  it("changes a live goal only if its text or its kind does", () => {
    const live = swi("").open("@(string(In) -> Kind = string ; Kind = atom)", { inputs: { In: string("a") } });
    expect(live.change({ set: { In: string("a") } }).proved).to.eql([]);
    expect(live.change({ set: { In: "a" } }).changed).to.have.members(["In", "Kind"]);
  });

  it("is a row of a view, apart from the atom", () => {
    const live = swi(`:- dynamic(p/1). p("a"). p(a).`).open();
    const view = live.view("p(X)");
    live.change({ assert: [`p("b")`, `p("a")`], retract: ["p(a)"] });
    expect(view.rows).to.eql([{ X: "a" }, { X: "b" }]);
    expect(view.text).to.eql([{ X: `"a"` }, { X: `"b"` }]);
  });

  it("tells programs apart", () => {
    const prints = [`p("a").`, `p("b").`, "p(a)."].map((text) => fingerprint(swi(text).world));
    expect(new Set(prints).size).to.equal(3);
  });

  it("has a certificate, which holds only for its own text", () => {
    const program = swi(`p("a"). p(a). q(X) :- p(X), X \\= "b".`);
    const [answer] = program.query("q(X)", recordProofs({}));
    const certificate = throughJson(certify(answer));
    expect(certificate).to.deep.include({ version: 3, answer: { X: `"a"` } });
    expect(verify(certificate, program)).to.deep.include({ valid: true, assumptions: [] });
    const forged = JSON.parse(JSON.stringify(certificate).replace(`{"string":"a"}`, `{"string":"c"}`));
    expect(verify({ ...forged, answer: { X: `"c"` } }, program).valid).to.equal(false);
  });

  it("keeps the explorer's states apart, and gets no verdict from the oracle", () => {
    const report = explore(swi(`p("a"). p("b"). p(a).`), "@p(X), @p(X)");
    expect(report.answers.map(({ text }) => text.X)).to.have.members([`"a"`, `"b"`, "a"]);
    expect(report).to.deep.include({ violations: [], oracle: "none" });
  });
});

describe("a string in a store", () => {
  const TEXT = `:- dynamic(name/1). name("ann").`;
  const GOAL = "@findall(_N, name(_N), Names), @string_concat(In, !, Out)";
  const long = "long ".repeat(100);

  it("is saved and restored", () => {
    const live = swi(TEXT).open(GOAL, { inputs: { In: string(long) } });
    const again = swi(TEXT).open(GOAL, { saved: throughJson(live.save()) });
    expect(again.getSnapshot().terms).to.eql(live.getSnapshot().terms);
    expect(again.change({ set: { In: string(long) } }).proved).to.eql([]);
  });

  it("raises the store's version when the first one comes, and for good", async () => {
    const store = new MemoryStore();
    const version = () => JSON.parse(store.records.get("meta")).version;
    const open = () => store.open(load(""), "@(Out = In)", { inputs: { In: "q" } });
    await open();
    expect(version()).to.equal(2);
    await (await open()).changeAsync({ set: { In: string("a") } });
    expect(version()).to.equal(3);
    const live = await open();
    expect(live.text("Out")).to.equal(`"a"`);
    await live.changeAsync({ set: { In: 1 } });
    expect(version()).to.equal(3);
  });

  it("is refused under another dialect, unless that is adopted", async () => {
    const store = new MemoryStore();
    await store.open(swi(""), "@string_concat(In, !, Out)", { inputs: { In: string("a") } });
    const reopen = (options) => store.open(load(""), "@string_concat(In, !, Out)", options);
    const error = await reopen().catch((thrown) => thrown);
    expect(error).to.be.instanceOf(StoreError).and.include({ reason: "changed" });
    expect(error.message).to.match(/dialect has changed.*it was swi/);
    expect((await reopen({ adopt: true })).text("Out")).to.equal("'a!'");
  });

  it("survives in a program's image, with the dialect", () => {
    const image = throughJson(imageOf(swi(`${TEXT} :- set_prolog_flag(mine, "x").`)));
    expect(image.version).to.equal(2);
    expect(imageOf(load(TEXT)).version).to.equal(1);
    expect(answers(programFrom(image), `name(N), string_concat(N, "!", S), current_prolog_flag(mine, F)`)).to.eql([
      `N = "ann", S = "ann!", F = "x"`,
    ]);
  });
});
