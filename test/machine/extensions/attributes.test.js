import { expect } from "chai";
import { load } from "reprove";
import { WAYS } from "../../support/prolog.js";

const t = String.raw;

const PROGRAM = t`
  first(a) :- !.
  first(b).
  woken_first(a, Y) :- Y == 1.
  typed(a, Y) :- integer(Y).
  typed(b, _).
  typed(c, Y) :- Y > 0.
  tested_later(X, Y, R) :- true, ( X = a, Y == 1 -> R = yes ; R = no ).

  among(X, Values) :- put_attr(Y, among, Values), X = Y.
  among:attr_unify_hook(Values, Other) :-
      (   nonvar(Other) -> memberchk(Other, Values)
      ;   get_attr(Other, among, Others) -> intersection(Values, Others, Both), Both \== [], put_attr(Other, among, Both)
      ;   put_attr(Other, among, Values)
      ).
  among:attribute_goals(X, [among(X, Values)|Rest], Rest) :- get_attr(X, among, Values).
  noisy:attr_unify_hook(Word, _) :- write(Word).

  :- dynamic(edge/2).
  edge(a, b). edge(b, a). edge(b, c).
  :- table(path/2).
  path(X, Y) :- dif(X, Y), ( edge(X, Y) ; path(X, Z), edge(Z, Y) ).
  :- table(open_ended/1).
  open_ended(X) :- dif(X, a).
`;

/** Each row is a goal, and then all its answers, each after what was written on the way to it. */
const CASES = {
  dif: [
    ["dif(X, a), member(X, [a, b])", "X = b"],
    ["dif(X, Y), X = Z, Y = Z"],
    ["dif(f(X, Y), f(a, b)), X = a", "X = a, dif(f(a,Y),f(a,b))"],
    ["dif(f(X, Y), f(a, b)), Y = c, X = a", "X = a, Y = c"],
    ["dif(f(X, a), f(Y, b)), X = Y", "X = _, Y = _"],
    ["dif(X, f(X)), X = 1", "X = 1"],
    ["dif(1, 1.0), dif(a, b)", "true"],
    ["dif(X, 1), between(1, 2, X)", "X = 2"],
    [t`dif(X, a), X \= a`, "dif(X,a)"],
    [t`dif(X, a), X \= b`],
    ["dif(X, a), subsumes_term(X, a)"],
    ["dif(X, a), subsumes_term(f(X), f(b))", "dif(X,a)"],
    ["dif(_X, a), catch(catch(throw(a), b, true), a, true)", "dif(_,a)"],
  ],
  freeze: [
    ["freeze(X, write(x)), write(a), X = 1, write(b)", "axb X = 1"],
    ["freeze(X, member(Y, [1, 2])), X = a", "X = a, Y = 1", "X = a, Y = 2"],
    ["freeze(X, write(1)), freeze(X, write(2)), X = Y, write(0), Y = a", "012 X = a, Y = a"],
    ["freeze(X, !), member(X, [1, 2])", "X = 1", "X = 2"],
    ["catch((freeze(X, throw(up)), X = 1), Ball, true)", "X = _, Ball = up"],
    ["freeze(X, p(Y)), Y = f(X)", "Y = f(X), freeze(X,p(f(X)))"],
    ["freeze(X, Y = f(V)), X = 1, V = g(X)", "X = 1, Y = f(g(1)), V = g(1)"],
    ["freeze(G, write(w)), G = write(x), G", "wx G = write(x)"],
    ["freeze(_X, p), frozen(_X, freeze(_Y, G)), _X == _Y", "G = p, freeze(_,p)"],
  ],
  when: [
    ["when((nonvar(X) ; nonvar(Y)), write(w)), X = 1, Y = 2", "w X = 1, Y = 2"],
    ["when(ground(X-Y), write(w)), X = f(Z), Y = 2, write(a), Z = 1", "aw X = f(1), Y = 2, Z = 1"],
    ["when(?=(_X, _Y), write(w)), _X = f(_), write(a), _Y = g(_)", "aw true"],
    ["when((nonvar(X), nonvar(Y)), p), X = 1", "X = 1, when((nonvar(1),nonvar(Y)),p)"],
    ["catch(when(var(1), true), error(E, _), true)", "E = domain_error(when_condition,var(1))"],
    ["catch(when(_, true), error(E, _), true)", "E = instantiation_error"],
  ],
  "woken goals come before a cut or a test": [
    ["dif(X, a), first(X)", "X = b"],
    ["freeze(X, Y = 1), woken_first(X, Y)", "X = a, Y = 1"],
    ["freeze(X, write(X)), once(typed(X, foo))", "ab X = b"],
    ["freeze(X, write(X)), findall(X, typed(X, 0), L), X = d", "abcd X = d, L = [a,b]"],
    ["freeze(X, Y = 1), tested_later(X, Y, R)", "X = a, Y = 1, R = yes"],
    ["dif(X, a), memberchk(X, [a, b, c])", "X = b"],
  ],
  "a program's own attributes": [
    ["among(X, [a, b, c]), member(X, [d, c])", "X = c"],
    ["among(X, [a, b, c]), among(Y, [b, c, d]), X = Y", "Y = X, among(X,[b,c])"],
    ["put_attr(X, noisy, hi), among(X, [a]), X = a", "hi X = a"],
    ["put_attr(X, noisy, hi)", "put_attr(X,noisy,hi)"],
    [t`put_attr(_X, noisy, hi), attvar(_X), del_attr(_X, noisy), \+ attvar(_X), _X = 1`, "true"],
    ["put_attr(_X, m, 1), (put_attr(_X, m, 2), fail ; get_attrs(_X, A)), del_attrs(_X)", "A = att(m,1,[])"],
    ["catch(put_attr(a, m, 1), error(E, _), true)", "E = uninstantiation_error(a)"],
  ],
  copies: [
    ["findall(_X, dif(_X, a), [Y]), member(Y, [a, b])", "Y = b"],
    ["dif(_X, a), copy_term(_X, Y), member(Y, [a, b]), _X = c", "Y = b"],
    ["among(_X, [b]), copy_term(_X, a)"],
    ["dif(_X, a), copy_term_nat(_X, a), _X = b", "true"],
    ["among(_X, [b]), copy_term(_X, y, Goals), _X = b", "Goals = [among(y,[b])]"],
    ["freeze(_X, _Y = 1), dif(_Y, 2), term_attvars(_X, [_, _]), _X = a", "true"],
    ["dif(_X, o), call_residue_vars((dif(_, a), dif(_Y, b), _Y = c), [V]), member(V, [a, z]), _X = p", "V = z"],
    ["call_residue_vars((dif(_X, a), call_residue_vars((dif(_, b), fail ; true), In)), [V]), V = c", "In = [], V = c"],
    ["unifiable(f(_X, 1), f(2, _Y), [_B = 1, _A = 2]), _A-_B == _X-_Y", "true"],
  ],
  tables: [
    ["path(a, Y)", "Y = b", "Y = c"],
    ["dif(Y, b), path(a, Y)", "Y = c"],
    ["catch(open_ended(_), error(type_error(T, _), _), true)", "T = free_of_attvar"],
  ],
};

