import { expect } from "chai";
import { load } from "reprove";
import { SharedTerms } from "../../../dist/actors/live/records/shared-terms.js";
import { TermPacker } from "../../../dist/actors/live/records/term-packer.js";
import { TermUnpacker } from "../../../dist/actors/live/records/term-unpacker.js";
import { splitList } from "../../../dist/machine/terms/expect.js";
import { list } from "../../../dist/machine/terms/term.js";
import { MemoryStore, lengthOf } from "../../support/records.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const SUM = "sum(End, 0) :- (var(End) ; End == []), !. sum([X|Xs], S) :- @sum(Xs, R), S is R + X.";
const EACH = "each([], _). each([_|Xs], T) :- @look(T), each(Xs, T).";

/** In each, as many actors as `L` has items share a term that is as long as `L`. */
const PROGRAMS = {
  "a ground list": `${SUM} go(L, S) :- sum(L, S).`,
  "a list with an unbound tail": `${SUM} go(L, S) :- append(L, _, Open), sum(Open, S).`,
  "a list that the actors bind": `copy([], []). copy([X|Xs], [X|Ys]) :- @copy(Xs, Ys). go(L, S) :- @copy(L, C), length(C, S).`,
  "a list that the actors read": `${EACH} look([_|_]). go(L, 1) :- @(T = L), each(L, T).`,
  "copies of one list": `${EACH} look(T) :- append(T, [], Copy), @true(Copy). true(_). go(L, 1) :- each(L, L).`,
  "a long atom, in calls of facts": `:- dynamic(look/1). look(_). ${EACH} go(L, 1) :- atomic_list_concat(L, item, A), each(L, A).`,
  "a list in the call of a source": `${EACH} look(T) :- size(T, _). go(L, 1) :- each(L, L).`,
  "a large integer": `${EACH} look(_). go(L, 1) :- length(L, N), I is 99999 ** N, each(L, I).`,
};
const GOAL = "@go(L, S), @(Y is X + 1)";
const open = (store, text, items = []) =>
  store.open(load(text, { sources: { "size/2": (all) => all.length } }), GOAL, { inputs: { L: items, X: 0 } });

describe("terms that the records of a goal share", () => {
  for (const [name, text] of Object.entries(PROGRAMS))
    it(`are stored once, and for as long as they are used: ${name}`, async () => {
      const [half, store, small] = [new MemoryStore(), new MemoryStore(), new MemoryStore()];
      await open(half, text, upTo(120));
      const first = await open(store, text, upTo(240));
      expect(lengthOf(store.records) / lengthOf(half.records)).to.be.within(1.7, 2.2);

      const live = await open(store, text);
      expect(live.getSnapshot().text).to.deep.equal(first.getSnapshot().text);
      await live.changeAsync({ set: { X: 1 } });
      expect(lengthOf(store.lastBatch)).to.be.below(600);
      await live.changeAsync({ set: { L: [7] } });
      expect(store.count("term")).to.equal(0);
      const fresh = await open(small, text, [7]);
      expect((await open(store, text)).get("S")).to.equal(fresh.get("S"));
    });

  it("are one object again after restoring, however long the chain of them", () => {
    const packer = new TermPacker(new SharedTerms());
    const rows = [list(upTo(100_000)), list([0, ...upTo(100_000)])].map((term) => packer.pack(term));
    const unpacker = new TermUnpacker(new TermPacker(new SharedTerms(packer.shared.edits())));
    const [short, long] = rows.map((each) => unpacker.last(each));
    const drop = (count, term) => upTo(count).reduce((rest) => rest.args[1], term);
    expect([drop(30, short) === drop(31, long), drop(99_999, short).args]).to.deep.equal([true, [100_000, "[]"]]);
  });

  it("are not written again for a longer list or a new fact, even after a reopening", async () => {
    const store = new MemoryStore();
    const start = () => store.open(load(":- dynamic(f/1)."), "@(L = [H|_])", { inputs: { L: upTo(1000) } });
    await start();
    const live = await start();
    await live.changeAsync({ set: { L: [0, ...upTo(1000)] }, assert: [`f([${upTo(1000).join()}])`] });
    expect(lengthOf(store.lastBatch)).to.be.below(2000);
    await live.changeAsync({ set: { L: [1] } });
    const again = await start();
    expect(splitList(again.facts()[0].args[0]).items).to.deep.equal(upTo(1000));
    await again.changeAsync({ retract: ["f(_)"] });
    expect(store.count("term")).to.equal(0);
  });

  it("keep the variables of a long fact apart, and together", async () => {
    const store = new MemoryStore();
    const start = () =>
      store.open(
        load(`:- dynamic(f/3). f(X, [Y, ${upTo(50).join()}, X], Y).`),
        "@(f(A, [First|_L], b), last(_L, Last))",
        { inputs: { A: "a" } },
      );
    await start();
    const live = await start();
    await live.changeAsync({ set: { A: "other" } });
    expect([live.get("First"), live.get("Last")]).to.deep.equal(["b", "other"]);
  });

  it("are not unfolded", async () => {
    const store = new MemoryStore();
    const text = "e(0, a) :- !. e(N, f(T, T)) :- M is N - 1, e(M, T). t(_). go(_, 1) :- e(60, T), @t(T).";
    await open(store, text);
    expect([(await open(store, text)).get("S"), lengthOf(store.records) < 4000]).to.deep.equal([1, true]);
  });
});
