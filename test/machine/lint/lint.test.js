import { expect } from "chai";
import { load } from "reprove";
import { lint } from "../../../dist/machine/lint/lint.js";

const HOST = { predicates: { "role/2": () => false }, sources: { "profile/2": () => null } };

const findings = (source) => lint(load(source, HOST).world);

/** A `§` marks where each finding must point. */
function expectMarked(marked, rule) {
  const places = marked
    .split("\n")
    .flatMap((line, i) => [...line.matchAll(/§/g)].map(({ index }, earlier) => [rule, i + 1, index + 1 - earlier]));
  expect(findings(marked.replaceAll("§", "")).map(({ rule, line, column }) => [rule, line, column])).to.deep.equal(
    places,
  );
}

const CASES = {
  "undefined-predicate": [
    "p(U) :- §membr(U, [a]).",
    "p :- q(a),\n  §q,\n  q(q),\n  §q.\nq(_).",
    "p(L) :- findall(X, ( §a(X) ; \\+ §b(X) ), L), setof(X, Y^ §c(X, Y), _).",
    "p(L) :- maplist(§a, L), foldl([X, A, B] >> §b(X, A, B), L, 0, _), call(§c(1), 2).",
    "p :- catch(§a, _, §b), m: §c, @ §d.",
    "s --> [a], §t, { §u }.\np(L) :- phrase(( s, [b], \\+ §v, {s(_, _)} ), L).",
    ":- dynamic(d/0).\nd :- §a.",
    "p(1) & (p(X) :- §a(X)).",
    "p :- ( a => a, §b ).",
    "p(X) :- role(X, _), profile(X, _).",
    ":- dynamic(d/1).\n:- multifile(m/1).\np :- d(_), m(_).",
    "p :- assertz(met(a)), asserta((ok :- true)), met(_), ok, §met.",
    "keep(F) :- assertz(F).\np :- keep(seen(a)), seen(_), §other(_).",
    "p :- current_predicate(hook/1), hook(_).",
    "p :- ( [a(1), (b(X) :- a(X))] => q ).\nq :- b(_).",
    "p(Url) :- ( mod(Url) => a, q ).\nq :- b.\nr :- §c.",
    "p(X) :- source_status(profile(X, _), _), source_status(§profil(X, _), _), source_status(§q(X), _).\nq(_).",
    "clear :- retractall(sen(_)).\nkeep(F) :- assertz(F).\np(X) :- \\+ §sen(X).",
    "p(G) :- G, call(G, 1), X = missing(1), write(X).",
  ],
  "never-equal": [
    'p(U) :- U §\\== "eve".',
    'p(U) :- "eve" §\\= U.',
    'p(U) :- U §\\== "".',
    'p(U, Act) :- Act = drop, U §= "eve".',
    "p(A, no) :- A §= true.\np(_, yes).",
    'title(T) :- T = "Home".\nshown(S) :- S = true.\nlabel(N, L) :- L = "none", N = 0.',
    'p(Tags) :- \\+ §member("spam", Tags).\nq(Tags) :- §memberchk("ham", Tags).',
    'p(U) :- findall(R, role(U, R), Rs), \\+ §memberchk("temp", Rs).',
    'p(In) :- findall(W, word(In, W), Ws), memberchk("if", Ws).\nword([C|Cs], [C|Cs]).',
    'p(A) :- atom_codes(A, Cs), memberchk("if", [Cs]).\nq(C) :- L = "aeiou", \\+ memberchk(C, L).',
    'p(H) :- \\+ §bad(H).\nbad(H) :- listed(H).\nlisted("a.test").\nall(Hs) :- findall(H, bad(H), Hs).',
    'p(H) :- \\+ §bad(H).\nbad(H) :- ( H = "a.test" ; H = "b.test" ).',
    'p(H) :- atom_codes(H, Cs), \\+ bad(Cs).\nbad(Cs) :- listed(Cs).\nlisted("a.test").',
    'p(V) :- \\+ set(mode, V).\nq(V) :- \\+ §set(title, V).\nset(mode, dark).\nset(title, "Home").',
    '§p("root", _) :- !, fail.\n§p(_, true) :- write(no), !, false.\np("Home", 1) :- !.',
    'p(H) :- §listed(H, _), !, fail.\nq(H) :- ( §listed(H, _) -> fail ; true ).\nlisted("a.test", 1).',
    'p(H) :- hosts(L), ( §member(H, L) -> write(no) ; true ).\nhosts([local, "a.test"]).',
    'p(H) :- member(X, ["a.test"]), X §\\== H.',
    'p(K, V) :- set(K, X), X == V.\nset(mode, dark).\nset(title, "Home").',
    '§p("", missing).\nq([], none).\nr("", 0).\nr("a", 1).\ns(1, "").',
    'p(R) :- R §\\= get("/admin", _).\nq(A, B) :- A/B §== x/"y".\nr(O) :- O \\= verbose(true).',
    'p(Hs) :- exclude([H] >> (H §== "a.test"), Hs, _).\nq(L) :- maplist([X] >> (X = "a"), L).',
    ":- dynamic(box/2).\np :- §box(agreed, false).",
    ":- dynamic(box/1).\np :- box(true).\nq :- maplist(assertz, [box(true)]).",
    ":- dynamic(box/1).\np :- box(true).\nq :- ( box(true) => p ).",
    ":- dynamic(box/1).\nbox(false).\np :- box(B), B == js(true).",
    ':- dynamic(box/2).\nbox(list, []).\np :- §box(city, "Rome").\nq :- box(list, L), L == "".',
    ':- dynamic(box/2).\nbox(_, "none").\np :- box(city, C), C == "none".',
    ':- dynamic(box/2).\nput(F) :- assertz(F).\np :- §box(city, "Rome").',
    ':- dynamic(box/2).\nput(F) :- assertz(F).\np :- put(box(city, "Rome")), box(city, "Rome").',
    'item(1, "Tea", hot).\np(N) :- item(_, N, K), K §\\== "hot", N \\== "Tea".\nq :- \\+ §item(_, _, "hot").',
    'same(X, X).\np :- same("a", Y), Y == "a".',
    "p(A, B) :- A §== true,\n  B §\\== false, B §\\= null.",
    "p(A, R) :- ( A §= true -> R = yes ; R = no ).",
    'p(U) :- \\+ §member(U, [ann, "eve"]).',
    'p(U) :- atom(U), §memberchk(U, ["eve"]).',
    'p(U) :- q(U).\nq(U) :- r(U).\nr(U) :- U §\\== "eve".',
    'p([U|Us]) :- U §\\== "eve", p(Us).\np([]).',
    'p(Us) :- forall(member(U, Us), U §\\== "eve").',
    'p(Us, Ok) :- include(q, Us, Ok).\nq(U) :- U §\\== "eve".',
    'p(U) :- downcase_atom(U, L), L §\\== "eve".',
    'p(U) :- log("checking"), log(U), format("~w", [U]), U §\\== "eve".\nlog(X) :- write(X).',
    'p :- role(_, R), R §\\== "guest".',
    "p(U) :- profile(U, json(Fields)), §memberchk(admin=true, Fields).",
    "p(U) :- U §= json([admin=true]).",
    '§p(json([name="eve"])).',
    ":- dynamic(user/2).\np(U) :- user(U, A), A §== true.\nq(U) :- user(U, A), A §= true.",
    ':- dynamic(user/2).\np(U) :- \\+ §user(U, "guest").',
    'banned("eve").\np(U) :- \\+ §banned(U).',
    'user(ann).\np :- user(U), U §\\== "eve".',
    'p :- q(ann).\nq(U) :- U §\\== "eve".',
    'p(U) :- @(U §\\== "eve").',
    ':- set_prolog_flag(double_quotes, chars).\np(U) :- U §\\== "eve".',
    ':- set_prolog_flag(double_quotes, atom).\np(U) :- U \\== "eve".',
    "p(U, A) :- U \\== eve, A == js(true).",
    "p(A) :- A == true ; A == js(true).",
    "p(Ids) :- Ids == [101, 118].",
    'p(A) :- atom_codes(A, Cs), Cs == "abc".',
    'p(A, Cs) :- atom_codes(A, Cs), q(Cs).\nq(Cs) :- Cs \\== "abc".',
    "p(X) :- ( X > 0 -> Flag = true ; Flag = false ), Flag == true.",
    "p(X, R) :- X > 0, !, R = true.\np(_, false).\nq(X) :- p(X, R), R == true.",
    "p(U, A) :- ( role(U, Found) -> true ; Found = false ), A = Found.",
    "bool(B) :- member(B, [true, false]).\nboth(B) :- B = true ; B = false.",
    "p :- q(true).\nq(V) :- V == true.",
    ":- dynamic(verbose/1).\nset :- assertz(verbose(true)).\np :- verbose(V), V == true.",
    "solve(G) :- G == true, !.\nsolve(G) :- clause(G, B), solve(B).",
    's --> "a", word(W), { W == "if" }.\nword([C|Cs]) --> [C], word(Cs).\nword([]) --> [].',
    'p(X) :- Greeting = "hello", format(Greeting), append(X, _, Y), Y == "ab".',
  ],
  "no-actor": [
    "p(X) :- §@(X > 0), !, @(X < 9).",
    "p(X) :- ( §@(X > 0) -> @(X < 9) ; @true ).",
    "p :- ( @true ; true, ! ).\nq :- §@true, ( fail, ! ; true ).",
    "s(X, yes) :- t(X), !.\ns(_, no).\nt(X) :- u(X).\nu(X) :- §@(X > 0).",
    "s(X) :- t(X), \\+ t(X).\nt(X) :- @(X > 0).",
    ":- table(p/1).\np(X) :- §@(X = 1), q(X).\nq(X) :- §@(X > 0).",
    "(p(1) :- §@true) & p(2).",
    "even(0).\neven(N) :- @(M is N - 1), odd(M).\nodd(N) :- @(M is N - 1), even(M).",
  ],
};

