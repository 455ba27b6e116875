import { expect } from "chai";
import { LimitError, PrologError, load } from "reprove";

const PATH = ":- dynamic(edge/2). :- table path/2. path(X, Y) :- edge(X, Y). path(X, Y) :- path(X, Z), edge(Z, Y).";
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const facts = (n, write) =>
  upTo(n)
    .map((i) => `${write(i)}.`)
    .join(" ");
const census = (live) => live.repairer.dependencies.tables.census;
const column = (view) => view.rows.map((row) => Object.values(row).join("-")).join(" ");

/** How many nodes of derivations a change makes. */
function work(live, change) {
  const before = census(live).made;
  expect(live.change(change).status).to.equal("accepted");
  return census(live).made - before;
}

describe("a live goal's tables", () => {
  it("re-prove only the actors whose answers changed, and say which table did", () => {
    const live = load(`${PATH} edge(a, b). edge(b, c). edge(x, y).`).open("@findall(_Y, path(a, _Y), A), @path(x, X)");
    expect(live.change({ assert: ["edge(a, c)"] }).proved).to.deep.equal([]);
    const { reasons } = live.change({ retract: ["edge(x, y)"], assert: ["edge(x, z)"] });
    expect(reasons.map(({ actor, cause, read }) => [actor, cause, read])).to.deep.equal([
      ["path(x,z)", "fact", "path(x,_)"],
    ]);
  });

  it("let an actor choose another answer by widening, and name the facts behind a refusal", () => {
    const live = load(`${PATH} edge(a, 1). edge(1, 2).`).open("@path(a, Y), @(Y >= Least)", { inputs: { Least: 1 } });
    expect(live.change({ set: { Least: 2 } }).changed).to.include("Y");
    expect(live.change({ retract: ["edge(1, 2)"] }).refusal.facts).to.include.members(["path(a,_)", "edge(1,_)"]);
    expect(live.get("Y")).to.equal(2);
  });

  it("find the next best answer when the best goes, and let no cycle keep it", () => {
    const live =
      load(`:- dynamic(road/3). :- table far(_, min). far(a, 0). far(Y, D) :- far(X, A), road(X, Y, B), D is A + B.
      road(a, b, 1). road(a, c, 9). road(b, c, 0). road(c, b, 0).`).open();
    const view = live.view("far(Y, D)");
    live.change({ retract: ["road(a, b, _)"] });
    expect(column(view)).to.equal("a-0 b-9 c-9");
    live.change({ retract: ["road(a, c, _)"] });
    expect(column(view)).to.equal("a-0");
  });

  it("go back down a chain of answers that each beat the one before", () => {
    const live = load(":- dynamic(step/2). :- table up(max). up(0). up(N) :- up(M), step(M, N).").open();
    const view = live.view("up(N)");
    live.change({ assert: ["step(0, 1)", "step(1, 2)", "step(2, 3)"] });
    expect(column(view)).to.equal("3");
    live.change({ retract: ["step(1, 2)"] });
    expect(column(view)).to.equal("1");
  });

  it("stop at a cell whose value stays", () => {
    const live = load(`:- dynamic(x/1). x(1). :- table v/2.
      v(0, V) :- x(X), V is sign(X). v(N, V) :- N > 0, M is N - 1, v(M, V).`).open("@v(500, V)");
    expect(work(live, { retract: ["x(_)"], assert: ["x(5)"] })).to.equal(1);
  });

  it("go on to the other rows when a negation has to wait for its table", () => {
    const live = load(`:- dynamic on/0, item/1, bad/1. :- table blocked/1. blocked(X) :- bad(X).
      item(1). item(2). item(3).`).open();
    for (const item of [1, 2, 3]) live.view(`blocked(${item})`);
    const view = live.view("on, item(X), \\+ blocked(X)");
    live.change({ assert: ["on", "bad(2)"] });
    expect(column(view)).to.equal("1 3");
  });

  it("follow a look-up that finds no fact, one, several or a rule", () => {
    const live = load(":- dynamic order/2, price/2. order(1, tea). order(2, tea).").open();
    const view = live.view("order(N, _Item), price(_Item, P)");
    const after = (change) => (live.change(change), column(view));
    expect(after({ assert: ["price(tea, 3)"] })).to.equal("1-3 2-3");
    expect(after({ assert: ["price(tea, 4)"] })).to.equal("1-3 1-4 2-3 2-4");
    expect(after({ retract: ["price(tea, _)"], rules: { sale: "price(_, P) :- member(P, [1, 2])." } })).to.equal(
      "1-1 1-2 2-1 2-2",
    );
  });

  it("keep what lies below a look-up when it gets a second fact", () => {
    const live = load(`:- dynamic user/1, group/2, file/2. user(ann). group(ann, big). file(small, 0).
      ${facts(500, (i) => `file(big, ${i})`)}`).open();
    live.view("user(U), group(U, G), file(G, F)");
    expect(work(live, { assert: ["group(ann, small)"] })).to.be.below(5);
  });

  it("keep the answers that rest on a look-up's only fact when it gets a second", () => {
    const live = load(`${PATH} ${facts(200, (i) => `edge(${i}, ${i + 1})`)}`).open();
    const view = live.view("path(0, Y)");
    expect(work(live, { assert: ["edge(1, aside)"] })).to.be.below(5);
    expect(view.size).to.equal(201);
  });

  it("do not prove a costly negation again when a later goal changes", () => {
    const live = load(`:- dynamic order/1, line/2, paid/1. order(1). ${facts(2000, (i) => `line(1, ${i})`)}`).open();
    const view = live.view("order(N), \\+ (line(N, _Count), _Count < 0), \\+ paid(N)");
    live.change({ assert: ["paid(1)"] }, { maxSteps: 100 });
    live.change({ retract: ["paid(1)"] }, { maxSteps: 100 });
    expect(column(view)).to.equal("1");
  });

  it("count each fact that they take as a step", () => {
    const live = load(`:- dynamic item/1. ${facts(500, (i) => `item(${i})`)}`).open();
    expect(() => live.view("item(I)", { maxSteps: 400 })).to.throw(LimitError);
    expect(live.view("item(I)", { maxSteps: 600 }).size).to.equal(500);
  });

  it("take a change that turns a dependency round, though it passes through a circle", () => {
    const live = load(`:- dynamic(flag/0). :- table a/0, b/0, on/0. on :- flag.
      a :- ( on -> \\+ b ; true ). b :- ( on -> true ; \\+ a ).`).open();
    const view = live.view("member(X, [a, b]), X");
    for (const [change, rows] of [
      [{ assert: ["flag"] }, "b"],
      [{ retract: ["flag"] }, "a"],
    ]) {
      live.change(change);
      expect(column(view)).to.equal(rows);
    }
  });

  it("refuse a change that an earlier actor forbids, though it gives a later table no end", () => {
    const live = load(
      `${PATH} edge(a, b). :- table depth/2. depth(a, 0). depth(Y, N) :- depth(X, M), edge(X, Y), N is M + 1.`,
    ).open("@(\\+ path(_X, _X)), @aggregate_all(max(_N), depth(_, _N), Deepest)");
    expect(live.change({ assert: ["edge(b, a)"] }).status).to.equal("refused");
    expect(work(live, { assert: ["edge(b, c)"] })).to.be.below(20);
    expect(live.get("Deepest")).to.equal(2);
  });

  it("recover from a circle that an actor caught", () => {
    const live = load(":- dynamic(move/2). :- table win/1. win(X) :- move(X, Y), \\+ win(Y). move(a, b).").open(
      "@catch((win(a) -> R = won ; R = lost), _, R = drawn)",
    );
    live.change({ assert: ["move(b, a)"] });
    expect(live.get("R")).to.equal("drawn");
    live.change({ retract: ["move(b, a)"], assert: ["move(b, c)"] });
    expect(live.get("R")).to.equal("lost");
  });

  it("let a view catch the circles of some calls, and go on following the others", () => {
    const live = load(`:- dynamic(move/2). :- table win/1. win(X) :- move(X, Y), \\+ win(Y).
      move(a, b). move(x, y). move(y, x).`).open();
    const view = live.view("move(X, _), catch(( win(X) -> R = won ; R = lost ), _, R = drawn)");
    expect(column(view)).to.equal("a-won x-drawn y-drawn");
    expect(work(live, { assert: ["move(b, c)"] })).to.be.within(1, 12);
    live.change({ retract: ["move(y, x)"] });
    expect(column(view)).to.equal("a-lost b-won x-won");
  });

  it("recover from a circle that a source's value made", async () => {
    let price = 9;
    const live = load(":- table loops/0. loops :- price(9), \\+ loops.", {
      sources: { "price/1": () => price },
    }).open();
    const view = live.view("loops");
    expect(view.error.message).to.match(/negation/);
    price = 1;
    await live.refresh();
    expect(view.error).to.equal(undefined);
    view.close();
    expect(live.sourceCalls()).to.deep.equal([]);
  });

  it("are as they were after a limit, wherever it strikes", () => {
    const live = load(`${PATH} ${facts(5, (i) => `edge(${i}, ${i + 1})`)}
      :- table far(_, min). far(0, 0). far(Y, D) :- far(X, A), edge(X, Y), D is A + 1.`).open(
      "@aggregate_all(max(_D), far(_, _D), Far)",
    );
    const views = ["path(0, Y), \\+ path(Y, 1)", "far(Y, D)"].map((goal) => live.view(goal));
    const state = () => [live.get("Far"), ...views.map(column), census(live).size];
    const [before, change] = [state(), { retract: ["edge(1, 2)"], assert: ["edge(0, 3)", "edge(5, 0)"] }];
    let maxSteps = 0;
    for (; ; maxSteps++) {
      try {
        live.change(change, { maxSteps });
        break;
      } catch (error) {
        expect(error).to.be.instanceOf(LimitError);
        expect(state()).to.deep.equal(before);
      }
    }
    expect(maxSteps).to.be.above(20);
    expect(state().slice(0, 3)).to.deep.equal([3, "1", "0-0 1-1 3-1 4-2 5-3"]);
  });

  it("follow a source, and let go of it with their last reader", async () => {
    const rates = { usd: 2, yen: 3 };
    const live = await load(":- dynamic(held/1). held(usd). held(yen).", {
      sources: { "rate/2": async (of) => rates[of] },
    }).openAsync("@aggregate_all(sum(_R), (held(_C), rate(_C, _R)), Sum)");
    rates.yen = 10;
    expect((await live.refresh()).reasons.map(({ cause, read }) => [cause, read])).to.deep.equal([
      ["source", "rate(yen,_)"],
    ]);
    expect(live.get("Sum")).to.equal(12);
    await live.changeAsync({ retract: ["held(yen)"] });
    expect(live.sourceCalls().map(({ args }) => args[0])).to.deep.equal(["usd"]);
  });

  it("are dropped with their last reader, even if they read each other", () => {
    const live = load(`:- dynamic(edge/2). :- table to/2. to(X, Y) :- edge(X, Y) ; edge(X, Z), to(Z, Y).
      edge(s, 0). ${facts(4, (i) => `edge(${i}, ${(i + 1) % 4})`)}`).open();
    const view = live.view("to(s, Y)");
    live.change({ retract: ["edge(s, 0)"] });
    expect(census(live).size).to.be.below(5);
    view.close();
    expect(census(live).size).to.equal(0);
  });
});

