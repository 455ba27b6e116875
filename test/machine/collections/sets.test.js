import { expect } from "chai";
import fc from "fast-check";
import { HashTable } from "../../../dist/machine/collections/hash-table.js";
import { NameIndex } from "../../../dist/machine/collections/name-index.js";
import { PriorityQueue } from "../../../dist/machine/collections/priority-queue.js";
import { addTo, findIn, hashOfRoot, itemsOf, mapSet, removeFrom } from "../../../dist/machine/terms/term-set.js";
import { Float, Var, list, struct } from "../../../dist/machine/terms/term.js";

describe("an index of names", () => {
  it("finds what a Map finds", () => {
    const name = fc.string({ unit: fc.constantFrom("X", "Y", "1", "é"), maxLength: 4 });
    const property = fc.property(fc.uniqueArray(name, { size: "medium" }), fc.array(name), (names, others) => {
      const items = new Map(names.map((name) => [name, { name }]));
      const index = new NameIndex([...items.values()]);
      for (const each of [...names, ...others]) expect(index.get(each)).to.equal(items.get(each));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("a priority queue", () => {
  it("gives what is left in order, whatever was removed", () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(20), fc.boolean()), { maxLength: 60, size: "max" }),
      (pairs) => {
        const queue = new PriorityQueue((a, b) => a.value - b.value);
        const items = pairs.map(([value, isRemoved]) => ({ value, isRemoved }));
        for (const item of items) queue.add(item);
        for (const item of items) if (item.isRemoved) queue.remove(item);
        const left = items.filter(({ isRemoved }) => !isRemoved).map(({ value }) => value);
        expect([...left.map(() => queue.take().value), queue.take()]).to.deep.equal([
          ...left.sort((a, b) => a - b),
          undefined,
        ]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("a hash table", () => {
  it("agrees with a map, through collisions, growth and shrinking", () => {
    const hashes = fc.tuple(fc.nat(12), fc.nat(5)).map(([low, high]) => low * 5 + high * 1024);
    const property = fc.property(fc.array(hashes, { maxLength: 150, size: "max" }), (toggles) => {
      const [table, model] = [new HashTable(), new Map()];
      for (const hash of [...toggles, ...toggles]) {
        if (!model.delete(hash)) model.set(hash, `item ${hash}`);
        table.set(hash, model.get(hash));
        expect([...model].filter(([each, item]) => table.get(each) !== item)).to.deep.equal([]);
        expect([table.size, table.values().length]).to.deep.equal([model.size, model.size]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("has no long run of taken slots while it is filled in the order of another", () => {
    const [source, copy] = [new HashTable(), new HashTable()];
    for (let i = 0; i < 9500; i++) source.set(hashOfRoot(i), hashOfRoot(i));
    let longest = 0;
    for (const [i, hash] of source.values().entries()) {
      copy.set(hash, hash);
      for (let at = 1, run = 0; i % 100 === 0 && at < copy.slots.length; at += 2)
        longest = Math.max(longest, (run = copy.slots[at] === undefined ? 0 : run + 1));
    }
    expect(longest).to.be.below(200);
  });
});

describe("a set of templates", () => {
  const LEAVES = [() => 1, () => "1", () => new Float(1), () => 2n ** 70n, () => new Var(0), () => new Var(1)];
  const SHAPES = [(leaf) => leaf, (leaf) => struct("f", [leaf]), (leaf) => list([..."abcdefghij", leaf])];
  const termFor = (n) => SHAPES[n % 3](LEAVES[Math.floor(n / 3)]());

  it("finds an item by any copy of its term, and by no other", () => {
    const property = fc.property(fc.array(fc.nat(17), { maxLength: 60, size: "max" }), (toggles) => {
      const model = new Map();
      let set;
      for (const n of toggles) {
        const item = findIn(set, termFor(n));
        expect(item).to.equal(model.get(n));
        if (model.delete(n)) set = removeFrom(set, item);
        else set = addTo(set, model.set(n, { term: termFor(n) }).get(n));
      }
      expect(itemsOf(set)).to.have.members([...model.values()]);
      const copy = mapSet(set, (item) => (item === model.get(toggles[0]) ? undefined : { term: item.term, item }));
      model.delete(toggles[0]);
      for (const n of toggles) expect(findIn(copy, termFor(n))?.item).to.equal(model.get(n));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