describe("attributed variables", () => {
  for (const [topic, rows] of Object.entries(CASES))
    describe(topic, () => {
      for (const [goal, ...expected] of rows)
        it(goal, () => {
          for (const [way, [loading, asking]] of Object.entries(WAYS)) {
            let written = "";
            const program = load(PROGRAM, {
              ...loading,
              output: (text) => (written += text),
            });
            const found = [];
            for (const answer of program.query(goal, asking)) {
              found.push(`${written} ${answer.toString().replace(/_G\d+/g, "_")}`.trim());
              written = "";
            }
            expect(found, way).to.deep.equal(expected);
          }
        });
    });

  it("lists an answer's waiting goals, with the names that its text has", () => {
    const answer = load("").first("dif(X, a), Y = f(X)");
    expect(answer.residue).to.deep.equal([`dif(${answer.text.X},a)`]);
    expect(answer.text.Y).to.equal(`f(${answer.text.X})`);
    expect(JSON.parse(JSON.stringify(answer)).residue).to.deep.equal(answer.residue);
    expect(load("").first("dif(X, a), X = b").residue).to.equal(undefined);
  });

  it("wakes goals in code that was compiled before any could wait", () => {
    const program = load("first(a) :- !. first(b).");
    expect(program.first("first(X)").values).to.deep.equal({ X: "a" });
    expect(program.first("dif(X, a), first(X)").values).to.deep.equal({ X: "b" });
  });

  it("takes steps in proportion to a long list that is filled in cell by cell", () => {
    const goal = "numlist(1, 50000, _L), length(_V, 50000), dif([a|_V], [a|_L]), when(ground(_V), true)";
    expect(load("").holds(`${goal}, maplist(=, _V, _L)`, { maxSteps: 2_000_000 })).to.equal(false);
  });

  it("runs a long chain of goals that wake each other", () => {
    const program = load("chain(0, X, X) :- !. chain(N, X, Z) :- freeze(X, Y = X), M is N - 1, chain(M, Y, Z).");
    expect(program.first("chain(100000, X, Z), X = go").values.Z).to.equal("go");
  });

  it("aliases many frozen variables in steps that grow with their number", () => {
    const program = load("wait(X) :- freeze(X, true). alias([_]). alias([X, Y|Rest]) :- X = Y, alias([Y|Rest]).");
    const goal = "length(_L, 50000), maplist(wait, _L), reverse(_L, _R), alias(_R), _L = [go|_]";
    expect(program.holds(`\\+ \\+ (${goal})`, { maxSteps: 5_000_000 })).to.equal(true);
  });

  it("shows attributes within the query's limits", () => {
    const program = load("m:attribute_goals(_) --> { repeat, fail }.");
    expect(() => program.first("put_attr(X, m, 1)", { maxSteps: 10_000 }).residue).to.throw(/10,?000 steps/);
  });

  it("stops an endless round of wake-ups at the limit", () => {
    const program = load("spin(X) :- freeze(X, (spin(Y), Y = 1)).");
    expect(() => program.first("spin(X), X = 1", { maxSteps: 10_000 })).to.throw(/step/);
  });

  it("leaves a program its own dif/2", () => {
    expect(load("dif(own, own).").first("dif(X, X)").values.X).to.equal("own");
  });
});