describe("lint", () => {
  for (const [rule, cases] of Object.entries(CASES))
    describe(rule, () => {
      for (const marked of cases) it(marked.replaceAll("\n", " "), () => expectMarked(marked, rule));
    });

  it("points into a rule among many facts", () => {
    expectMarked(`${"f(1).\n".repeat(5000)}g. p(U) :-\n  f(_), U §\\== "eve".\nh.`, "never-equal");
  });

  it("says what was meant", () => {
    const text = 'p(U, A) :- membr(U, []).\nq(U, A) :- U \\== "Eve", A == true.\nr :- once(s).\ns :- @true.';
    expect(findings(text).map(({ message }) => message)).to.deep.equal([
      "membr/2 is not defined; did you mean member/2?",
      "\"Eve\" is a list, which no JavaScript string equals; write 'Eve'",
      "true is an atom, which JavaScript's true never equals; write js(true)",
      "this @ makes no actor when reached from the call at program:3, which is inside once/1",
    ]);
  });

  it("says where a text is written that is compared elsewhere", () => {
    const [{ message }] = findings('p(H) :- \\+ bad(H).\nbad(H) :- listed(H).\nlisted("x").');
    expect(message).to.equal('"x" at program:3 is a list, which no JavaScript string equals; write x');
  });

  it("places each of many findings in one clause", () => {
    const goals = Array.from({ length: 3000 }, (_, i) => `\n  ( §gone${i}, X §== "a${i}" )`);
    const found = findings(`p(X) :- ${goals.join(";").replaceAll("§", "")}.`);
    const places = goals.flatMap((goal, i) => [`${i + 2}:5`, `${i + 2}:${goal.lastIndexOf("§") - 1}`]);
    expect(found.map(({ line, column }) => `${line}:${column}`)).to.deep.equal(places);
  });

  describe("redefined-library", () => {
    const between = (first, second) =>
      findings([
        { name: "a.pl", text: first },
        { name: "b.pl", text: second },
      ]).map(({ rule, file, line }) => `${rule} ${file}:${line}`);
    const caller = "p(U) :- \\+ member(U, [eve]), member(_, []).";

    it("points once at the file that has taken the name, whichever is loaded first", () => {
      expect(between(caller, "\nmember(bob, staff).")).to.deep.equal(["redefined-library b.pl:2"]);
      expect(between("member(bob, staff).", caller)).to.deep.equal(["redefined-library a.pl:1"]);
      expect(between(caller, ":- dynamic(member/2).")).to.deep.equal(["redefined-library b.pl:1"]);
    });

    it("lets a file use its own version", () => {
      expect(between(`member(bob, staff).\n${caller}`, "q :- p(_), memberchk(a, [a]).")).to.deep.equal([]);
    });
  });

  describe("agrees with the machine on whether an @ makes an actor in", () => {
    // prettier-ignore
    const goals = [
      "g", "g, !", "!, g", "(g, ! ; true)", "(g ; !)", "(g -> true)", "(g *-> true ; true)", "(true -> g)", "(true *-> g)",
      "call(g)", "call((g, !))", "call(g), call(!)", "m:g", "@g", "\\+ \\+ g", "not(not(g))", "once(g)", "ignore(g)",
      "forall(g, true)", "forall(true, g)", "catch(g, _, true)", "catch(throw(a), _, g)", "assertion(g)", "time(g)",
      "call_cleanup(g, true)", "call_cleanup(true, g)", "setup_call_cleanup(g, true, true)", "with_output_to(atom(_), g)",
      "findall(1, g, _)", "findall(1, g, _, _)", "bagof(1, g, _)", "setof(1, _^g, _)", "aggregate(count, g, _)",
      "aggregate_all(count, g, _)", "maplist(g, [1])", "foldl(g, [1], 0, _)", "scanl(g, [1], 0, _)", "include(g, [1], _)",
      "exclude(g, [1], _)", "convlist(g, [1], _)", "partition(g, [1], _, _)", "partition(g, [1], _, _, _)",
      "predsort(g, [1, 2], _)", "max_member(g, _, [1, 2])", "min_member(g, _, [1, 2])", "map_list_to_pairs(g, [1], _)",
      "list_to_assoc([a-1], A), map_assoc(g, A)", "list_to_assoc([a-1], A), map_assoc(g, A, _)", "phrase(g, _, _)",
      "phrase((g, !), _, _)", "maplist([_] >> g, [1])", "(a => g)", "exists(_, g)",
    ];
    for (const goal of goals)
      it(goal, () => {
        // Only the version of g that the goal calls is defined, as any other would be a way in.
        const [{ message }] = findings(`main :- ${goal}.`);
        const head = [
          "g",
          "g(_)",
          goal.startsWith("partition") ? "g(_, <)" : "g(_, _)",
          goal.startsWith("predsort") ? "g(<, _, _)" : "g(_, _, _)",
        ][/^g\/(\d)/.exec(message)[1]];
        const program = load(`main :- ${goal}.\n${head} :- @leaf.\nleaf.`, { errorOutput() {} });
        const made = [];
        const onStep = (event) => event.step === "New1" && made.push(event.change);
        const [answer] = program.query("main", { onStep });
        expect(answer).not.to.equal(undefined);
        expect(lint(program.world).length).to.equal(made.some((each) => each.includes("leaf")) ? 0 : 1);
      });
  });

  it("takes a very long body, a very deep term and many rules", () => {
    const rules = Array.from({ length: 5000 }, (_, i) => `p${i}(U) :- p${i + 1}(U).`).join("\n");
    const deep = `d(X) :- X = ${"f(".repeat(50_000)}a${")".repeat(50_000)}, ${"atom(X), ".repeat(20_000)}missing.`;
    const found = findings(`${rules}\np5000(U) :- U \\== "eve".\n${deep}`);
    expect(found.map(({ rule, line }) => [rule, line])).to.deep.equal([
      ["never-equal", 5001],
      ["undefined-predicate", 5002],
    ]);
  });
});
