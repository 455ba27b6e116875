import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";

const FACTS = Array.from({ length: 40 }, (_, i) => [i % 4, i]);
const TEXT = `:- dynamic(f/2). ${FACTS.map((args) => `f(${args.join()}).`).join(" ")}`;
const found = (query) => [...query].map(({ values: { K, V } }) => [K, V]);

describe("the facts that goals share", () => {
  it("are each goal's own to change, and the program's too", () => {
    const edit = fc.record({ who: fc.nat(3), key: fc.nat(4), isAdded: fc.boolean(), isRefused: fc.boolean() });
    const property = fc.property(fc.array(edit, { maxLength: 25 }), (edits) => {
      const program = load(TEXT);
      const [models, goals, snapshots] = [[FACTS], [program], []];
      for (const [serial, { who, key, isAdded, isRefused }] of edits.entries()) {
        // A goal starts from the program's facts as they are when it opens.
        goals[who] ??= program.open("@(Ok = true)");
        models[who] ??= models[0];
        const fact = `f(${key}, ${isAdded ? 100 + serial : "_"})`;
        if (who > 0) snapshots.push([goals[who].query("f(K, V)"), models[who]]);
        if (who === 0) [...program.query(`${isAdded ? "assertz" : "retractall"}(${fact})`)].pop();
        else goals[who].change({ [isAdded ? "assert" : "retract"]: [fact], set: { Ok: String(!isRefused) } });
        if (who === 0 || !isRefused)
          models[who] = isAdded ? [...models[who], [key, 100 + serial]] : models[who].filter(([k]) => k !== key);
        expect(found(goals[who].query("f(K, V)", { inputs: { K: key } }))).to.deep.equal(
          models[who].filter(([k]) => k === key),
        );
      }
      goals.forEach((goal, who) => expect(found(goal.query("f(K, V)"))).to.deep.equal(models[who]));
      for (const [query, model] of snapshots) expect(found(query)).to.deep.equal(model);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("stay shared after a small change, and are copied by a goal that keeps passing over those it has removed", () => {
    const program = load(TEXT);
    const live = program.open("@once(f(_, V))");
    const procedure = program.world.find("f", 2);
    const isShared = () => live.repairer.facts.tableOf(procedure).shared.table === procedure.clauses;
    for (const [, value] of FACTS.slice(0, -1)) {
      live.change({ retract: [`f(_, ${value})`] });
      expect(live.get("V")).to.equal(value + 1);
      if (value === 5) expect(isShared()).to.equal(true);
    }
    expect(isShared()).to.equal(false);
  });
});
