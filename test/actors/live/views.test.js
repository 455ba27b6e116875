import { expect } from "chai";
import { LimitError, PrologError, load } from "reprove";

const DUE = ":- dynamic(due/2). due(1, 10). due(2, 90). due(3, 20).";
const ids = (rows) => rows.map(({ I }) => I);

function listen(view) {
  const heard = [];
  view.subscribe(({ added, removed }) => heard.push([ids(added), ids(removed)]));
  return heard;
}

/** A goal whose next `changeAsync` of `Gate` waits until `open` is called. */
async function gated(text) {
  const gate = {};
  const wait = (n) => n === 0 || new Promise((resolve) => ([gate.open, gate.isWaiting] = [resolve, true]));
  gate.live = await load(text, { predicates: { "wait/1": wait } }).openAsync("@wait(Gate)", { inputs: { Gate: 0 } });
  gate.start = async (change) => {
    gate.report = gate.live.changeAsync({ ...change, set: { Gate: 1 } });
    while (!gate.isWaiting) await new Promise(setImmediate);
  };
  return gate;
}

describe("a view", () => {
  it("has frozen, distinct rows of the variables that are shown", () => {
    const view = load(`${DUE} due(1, 11).`)
      .open()
      .view("due(I, _Days), _Days > Least, L = [I]", { inputs: { Least: 0 } });
    expect(view.rows).to.deep.equal([1, 2, 3].map((I) => ({ I, L: [I] })));
    expect([view.rows, ...view.rows].every(Object.isFrozen)).to.equal(true);
    expect(view.text[0]).to.deep.equal({ I: "1", L: "[1]" });
  });

  it("has one empty row if its goal holds and has no variable", () => {
    const live = load(DUE).open();
    const view = live.view("due(_, 90)");
    expect(view.rows).to.deep.equal([{}]);
    live.change({ retract: ["due(2, _)"] });
    expect(view.rows).to.deep.equal([]);
  });

  it("keeps its order, its rows' identity and its snapshot", () => {
    const live = load(DUE).open();
    const view = live.view("due(I, D)", { orderBy: ["-D"] });
    const [before, deltas] = [view.getSnapshot(), []];
    view.subscribe((delta) => deltas.push(delta));
    live.change({ retract: ["due(1, 10)"], assert: ["due(1, 10)"] });
    expect(view.getSnapshot()).to.equal(before);
    live.change({ retract: ["due(3, _)"], assert: ["due(4, 5)", "due(0, 90)"] });
    expect(ids(view.rows)).to.deep.equal([0, 2, 1, 4]);
    expect(deltas).to.have.length(1);
    expect([view.rows[1], deltas[0].removed[0], ...deltas[0].added]).to.have.ordered.members([
      before[0],
      before[1],
      view.rows[0],
      view.rows[3],
    ]);
    expect(deltas[0].text.removed).to.deep.equal([{ I: "3", D: "20" }]);
  });

  it("tells of the difference that new inputs make, and loses a field that becomes an input", () => {
    const view = load(DUE)
      .open()
      .view("due(I, D), D > Least", { inputs: { Least: 15 }, orderBy: ["D"] });
    const heard = listen(view);
    view.set({ Least: 5 });
    view.set({ D: 90 });
    expect(heard).to.deep.equal([
      [[1], []],
      [[2], [1, 3, 2]],
    ]);
    expect(view.rows).to.deep.equal([{ I: 2 }]);
  });

  it("tells of its error, and then of all that changed meanwhile", () => {
    const live = load(DUE).open();
    const view = live.view("due(I, _D), 1 / _D > 0");
    const heard = listen(view);
    for (const fact of ["due(4, 0)", "due(5, 1)"]) live.change({ assert: [fact] });
    expect(view.error).to.be.instanceOf(PrologError);
    live.change({ retract: ["due(4, _)", "due(1, _)"] });
    expect([heard, view.error]).to.deep.equal([
      [
        [[], []],
        [[5], [1]],
      ],
      undefined,
    ]);
  });

  it("refuses nothing while its goal is in a circle", () => {
    const live = load(":- dynamic(move/2). :- table win/1. win(X) :- move(X, Y), \\+ win(Y). move(1, 2).").open();
    const view = live.view("win(I)");
    expect(live.change({ assert: ["move(2, 1)"] }).status).to.equal("accepted");
    expect([ids(view.rows), view.error.term.args[0].name]).to.deep.equal([[1], "circular_negation"]);
    live.change({ retract: ["move(1, 2)"] });
    expect([ids(view.rows), view.error]).to.deep.equal([[2], undefined]);
  });

  it("stays as it was if new inputs meet a limit", () => {
    const view = load("")
      .open()
      .view("between(1, N, I)", { inputs: { N: 2 } });
    expect(() => view.set({ N: "inf" }, { maxSteps: 500 })).to.throw(LimitError);
    expect(ids(view.rows)).to.deep.equal([1, 2]);
  });

  it("is up to date when any subscriber runs, and its deltas come in order whatever they do", () => {
    const live = load(DUE).open("@aggregate_all(count, due(_, _), N)");
    const view = live.view("due(I, _D), _D > Least", { inputs: { Least: 15 } });
    const sizes = [];
    live.subscribe(() => sizes.push(view.size, live.view("due(I, _)").size));
    view.subscribe(({ added }) => ids(added).includes(4) && view.set({ Least: 50 }));
    const heard = listen(view);
    live.change({ assert: ["due(4, 30)"] });
    expect([sizes, heard]).to.deep.equal([
      [3, 4],
      [
        [[4], []],
        [[], [3, 4]],
      ],
    ]);
  });

  for (const isAccepted of [true, false])
    it(`can be opened and set while a change is under way that is then ${isAccepted ? "accepted" : "refused"}`, async () => {
      const gate = await gated(DUE);
      const early = gate.live.view("due(I, _D), _D > Least", { inputs: { Least: 50 } });
      await gate.start({ assert: ["due(4, 30)"] });
      const late = gate.live.view("due(I, _)");
      early.set({ Least: 15 });
      expect([ids(early.rows), ids(late.rows)]).to.deep.equal([
        [2, 3],
        [1, 2, 3],
      ]);
      gate.open(isAccepted);
      await gate.report;
      await gate.live.changeAsync({ retract: ["due(2, _)"] });
      expect([ids(early.rows), ids(late.rows)]).to.deep.equal(
        isAccepted
          ? [
              [3, 4],
              [1, 3, 4],
            ]
          : [[3], [1, 3]],
      );
    });

  it("waits for a source in its asynchronous forms", async () => {
    const live = load(DUE, { sources: { "twice/2": async (n) => 2 * n } }).open();
    expect(() => live.view("twice(1, I)")).to.throw(TypeError, /promise/);
    const view = await live.viewAsync("twice(N, I)", { inputs: { N: 1 } });
    await view.setAsync({ N: 4 });
    expect(ids(view.rows)).to.deep.equal([8]);
  });

  it("keeps its last rows when it or its goal is closed", () => {
    const live = load(DUE).open();
    const [first, second] = [live.view("due(I, _)"), live.view("due(I, _)")];
    const heard = listen(first);
    first.close();
    live.change({ retract: ["due(1, _)"] });
    live.close();
    expect([heard, first.size, second.size, second.closed]).to.deep.equal([[], 3, 2, true]);
    for (const use of [() => first.set({}), () => live.view("true")]) expect(use).to.throw(/closed/);
  });

  it("rejects bad arguments", () => {
    const live = load(DUE).open();
    expect(() => live.view("due(I, ")).to.throw(PrologError);
    expect(() => live.view("due(I, _)", { inputs: { J: 1 } })).to.throw(RangeError, /no variable J/);
    expect(() => live.view("due(I, _)", { orderBy: ["-J"] })).to.throw(RangeError, /ordered by J/);
    expect(() => live.view("due(I, _)", { orderBy: "I" })).to.throw(TypeError, /array/);
  });
});