describe("a live goal's aggregates", () => {
  const OPERATIONS = ["count", "sum(X)", "max(X)", "min(X, K)", "max(X, K)", "bag(K-X)", "set(X)"];
  const VALUES = ["1", "1.0", "2 * 3", "0.1", "1.0e20", "-7", "2 ** 70", "a", "f(b)", "1 / 0", "_"];

  for (const operation of OPERATIONS)
    it(`give what plain Prolog gives for ${operation}, errors too`, () => {
      const goal = `catch(aggregate_all(${operation}, (w(K, X), true), R), error(E, _), R = E), numbervars(R, 0, _)`;
      const live = load(":- dynamic(w/2).").open(`@(${goal} -> true ; R = none)`);
      for (const n of upTo(120)) {
        const value = VALUES[(n * n + (n >> 2)) % (n < 60 ? 7 : VALUES.length)];
        live.change({ retract: [`w(${(n * 7) % 5}, _)`], assert: n % 3 === 0 ? [] : [`w(${n % 5}, ${value})`] });
        expect(live.text("R")).to.equal([...live.query(goal)][0]?.text.R ?? "none");
      }
    });

  it("do the same work for one row among many as among few", () => {
    const costs = [10, 1000].map((n) => {
      const live = load(`:- dynamic line/2, price/2, void/1. price(tea, 2). ${facts(n, (i) => `line(${i}, tea)`)}
        due(P) :- line(I, Item), \\+ void(I), price(Item, P).`).open(
        "@aggregate_all(sum(_P), due(_P), Sum), @aggregate_all(max(_I), line(_I, _), Last)",
      );
      const cost = work(live, { retract: [`line(${n - 1}, _)`], assert: ["void(3)", "line(-1, tea)"] });
      expect([live.get("Sum"), live.get("Last")]).to.deep.equal([2 * n - 2, n - 2]);
      return cost;
    });
    expect(costs[0]).to.equal(costs[1]).and.to.be.above(0);
  });

  it("prove a goal with effects again, whole and in order, also if a rule brings the effect", () => {
    const said = [];
    const live = load(":- dynamic n/1, seen/1. n(1). n(2).", { predicates: { "say/1": (x) => said.push(x) > 0 } }).open(
      "@findall(_X, seen(_X), L)",
    );
    live.change({ rules: { loud: "seen(X) :- n(X), say(X)." } });
    live.change({ assert: ["n(3)"] });
    expect(said).to.deep.equal([1, 2, 1, 2, 3]);
  });

  it("are proved again if they read the clock, a global variable or a random number", () => {
    const live = load(`:- dynamic(n/1). n(1). :- nb_setval(k, 1).`).open();
    const isKept = (goal) => {
      const before = census(live).made;
      live.view(`findall(x, (n(_), n(_), n(_), ${goal}), _)`);
      return census(live).made - before > 4;
    };
    const goals = ["_ is 1 + 2", "get_time(_)", "nb_getval(k, _)", "random(_)", "1 > random(5) - 9"];
    expect(goals.filter(isKept)).to.deep.equal(["_ is 1 + 2"]);
  });

  it("stop at a ball as plain Prolog does, and are kept once there is none", () => {
    const live = load(`:- dynamic(stop/1). stop(3). n(N) :- between(1, inf, N), \\+ \\+ stop(_).`).open(
      "@catch(findall(_N, (stop(_S), ( _S > 0 -> n(_N), _N = _S, throw(_N) ; _N = 0 )), R), R, true)",
    );
    expect([live.get("R"), census(live).size]).to.deep.equal([3, 0]);
    live.change({ retract: ["stop(_)"], assert: ["stop(0)"] });
    expect(live.get("R")).to.deep.equal([0]);
    expect(census(live).size).to.be.above(0);
  });

  it("keep nothing of a search that is far larger than the facts", () => {
    const live = load(":- dynamic(k/1). k(7).").open(
      "@aggregate_all(count, (between(1, 70000, _I), k(_K), _I mod _K =:= 0), N)",
    );
    live.change({ retract: ["k(_)"], assert: ["k(10)"] });
    expect([live.get("N"), census(live).size]).to.deep.equal([7000, 0]);
  });

  it("throw the error that plain Prolog meets first", () => {
    const live = load(":- dynamic(n/1). n(1).").open("@findall(_Y, (n(_X), ( atom(_X) -> throw(_X) ; _Y = _X )), L)");
    expect(() => live.change({ assert: ["n(z)", "n(a)"] })).to.throw(PrologError, /: z$/);
    expect(live.get("L")).to.deep.equal([1]);
  });

  it("are right below the depth to which derivations are kept", () => {
    const live = load(`:- dynamic(edge/2). ${facts(200, (i) => `edge(${i}, ${i + 1})`)}
      after(X, Y) :- edge(X, Y) ; edge(X, Z), after(Z, Y).`).open("@aggregate_all(count, after(0, _), N)");
    live.change({ retract: ["edge(150, _)"] });
    expect(live.get("N")).to.equal(150);
  });
});
