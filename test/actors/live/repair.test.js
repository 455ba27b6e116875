import { expect } from "chai";
import { Compound, LimitError, NoAnswerError, PrologError, Unbound, load } from "../../../dist/actors/index.js";

/** Opens a goal whose program may call `ran(Tag)`, so that counts of proofs do not rest on the machine's own report. */
function open(text, goal, inputs, { predicates, ...options } = {}) {
  const tags = [];
  const ran = (tag) => tags.push(tag) > 0;
  const live = load(text, { predicates: { "ran/1": ran, ...predicates } }).open(goal, { inputs, ...options });
  const attempt = (change, status) => {
    tags.length = 0;
    const report = live.change(change);
    expect(report.status, JSON.stringify(change)).to.equal(status);
    return { ...report, ran: tags.join(" "), values: live.getSnapshot().values };
  };
  return { live, accept: (change) => attempt(change, "accepted"), refuse: (change) => attempt(change, "refused") };
}

const rejection = (promise) =>
  promise.then(
    () => expect.fail("The promise should have been rejected."),
    (error) => error,
  );

const ROOM = `
  area(W, D, A) :- ran(area), W > 0, A is W * D.
  tins(A, T) :- ran(tins), T is (A + 9) // 10.
  sign(Name, Sign) :- ran(sign), upcase_atom(Name, Sign).`;
const room = (options) =>
  open(ROOM, "@area(W, D, A), @tins(A, T), @sign(Name, Sign)", { W: 3, D: 4, Name: "hall" }, options);

