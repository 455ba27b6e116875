import { expect } from "chai";
import fc from "fast-check";
import { PrologError, load, parseChange, term } from "reprove";
import { MemoryStore } from "../../support/records.js";

const rules = (facts = "") => load(`:- dynamic(d/2). :- dynamic(e/1). ${facts}`);
const ALL = "@findall(d(_A, _B), d(_A, _B), _Ds), @findall(_R, d(_, _R), Rs)";

describe("a live goal's first facts", () => {
  it("are there for the first proof, after the program's", () => {
    const program = rules("d(a, 1).");
    const live = program.open(`d(b, _), ${ALL}`, { facts: ["d(b, 2)", term`d(c, ${3})`] });
    expect([live.get("Rs"), program.holds("d(b, _)")]).to.deep.equal([[1, 2, 3], false]);
  });

  it("are checked as a change's are", () => {
    expect(() => rules().open("true", { facts: ["f(1)"] })).to.throw(PrologError, "not dynamic");
    expect(() => rules().open("true", { facts: "d(a, 1)" })).to.throw(TypeError, "array");
  });

  it("count only when a store is new", async () => {
    const store = new MemoryStore();
    for (const fact of ["d(a, 1)", "d(b, 2)"])
      expect((await store.open(rules(), ALL, { facts: [fact] })).get("Rs")).to.deep.equal([1]);
  });
});

describe("replace", () => {
  const CASES = [
    ["takes only an instance", "d(_, x). d(bob, y).", [["d(bob, _)", "d(bob, z)"]], ["d(bob,y)"], ["d(bob,z)"], "xz"],
    ["takes only the first", "d(a, x). d(a, x).", [["d(a, _)", null]], ["d(a,x)"], [], "x"],
    ["adds what has no place", "d(a, x).", [["d(b, _)", "d(b, y)"]], [], ["d(b,y)"], "xy"],
    ["takes a fact with a variable", "d(_, x). d(b, y).", [["d(_, x)", "d(a, z)"]], ["d(_,x)"], ["d(a,z)"], "zy"],
    ["minds a repeated variable", "d(_, x). d(y, y).", [["d(V, V)", null]], ["d(y,y)"], [], "x"],
    ["does nothing for the same fact", "d(a, x).", [["d(a, _)", "d(a, x)"]], [], [], "x"],
    ["moves to another predicate", "d(a, x). d(b, y).", [["d(a, _)", "e(a)"]], ["d(a,x)"], ["e(a)"], "y"],
    ["leaves a rule alone", "d(a, x) :- true, true.", [["d(a, _)", null]], [], [], "x"],
    [
      "reports only the net of a chain",
      "d(a, x). d(b, y).",
      [
        ["d(a, _)", "d(c, z)"],
        ["d(c, _)", "d(c, w)"],
      ],
      ["d(a,x)"],
      ["d(c,w)"],
      "wy",
    ],
  ];
  for (const [name, facts, replace, retracted, asserted, left] of CASES)
    it(name, () => {
      const live = rules(facts).open(ALL);
      expect(live.preview({ replace })).to.deep.include({ retracted, asserted });
      expect({ ...live.change({ replace }) }).to.deep.include({ retracted, asserted });
      expect(live.get("Rs")).to.deep.equal([...left]);
    });

  it("is read from text, and says what is wrong with its pairs", () => {
    const program = rules("d(a, 1). d(b, 2).");
    const live = program.open(ALL);
    live.change(parseChange("replace(d(a, _), d(a, 3))", program.syntax));
    expect(live.get("Rs")).to.deep.equal([3, 2]);
    for (const replace of [["d(a, _)", "d(a, 4)"], [["d(a, _)"]], [["d(a, _)", undefined]], {}])
      expect(() => live.change({ replace })).to.throw(TypeError);
  });

  it("re-proves nobody who reads other facts", () => {
    const live = rules("d(a, 1). d(b, 2).").open("@d(a, A), @d(b, B)");
    expect(live.change({ replace: [["d(a, _)", "d(a, 3)"]] }).proved).to.deep.equal(["d(a,3)"]);
  });

  it("gives a store's rule set no fact that only took the place of its own", async () => {
    const store = new MemoryStore();
    const live = await store.open(rules(), ALL);
    await live.changeAsync({ rules: { set: "d(a, 1). d(b, 2)." } });
    await live.changeAsync({ replace: [["d(a, _)", "d(a, 3)"]] });
    const again = await store.open(rules(), ALL);
    await again.changeAsync({ rules: { set: null } });
    expect(again.get("Rs")).to.deep.equal([3]);
  });
});