describe("a live goal's query", () => {
  it("sees the facts of the moment it was made, whatever changes while it is read", () => {
    const live = load(DUE).open();
    live.change({ assert: ["due(4, 1)"] });
    const seen = [];
    for (const { values } of live.query("due(I, _), aggregate_all(count, due(_, _), N)")) {
      const id = Number(values.I);
      live.change({ retract: [`due(${id}, _)`], assert: [`due(${10 + id}, 0)`, "due(0, 0)"] });
      seen.push([values.I, values.N]);
    }
    expect(seen).to.deep.equal([1, 2, 3, 4].map((id) => [id, 4]));
  });

  it("sees nothing of a change that is under way, and can change nothing", async () => {
    const gate = await gated(DUE);
    await gate.start({ retract: ["due(1, _)"], assert: ["due(4, 30)"], rules: { all: "due(9, 9)." } });
    expect([ids([...gate.live.query("due(I, _)")].map(({ values }) => values)), gate.live.rules]).to.deep.equal([
      [1, 2, 3],
      {},
    ]);
    expect(() => [...gate.live.query("assertz(due(5, 5))")]).to.throw(PrologError, /permission/);
    gate.open(true);
    await gate.report;
  });
});

describe("a set of rules", () => {
  const STAFF = ":- dynamic may/1, boss/2. :- table may/1. staff(1). boss(1, 2). boss(2, 3). boss(3, 1).";

  it("may be recursive, is replaced whole, and leaves the other sets", () => {
    const live = load(STAFF).open();
    const view = live.view("may(I)");
    const heard = listen(view);
    live.change({ rules: { base: "may(P) :- staff(P).", chain: "may(Q) :- may(P), boss(P, Q). may(7)." } });
    live.change({ retract: ["may(7)"] });
    live.change({ rules: { chain: "may(Q) :- boss(1, Q), !. may(8)." } });
    live.change({ rules: { base: null, absent: null } });
    expect(heard).to.deep.equal([
      [[1, 2, 3, 7], []],
      [[], [7]],
      [[], [3]],
      [[], [1]],
    ]);
    expect(Object.keys(live.rules)).to.deep.equal(["chain"]);
  });

  it("is taken back with a refused change", () => {
    const live = load(STAFF).open("@(\\+ may(3))");
    live.change({ rules: { policy: "may(P) :- staff(P)." } });
    expect(live.change({ rules: { policy: "may(P) :- boss(_, P)." } }).status).to.equal("refused");
    expect(live.rules).to.deep.equal({ policy: "may(P) :- staff(P)." });
    live.change({ rules: { policy: null } });
    expect([...live.query("may(_)")]).to.deep.equal([]);
  });

  it("has every fault of its text reported with its line, and runs no directive", () => {
    const live = load(STAFF).open();
    let diagnostics;
    try {
      live.change({ rules: { policy: "may(1).\n:- halt.\nstaff(2).\nmay(X) :- X = .\nmay(_) :- 3." } });
    } catch (error) {
      ({ diagnostics } = error);
    }
    expect(diagnostics.map(({ file, line }) => `${file}:${line}`)).to.deep.equal(
      [2, 3, 4, 5].map((n) => `policy:${n}`),
    );
    expect(() => live.change({ rules: { policy: 3 } })).to.throw(TypeError, /Prolog text/);
  });
});