describe("a live goal", () => {
  describe("is local", () => {
    it("re-proves the readers of what changed, and nobody else", () => {
      const { accept } = room();
      expect(accept({ set: { W: 6 } })).to.deep.include({
        ran: "area tins",
        changed: ["W", "A", "T"],
        proved: ["area(6,4,24)", "tins(24,3)"],
      });
      expect(accept({ set: { Name: "den" } })).to.deep.include({ ran: "sign", changed: ["Name", "Sign"] });
    });

    it("stops at an actor that makes the same values", () => {
      expect(room().accept({ set: { W: 4, D: 3 } }).ran).to.equal("area");
    });

    it("proves nothing for a change that alters nothing", () => {
      const { accept } = room();
      for (const change of [{}, { set: { W: 3 } }, { unset: ["A"] }, { unset: ["W"], set: { W: 3 } }])
        expect(accept(change)).to.deep.include({ ran: "", changed: [], proved: [] });
    });

    it("does not count passing a variable on as reading it", () => {
      const { accept } = open(
        "outer(X, Y) :- ran(outer), @inner(X, Y). inner(X, Y) :- ran(inner), Y is -X.",
        "@outer(X, Y)",
        { X: 1 },
      );
      expect(accept({ set: { X: 2 } })).to.deep.include({ ran: "inner", values: { X: 2, Y: -2 } });
    });

    it("takes as many steps among 2,000 bystanders as among 2", () => {
      const steps = (n) => {
        let count = 0;
        const text = "idle(0) :- !. idle(N) :- @true, M is N - 1, idle(M).";
        const { accept } = open(
          text,
          `idle(${n}), @(Y is X + 1), idle(${n})`,
          { X: 1 },
          { bigSteps: true, onStep: () => count++ },
        );
        count = 0;
        accept({ set: { X: 2 } });
        return count;
      };
      expect(steps(1000)).to.equal(steps(1)).and.above(0);
    });
  });

  describe("is glitch-free", () => {
    it("proves each actor once, when paths of different lengths meet", () => {
      const text = "inc(Tag, X, Y) :- ran(Tag), Y is X + 1. gap(X, Y) :- G is Y - X, ran(G).";
      const { accept } = open(text, "@inc(a, X, A), @inc(b, A, B), @inc(c, B, C), @gap(X, C)", { X: 0 });
      expect(accept({ set: { X: 100 } }).ran).to.equal("a b c 3");
    });

    it("applies the inputs and facts of one change together", () => {
      const text = ":- dynamic(seat/2). seat(ann, 1). find(Who, N) :- ran(Who), seat(Who, N).";
      const { accept } = open(text, "@find(Who, N)", { Who: "ann" });
      const { ran, values } = accept({ set: { Who: "bo" }, retract: ["seat(_, _)"], assert: ["seat(bo, 2)"] });
      expect([ran, values.N]).to.deep.equal(["bo", 2]);
    });
  });

  describe("is sound", () => {
    const FEES = {
      "a clause that failed before a cut": "fee(Age, 0) :- Age < 6, !. fee(_, 9).",
      "a head that did not match": "fee(3, 0) :- !. fee(_, 9).",
      "a negation": "fee(Age, 9) :- \\+ Age < 6. fee(Age, 0) :- Age < 6.",
      "a condition": "fee(Age, F) :- ( Age < 6 -> F = 0 ; F = 9 ).",
      "a findall that found nothing": "fee(Age, F) :- findall(x, Age < 6, L), length(L, N), F is 9 - 9 * N.",
      "a goal that threw": "fee(Age, F) :- catch(( Age < 6 -> F = 0 ; throw(pay) ), pay, F = 9).",
    };
    for (const [where, text] of Object.entries(FEES))
      it(`counts a read in ${where}`, () => {
        const { accept } = open(text, "@fee(Age, F)", { Age: 40 });
        expect([3, 40, 3].map((Age) => accept({ set: { Age } }).values.F)).to.deep.equal([0, 9, 0]);
      });

    const COMMITTED = {
      "a cut to its right": "may(A, yes) :- adult(A), !. may(_, no).",
      "a condition": "may(A, R) :- ( adult(A) -> R = yes ; R = no ).",
      "a negation": "may(A, R) :- ( \\+ adult(A), R = no ; \\+ \\+ adult(A), R = yes ).",
      once: "may(A, R) :- once(( adult(A), R = yes ; R = no )).",
      findall: "may(A, R) :- findall(yes, adult(A), L), append(L, [no], [R|_]).",
      forall: "may(A, R) :- ( forall(member(X, [A]), adult(X)) -> R = yes ; R = no ).",
    };
    for (const [where, text] of Object.entries(COMMITTED))
      it(`makes no actor of an @ under ${where}`, () => {
        const { live, accept } = open(`adult(A) :- @(A >= 18). ${text}`, "@may(A, R)", { A: 9 });
        expect([20, 9, 30].map((A) => accept({ set: { A } }).values.R)).to.deep.equal(["yes", "no", "yes"]);
        expect(live.size).to.equal(2);
      });

    it("counts finding a variable unbound as a read", () => {
      const { accept } = open("", "@( var(Nick) -> Shown = guest ; Shown = Nick )");
      expect(accept({ set: { Nick: "kit" } }).values.Shown).to.equal("kit");
      expect(accept({ unset: ["Nick"] }).values).to.include({ Shown: "guest" });
    });

    it("hides from an actor what is bound to its right", () => {
      const { accept } = open("", "@( var(Y) -> Seen = no(X) ; Seen = yes ), @(Y is X)", { X: 1 });
      expect(accept({ set: { X: 2 } }).values.Seen).to.deep.equal(new Compound("no", [2]));
    });

    it("follows a goal that has no @ at all", () => {
      expect(open("", "Y is X * X", { X: 2 }).accept({ set: { X: 5 } }).values.Y).to.equal(25);
    });
  });

  describe("widens", () => {
    const VANS =
      "van(V, Load) :- ran(van), member(V-Load, [small-5, medium-10, large-20]). driver(D) :- ran(driver), member(D, [al, bea]).";
    const vans = () => open(VANS, "@van(V, _Load), @driver(D), @(Crates =< _Load)", { Crates: 1 });

    it("to the maker of a value that no longer does, and to no bystander", () => {
      const { ran, values } = vans().accept({ set: { Crates: 15 } });
      expect([ran, values.V]).to.deep.equal(["van", "large"]);
    });

    it("only when it must, so that an answer that holds is kept", () => {
      const { accept } = vans();
      accept({ set: { Crates: 15 } });
      expect(accept({ set: { Crates: 1 } })).to.deep.include({ ran: "", changed: ["Crates"] });
    });

    it("through several makers", () => {
      const { accept, refuse } = open("", "@between(1, 9, A), @(B is A * A), @(C is B + 1), @(C >= Least)", {
        Least: 0,
      });
      expect(accept({ set: { Least: 50 } }).values.A).to.equal(7);
      expect(refuse({ set: { Least: 83 } }).values.A).to.equal(7);
    });

    it("to a parent that had another clause", () => {
      const { accept } = open("post(G, letter) :- @(G =< 100). post(G, parcel) :- @(G > 100).", "@post(G, As)", {
        G: 20,
      });
      expect([500, 20].map((G) => accept({ set: { G } }).values.As)).to.deep.equal(["parcel", "letter"]);
    });

    it("to an earlier actor that could have bound a variable", () => {
      const { accept } = open("", "@( true ; Key = spare ), @( Door == open ; nonvar(Key) )", { Door: "open" });
      expect(accept({ set: { Door: "shut" } }).values.Key).to.equal("spare");
    });

    it("past an error that a kept value caused", () => {
      const { accept } = open("", "@member(Unit, [1, one]), @( Style == words -> atom(Unit) ; _ is Unit + 1 )", {
        Style: "words",
      });
      expect(accept({ set: { Style: "digits" } }).values.Unit).to.equal(1);
    });
  });

  describe("reads facts", () => {
    const DESKS = `:- dynamic(desk/2). desk(ann, 1). desk(bo, 2). wall(north).
      at(Who, D) :- ran(Who), ( desk(Who, N) -> D = N ; D = home ).`;
    const desks = () => open(DESKS, "@at(ann, A), @at(bo, B), @at(cy, C)");

    it("by key, also where it found nothing", () => {
      const { accept } = desks();
      expect(accept({ retract: ["desk(bo, _)"] })).to.deep.include({ ran: "bo", changed: ["B"] });
      expect(accept({ assert: ["desk(cy, 7)"] })).to.deep.include({ ran: "cy", values: { A: 1, B: "home", C: 7 } });
      expect(accept({ assert: ["desk(dee, 8)"], retract: ["desk(eve, _)"] }).ran).to.equal("");
    });

    it("by a key in any argument", () => {
      const { accept } = open(
        `${DESKS} users(N, L) :- ran(N), findall(W, desk(W, N), L).`,
        "@users(1, X), @users(2, Y)",
      );
      expect(accept({ assert: ["desk(cy, 2)"] })).to.deep.include({
        ran: "2",
        values: { X: ["ann"], Y: ["bo", "cy"] },
      });
    });

    it("through clause/2 and a goal built at run time", () => {
      const { accept } = open(DESKS, "@clause(desk(ann, A), true), @(_G =.. [desk, ann, B], call(_G))");
      expect(accept({ retract: ["desk(ann, _)"], assert: ["desk(ann, 5)"] }).values).to.deep.equal({ A: 5, B: 5 });
    });

    it("given as terms, whose text stays text", () => {
      const { live, accept } = desks();
      const odd = "1). desk(bo, 9";
      const change = {
        retract: [new Compound("desk", [new Unbound("_"), 1])],
        assert: [new Compound("desk", ["ann", odd])],
      };
      expect(accept(change).values).to.deep.equal({ A: odd, B: 2, C: "home" });
      expect(live.facts()).to.have.length(2);
    });

    it("of its own, apart from other goals and from queries", () => {
      const program = load(":- dynamic(n/1). n(1).");
      const [one, two] = [0, 1].map(() =>
        program.open("@findall(N-Tag, n(N), L), length(L, Count)", { inputs: { Tag: "a" } }),
      );
      one.change({ assert: ["n(2)", "n(3)"] });
      const [{ values }] = program.query("assertz(n(4)), findall(N, n(N), L)");
      for (const live of [one, two]) live.change({ set: { Tag: "b" } });
      expect([one.get("Count"), two.get("Count"), values.L]).to.deep.equal([3, 1, [1, 4]]);
    });

    for (const effect of [
      "assertz(desk(cy, 3))",
      "asserta(desk(cy, 3))",
      "retract(desk(ann, _))",
      "retractall(desk(_, _))",
      "abolish(desk/2)",
    ])
      it(`but may not ${effect}`, () => {
        const { live } = open(DESKS, `@( Go == yes -> ${effect} ; true )`, { Go: "no" });
        const permission = (error) => error instanceof PrologError && error.term.args[0].name === "permission_error";
        expect(() => live.change({ set: { Go: "yes" } }))
          .to.throw()
          .that.satisfies(permission);
        expect(live.facts()).to.have.length(2);
      });
  });

  describe("keeps children", () => {
    const WORDS = `
      letters(Words, Sum) :- ran(parent), each(Words, Ns), sum_list(Ns, Sum).
      each([], []). each([W|Ws], [N|Ns]) :- @count(W, N), each(Ws, Ns).
      count(W, N) :- ran(W), atom_length(W, N).`;
    const words = () => open(WORDS, "@letters(Words, Sum)", { Words: ["to", "be", "free"] });

    it("whose goals come again, in any order", () => {
      const { accept } = words();
      expect(accept({ set: { Words: ["not", "to", "be", "free"] } }).ran).to.equal("parent not");
      const { ran, values, proved } = accept({ set: { Words: ["free", "to"] } });
      expect([ran, values.Sum, proved]).to.deep.equal(["parent", 6, ["letters([free,to],6)"]]);
    });

    it("and retires the rest", () => {
      const { live, accept } = words();
      for (let n = 0; n < 100; n++) accept({ set: { Words: ["to", `w${n}`] } });
      expect([live.size, live.actors().length]).to.deep.equal([4, 4]);
    });

    it("but not one whose reads changed too", () => {
      const text = ":- dynamic(rate/1). rate(2). pay(H, P) :- H > 0, @rate(R), P is H * R.";
      const { accept } = open(text, "@pay(H, P)", { H: 1 });
      expect(accept({ set: { H: 10 }, retract: ["rate(_)"], assert: ["rate(3)"] }).values.P).to.equal(30);
    });

    it("and finds a kept child's other answers, earlier ones included", () => {
      const { accept } = open("root(Square, N) :- @between(1, 9, N), N * N =:= Square.", "@root(Square, N)", {
        Square: 25,
      });
      expect([64, 4].map((Square) => accept({ set: { Square } }).values.N)).to.deep.equal([8, 2]);
    });
  });

  describe("with :=", () => {
    const THEMES = `
      theme(T) :- member(T, [light, dark, sepia]). ink(light, black). ink(dark, white). ink(sepia, brown).
      prefer(Wish, T) :- ( Wish == none -> true ; T := Wish ).`;
    const themes = () => open(THEMES, "@theme(T), @ink(T, Ink), @prefer(Wish, T)", { Wish: "none" });

    it("overrides earlier actors, follows the new value, and withdraws", () => {
      const { accept } = themes();
      const inks = ["dark", "sepia", "none", "dark"].map((Wish) => accept({ set: { Wish } }).values.Ink);
      expect(inks).to.deep.equal(["white", "brown", "black", "white"]);
    });

    it("is refused a value that an earlier actor cannot prove", () => {
      expect(themes().refuse({ set: { Wish: "neon" } }).values).to.include({ T: "light", Wish: "none" });
    });

    it("cannot override an input", () => {
      const { accept, refuse } = themes();
      accept({ set: { T: "sepia" } });
      refuse({ set: { Wish: "dark" } });
      expect(accept({ set: { Wish: "dark" }, unset: ["T"] }).values.Ink).to.equal("white");
    });
  });

  describe("is atomic", () => {
    const RISKY = `:- dynamic(note/1). note(old).
      act(rest). act(divide) :- _ is 1 // 0. act(spin) :- spin. act(host) :- explode. spin :- spin.`;
    const predicates = { "explode/0": () => JSON.parse("{") };
    const ENDINGS = {
      "an error": ["divide", {}, PrologError],
      "a host predicate that throws": ["host", {}, PrologError],
      "a limit on steps": ["spin", { maxSteps: 5000 }, LimitError],
      "a limit on time": ["spin", { timeout: 20 }, LimitError],
      "an aborted signal": ["rest", { signal: AbortSignal.abort(new URIError("Stop.")) }, URIError],
    };
    for (const [ending, [Act, limits, kind]] of Object.entries(ENDINGS))
      it(`after ${ending}`, () => {
        const { live, accept } = open(
          RISKY,
          "@findall(N-X, note(N), Notes), @act(Act)",
          { X: 1, Act: "rest" },
          { predicates },
        );
        const before = live.getSnapshot();
        expect(() =>
          live.change({ set: { X: 2, Act }, retract: ["note(old)"], assert: ["note(new)"] }, limits),
        ).to.throw(kind);
        expect(live.getSnapshot()).to.equal(before);
        expect(live.inputs).to.deep.equal({ X: 1, Act: "rest" });
        accept({ set: { X: 3 } });
        expect(live.text("Notes")).to.equal("[old-3]");
      });

    it("after a refusal, down to the order of its facts", () => {
      const { live, accept, refuse } = open(
        ":- dynamic(n/1). n(1). n(2). n(3).",
        "@findall(N, (n(N), N > Min), [H|T])",
        { Min: 0 },
      );
      refuse({ retract: ["n(1)"], assert: ["n(4)"], set: { Min: 9 } });
      expect(accept({ set: { Min: -1 } }).values).to.include({ H: 1 });
      expect(live.get("T")).to.deep.equal([2, 3]);
    });

    it("and gives each change the whole of its limits", () => {
      const { live, accept } = open(
        "down(0) :- !. down(N) :- M is N - 1, down(M).",
        "@down(N)",
        { N: 0 },
        { maxSteps: 2000 },
      );
      for (let N = 300; N < 330; N++) accept({ set: { N } });
      expect(() => live.change({ set: { N: 5000 } })).to.throw(LimitError);
      expect(live.change({ set: { N: 5000 } }, { maxSteps: 100_000 }).status).to.equal("accepted");
    });

    const BAD = [
      [{ set: { Nobody: 1 } }, RangeError],
      [{ unset: ["Nobody"] }, RangeError],
      [{ set: { X: new Unbound("V") } }, TypeError],
      [{ set: { X: undefined } }, TypeError],
      [{ sett: { X: 2 } }, TypeError],
      [{ unset: "X" }, TypeError],
      [{ assert: "note(a)" }, TypeError],
      [{ assert: ["note(a)", "note("] }, PrologError],
      [{ assert: ["note(a). note(b)"] }, PrologError],
      [{ assert: ["note(a)", "act(fly)"] }, PrologError],
      [{ retract: ["note(old)", "act(rest)"] }, PrologError],
      [{ assert: ["unheard_of(1)"] }, PrologError],
    ];
    for (const [change, kind] of BAD)
      it(`when ${JSON.stringify(change)} is a ${kind.name}`, () => {
        const { live, accept } = open(RISKY, "@findall(N-X, note(N), Notes)", { X: 1 });
        expect(() => live.change({ set: { X: 2 }, ...change })).to.throw(kind);
        expect(live.get("X")).to.equal(1);
        accept({ set: { X: 3 } });
        expect(live.text("Notes")).to.equal("[old-3]");
      });
  });

  describe("explains", () => {
    const LIFT = ":- dynamic(limit/2). limit(lift, 400). safe(Kg) :- limit(lift, Max), Kg =< Max.";
    const lift = () => open(LIFT, "@(Kg is People * 80), @atom(Floor), @safe(Kg)", { People: 2, Floor: "top" });

    it("which read made each actor run again", () => {
      const { accept } = lift();
      const [input, variable] = accept({ set: { People: 3 } }).reasons;
      expect(input).to.include({ cause: "input", read: "People", was: "2", now: "3" });
      expect(variable).to.include({ actor: "safe(240)", cause: "variable", read: "Kg", was: "160", now: "240" });
      const [fact] = accept({ retract: ["limit(_, _)"], assert: ["limit(lift, 500)"] }).reasons;
      expect(fact.cause).to.equal("fact");
      expect(fact.message).to.include("limit(lift,");
    });

    it("that an actor is new, or was freed by widening", () => {
      const { accept } = open("", "@member(X, [1, 2]), @( X >= Least, ( X > 1 -> @atom(big) ; true ) )", { Least: 1 });
      const { reasons, proved } = accept({ set: { Least: 2 } });
      expect(reasons.map(({ actor }) => actor)).to.deep.equal(proved);
      const causeOf = (goal) => reasons[proved.indexOf(goal)].cause;
      expect([causeOf("member(2,[1,2])"), causeOf("atom(big)")]).to.deep.equal(["widening", "new"]);
    });

    it("a refusal, by the actor that failed and what it depended on", () => {
      const { refusal, changed } = lift().refuse({ set: { People: 6 } });
      expect(refusal).to.deep.include({ actor: "safe(480)", inputs: ["People"] });
      expect(refusal.facts.join()).to.match(/^limit\(lift,\w+\)$/);
      expect(refusal.message).to.include("safe(480)").and.include("People");
      expect(changed).to.deep.equal([]);
    });

    it("why it cannot be opened", () => {
      const opening = () => open(LIFT, "@safe(Kg)", { Kg: 900 });
      expect(opening)
        .to.throw(NoAnswerError)
        .with.property("refusal")
        .that.deep.includes({ actor: "safe(900)", inputs: ["Kg"] });
    });
  });

  describe("has snapshots", () => {
    it("that keep their identity until the answer changes", () => {
      const { live, accept, refuse } = room();
      const { getSnapshot } = live;
      const first = getSnapshot();
      accept({ set: { W: 3 } });
      refuse({ set: { W: 0 } });
      expect(getSnapshot()).to.equal(first);
      accept({ set: { W: 5 } });
      expect(getSnapshot()).to.not.equal(first);
      expect(getSnapshot()).to.equal(getSnapshot());
    });

    it("that hold their own values, however late they are read", () => {
      const { live } = room();
      const snapshots = [5, 6, 7].map((W) => (live.change({ set: { W } }), live.getSnapshot()));
      live.close();
      expect(snapshots.map(({ values }) => values.A)).to.deep.equal([20, 24, 28]);
    });

    it("that a host predicate sees as they were before the change", () => {
      const seen = [];
      const predicates = { "peek/1": (y) => y === 2 || seen.push(live.get("Y")) > 0 };
      const { live } = open("", "@(Y is X + 1), @peek(Y), @(Z is Y + 1)", { X: 1 }, { predicates });
      live.change({ set: { X: 5 } });
      expect([seen, live.get("Z")]).to.deep.equal([[2], 7]);
    });
  });

  describe("tells subscribers", () => {
    it("once for each change that alters the answer, until they leave", () => {
      const { live } = room();
      const heard = [];
      const { subscribe } = live;
      const leave = subscribe(({ changed }) => heard.push([changed[0], live.get("A")]));
      for (const W of [5, 5, 0, 6]) live.change({ set: { W } });
      leave();
      live.change({ set: { W: 7 } });
      expect(heard).to.deep.equal([
        ["W", 20],
        ["W", 24],
      ]);
    });

    it("and runs a subscriber's change after all have heard the present one", () => {
      const { live } = room();
      const heard = [];
      live.subscribe(() => live.get("W") > 9 && heard.push(live.change({ set: { W: 9 } }).status));
      live.subscribe(() => heard.push(live.get("W")));
      expect(live.change({ set: { W: 50 } }).status).to.equal("accepted");
      expect(heard).to.deep.equal(["queued", 50, 9]);
    });

    it("and hands onError the refusal of a queued change, whose caller has gone", () => {
      const errors = [];
      const { live, accept } = room({ onError: (error) => errors.push(error.cause.inputs) });
      live.subscribe(() => live.change({ set: { W: 0 } }));
      expect(accept({ set: { W: 5 } }).values.W).to.equal(5);
      expect(errors).to.deep.equal([["W"]]);
    });

    it("without using the stack for a long run of such changes", () => {
      const { live } = open("", "@(Y is X + 1)", { X: 0 });
      live.subscribe(() => live.get("X") < 5000 && live.change({ set: { X: live.get("Y") } }));
      live.change({ set: { X: 1 } });
      expect(live.get("X")).to.equal(5000);
    });

    it("and hands onError what one throws, or what its change throws", () => {
      const errors = [];
      const { live, accept } = room({ onError: (error) => errors.push(error.constructor) });
      const heard = [];
      live.subscribe(() => JSON.parse("{"));
      live.subscribe(() => live.change({ set: { D: "deep" } }));
      live.subscribe(() => heard.push(live.get("A")));
      expect(accept({ set: { W: 5 } }).values.A).to.equal(20);
      expect([heard, errors]).to.deep.equal([[20], [SyntaxError, PrologError]]);
    });
  });

  describe("waits for the host", () => {
    /** `quote/2` doubles a number on a later turn of the event loop, and never answers for 0. */
    async function quotes() {
      const quote = (n) => new Promise((resolve) => n !== 0 && setImmediate(resolve, [n, 2 * n]));
      const program = load("spin :- spin.", { predicates: { "quote/2": quote } });
      return program.openAsync("@quote(N, Q), @( N < 0 -> spin ; N < 100 ), @atom(Tag)", {
        inputs: { N: 1, Tag: "a" },
      });
    }

    it("and shows the last answer meanwhile", async () => {
      const live = await quotes();
      const pending = live.changeAsync({ set: { N: 4 } });
      await Promise.resolve();
      expect(live.get("Q")).to.equal(2);
      expect((await pending).changed).to.deep.equal(["N", "Q"]);
      expect(live.get("Q")).to.equal(8);
    });

    it("only in the asynchronous forms", async () => {
      const live = await quotes();
      expect(() => live.change({ set: { N: 4 } })).to.throw(/changeAsync/);
      expect(live.get("N")).to.equal(1);
      expect(() => open("", "@later", {}, { predicates: { "later/0": async () => true } })).to.throw(/openAsync/);
    });

    it("and runs changes in the order asked, whatever becomes of each", async () => {
      const live = await quotes();
      const heard = [];
      live.subscribe(() => heard.push(`${live.text("Q")}${live.text("Tag")}`));
      const pending = [2, 500, new Unbound("V"), 3].map((N) => live.changeAsync({ set: { N } }));
      expect(live.change({ set: { Tag: "b" } }).status).to.equal("queued");
      const results = await Promise.allSettled([...pending, live.changeAsync({ set: { N: 4 } })]);
      const outcomes = results.map(({ value, reason }) => value?.status ?? reason.name);
      expect(outcomes).to.deep.equal(["accepted", "refused", "TypeError", "accepted", "accepted"]);
      expect(heard).to.deep.equal(["4a", "6a", "6b", "8b"]);
    });

    for (const [doing, N] of Object.entries({ waits: 0, computes: -1 })) {
      it(`and can be aborted while it ${doing}`, async () => {
        const live = await quotes();
        const controller = new AbortController();
        const aborted = rejection(live.changeAsync({ set: { N } }, { signal: controller.signal }));
        const next = live.changeAsync({ set: { Tag: "b" } });
        setTimeout(() => controller.abort(), 20);
        expect(await aborted).to.equal(controller.signal.reason);
        await next;
        expect(live.getSnapshot().values).to.deep.equal({ N: 1, Q: 2, Tag: "b" });
      });

      it(`and can be closed while it ${doing}`, async () => {
        const live = await quotes();
        const pending = [N, 2].map((value) => rejection(live.changeAsync({ set: { N: value } })));
        setTimeout(() => live.close(), 20);
        for (const error of await Promise.all(pending)) expect(error.message).to.match(/closed/);
      });
    }
  });

  it("takes no change once closed, and keeps its last answer", async () => {
    const { live } = room();
    live.close();
    live.close();
    expect([live.closed, live.get("A")]).to.deep.equal([true, 12]);
    expect(() => live.change({ set: { W: 1 } })).to.throw(/closed/);
    expect((await rejection(live.changeAsync({ set: { W: 1 } }))).message).to.match(/closed/);
  });

  it("knows its variables, and takes inputs for hidden ones", () => {
    const { live, accept } = open("", "@(Y is _X + 1)", { _X: 1 });
    expect(live.names).to.deep.equal(["Y"]);
    expect(accept({ set: { _X: 2 } })).to.deep.include({ changed: ["Y"], values: { Y: 3 } });
    for (const name of ["Z", "constructor"]) expect(() => live.get(name)).to.throw(RangeError);
  });

  describe("under the paper's strategy", () => {
    const paper = { strategy: "paper" };
    const PETS =
      "pet(P) :- ran(pet), member(P, [cat, dog]). :- dynamic(toy/1). toy(ball). game(T) :- ran(game), toy(T).";
    const pets = () => open(PETS, "@pet(P), @game(T)", {}, paper);

    it("re-proves the actors that conflict with an input", () => {
      const { accept, refuse } = pets();
      expect(accept({ set: { P: "cat" } }).ran).to.equal("");
      const { ran, reasons } = accept({ set: { P: "dog" } });
      expect([ran, reasons[0].cause]).to.deep.equal(["pet", "conflict"]);
      expect(refuse({ set: { P: "emu" } }).values.P).to.equal("dog");
    });

    it("keeps the actors' values when an input is unset", () => {
      const { accept } = pets();
      accept({ set: { P: "dog" } });
      expect(accept({ unset: ["P"] })).to.deep.include({ ran: "", values: { P: "dog", T: "ball" } });
    });

    it("re-proves the readers of a fact", () => {
      const { ran, values } = pets().accept({ retract: ["toy(ball)"], assert: ["toy(rope)"] });
      expect([ran, values.T]).to.deep.equal(["game", "rope"]);
    });

    it("is held to an old child's value, where the informed strategy is not", () => {
      const text = "side(S) :- @(S = left) ; @(S = right).";
      open(text, "@side(S)", {}, paper).refuse({ set: { S: "right" } });
      open(text, "@side(S)").accept({ set: { S: "right" } });
    });
  });

  describe("does not use the stack", () => {
    it("for a chain of 20,000 actors", () => {
      const text = "relay(0, X, X) :- !. relay(N, X, Z) :- @succ(X, Y), M is N - 1, relay(M, Y, Z).";
      const { values, proved } = open(text, "relay(20000, In, Out)", { In: 0 }).accept({ set: { In: 5 } });
      expect(values.Out).to.equal(20_005);
      expect(proved.filter((goal) => goal.startsWith("succ("))).to.have.length(20_000);
    });

    it("to reach, keep or retire actors nested 20,000 deep", () => {
      const text = `
        box(0, X, Y) :- !, ran(core), Y is -X. box(N, X, Y) :- M is N - 1, @box(M, X, Y).
        lid(Mode, X, Y) :- ( Mode == shut -> Y = none ; @box(20000, X, Y) ).`;
      const { live, accept } = open(text, "@lid(Mode, X, Y)", { Mode: "open", X: 1 });
      expect(accept({ set: { X: 2 } })).to.deep.include({ ran: "core", proved: ["box(0,2,-2)"] });
      expect(accept({ set: { Mode: "ajar" } }).ran).to.equal("");
      expect(accept({ set: { Mode: "shut" } }).values.Y).to.equal("none");
      expect(live.size).to.equal(2);
    });
  });
});

describe("an error in a repair", () => {
  it("is blamed on a kept child that might have bound the variable", () => {
    const live = load("").open("@(Y = 1 ; Y = 0), @(@member(Y, [0, I]), I < 5)", { inputs: { I: 0 } });
    expect(live.change({ unset: ["I"] }).status).to.equal("accepted");
  });
});

describe("an override in a parent that is proved again", () => {
  it("proves a child that follows it once, and only if the value differs", () => {
    const seen = [];
    const program = load("w(80). w(_). h(W) :- tick(W). g(V, K) :- @w(W), @h(W), W := V, K > 0.", {
      predicates: { "tick/1": (value) => seen.push(value) > 0 },
    });
    const live = program.open("@g(V, K)", { inputs: { V: 100, K: 1 } });
    seen.length = 0;
    live.change({ set: { V: 120 } });
    live.change({ set: { K: 2 } });
    expect(seen).to.deep.equal([120]);
  });
});