describe("a report's facts", () => {
  it("are those that really went, as text that reads back", () => {
    const live = rules("d(bob, wiki). d(_, prod). d(V, V). d(eve, mail).").open();
    const { retracted, asserted } = live.change({ retract: ["d(bob, _)", "e(absent)"] });
    expect([retracted, asserted]).to.deep.equal([["d(bob,wiki)", "d(_,prod)", "d(V1,V1)"], []]);
    expect(live.change({ assert: retracted }).asserted).to.deep.equal(retracted);
  });

  it("are none if it is refused", () => {
    expect(
      rules()
        .open("\\+ e(_)")
        .change({ assert: ["e(1)"] }).asserted,
    ).to.deep.equal([]);
  });
});

describe("a store", () => {
  it("loses a retracted fact of the program's, even after the goal has copied their table", async () => {
    const text = Array.from({ length: 40 }, (_, i) => `d(${i}, ${i}).`).join(" ");
    const store = new MemoryStore();
    const live = await store.open(rules(text), "@once(d(_, V))");
    for (let i = 0; i < 39; i++) await live.changeAsync({ retract: [term`d(${i}, _)`] });
    expect((await store.open(rules(text), "@once(d(_, V))")).facts()).to.have.length(1);
  });
});

describe("edits to facts", () => {
  const GOAL =
    "@(Ok = yes), findall([_K, _V], d(_K, _V), All), findall(_W, d(1, _W), Ones), @once((d(_, First) ; First = none))";
  const fact = ([key, value]) => term`d(${key}, ${value})`;
  const row = fc.tuple(fc.nat(3), fc.nat(5));
  const old = fc.tuple(fc.option(fc.nat(3), { freq: 3 }), fc.option(fc.nat(5), { freq: 3 }));
  const pattern = ([key, value]) => `d(${key ?? "_"}, ${value ?? "_"})`;
  const matches = (wanted) => (each) => wanted.every((part, i) => part === null || part === each[i]);
  const step = fc.record({
    retract: fc.array(row, { maxLength: 1 }),
    replace: fc.array(fc.tuple(old, fc.option(row)), { maxLength: 6 }),
    assert: fc.array(row, { maxLength: 2 }),
    next: fc.constantFrom("keep", "keep", "keep", "refuse", "undo", "reopen"),
    back: fc.nat(),
  });

  function edited(rows, { retract, replace, assert }) {
    rows = rows.filter((each) => !retract.some((gone) => matches(gone)(each)));
    for (const [wanted, now] of replace) {
      const place = rows.findIndex(matches(wanted));
      rows.splice(place < 0 ? rows.length : place, 1, ...(now === null ? [] : [now]));
    }
    return [...rows, ...assert];
  }

  it("keep a list's order in answers, aggregates, views, old queries, saved goals and a store", async () => {
    const first = fc.array(row, { maxLength: 60, size: "max" });
    const property = fc.asyncProperty(first, fc.array(step, { maxLength: 12 }), async (rows, steps) => {
      const [program, store] = [rules(rows.map((each) => `${pattern(each)}.`).join(" ")), new MemoryStore()];
      let live = await store.open(program, GOAL, { inputs: { Ok: "yes" } });
      let view = live.view("d(K, V), V > 2");
      const past = [];
      for (const each of steps) {
        past.push({ rows, saved: JSON.stringify(live.save()), query: live.query("d(K, V)") });
        await live.changeAsync({
          set: { Ok: each.next === "refuse" ? "no" : "yes" },
          retract: each.retract.map(fact),
          replace: each.replace.map(([wanted, now]) => [pattern(wanted), now && fact(now)]),
          assert: each.assert.map(fact),
        });
        if (each.next !== "refuse") rows = edited(rows, each);
        if (each.next === "undo") {
          const earlier = past[each.back % past.length];
          await live.restoreAsync(JSON.parse(earlier.saved));
          rows = earlier.rows;
        } else if (each.next === "reopen") view = (live = await store.open(program, GOAL)).view("d(K, V), V > 2");
        const { All, Ones, First } = live.getSnapshot().values;
        const valuesOf = (key) => rows.filter(matches([key, null])).map(([, value]) => value);
        expect([All, Ones, First]).to.deep.equal([rows, valuesOf(1), rows[0]?.[1] ?? "none"]);
        expect([...live.query("d(2, V)")].map(({ values }) => values.V)).to.deep.equal(valuesOf(2));
        const shown = [...new Set(rows.filter(([, value]) => value > 2).map(String))].sort();
        expect(view.rows.map(({ K, V }) => JSON.stringify([K, V]).slice(1, -1))).to.deep.equal(shown);
      }
      for (const { rows, query } of past) expect([...query].map(({ values }) => [values.K, values.V])).to.eql(rows);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 100) });
  });
});
