import { expect } from "chai";
import { load } from "reprove";
import { certify, draftOf, recordProofs, verify } from "reprove/proofs";

/** A machine whose cut cuts nothing finds the proofs that a forger would write. */
function Cut(state, _, rules) {
  const next = draftOf(state, rules);
  next.goals = next.rest;
  return next.step("Cut");
}

function assumed(program, answer) {
  const { reason, assumptions } = verify(JSON.parse(JSON.stringify(certify(answer))), program);
  expect(reason).to.equal(undefined);
  return assumptions.map(({ kind, goal }) => `${kind} ${goal}`);
}

describe("a certificate that passes over a cut", () => {
  const FACTS = "banned(eve). role(eve, guest). role(eve, admin).";

  for (const [text, goal, forged, skipped] of [
    ["may(P) :- banned(P), !, fail. may(_).", "may(eve)", "true", "(may(eve):-banned(eve),!,fail)"],
    ["is_(P, out) :- banned(P), !. is_(_, in).", "is_(eve, R)", "R = in", "(is_(eve,out):-banned(eve),!)"],
    ["may(P) :- (fail ; banned(P), !), fail. may(_).", "may(eve)", "true", "(may(eve):-(fail;banned(eve),!),fail)"],
    ["may(P) :- (banned(P) -> !, fail). may(_).", "may(eve)", "true", "(may(eve):-banned(eve)->!,fail)"],
    ["may(P) :- banned(P), !, fail ; true.", "may(eve)", "true", "(banned(eve),!,fail)"],
    ["", "G = (banned(eve), !, fail ; true), call(G), G = _", undefined, "(banned(eve),!,fail)"],
    ["top(P, R) :- role(P, R), !.", "top(eve, R)", "R = admin", "role(eve,guest)"],
    ["", "(@role(eve, R) -> true)", "R = admin", "role(eve,guest)"],
    ["", "once((R = a ; R = b))", "R = b", "_1=a"],
    ["", "(X = 1 -> fail ; true), X = 2", "X = 2", "_1=1"],
  ])
    it(`says so for ${text} ${goal}`, () => {
      const program = load(`${FACTS} ${text}`);
      const answer = [...program.query(goal, recordProofs({ schemas: { Cut } }))].at(-1);
      expect([...program.query(goal)].map(String)).not.to.include(String(answer));
      if (forged !== undefined) expect(String(answer)).to.equal(forged);
      expect(assumed(program, answer)).to.deep.equal([`cut skips(${skipped})`]);
    });

  it("says so for the later side of LinWeb's &", () => {
    const program = load("p(a) & p(b).");
    const honest = certify([...program.query("p(b), true = X", recordProofs())][0]);
    expect(verify(honest, program)).to.deep.include({ valid: true, assumptions: [] });
    // The same steps, for a query that leaves the argument open.
    const terms = [...honest.terms];
    const add = (row) => terms.push(row) - 1;
    const query = add([",", add(["p", add({ variable: "Y" })]), terms[honest.query][2]]);
    const forged = { ...honest, terms, query, goal: "p(Y),true=X", answer: { Y: "b", X: "true" } };
    expect(verify(forged, program).assumptions).to.deep.equal([{ kind: "cut", goal: "skips(_1=a)" }]);
  });

  for (const [text, goal] of [
    ["p(a) :- !. p(b).", "p(b)"],
    ["p(a). p(b) :- !.", "p(X), X == b"],
    ["p(_) :- (!, fail -> true), \\+ !. p(_).", "p(a)"],
    ["max(X, Y, X) :- X >= Y, !. max(_, Y, Y).", "max(3, 5, Z)"],
    ["f(0, 1) :- !. f(N, F) :- M is N - 1, f(M, G), F is N * G.", "f(5, F)"],
    ["p(X) :- var(X), !. p(X) :- atom(X), !. p(_).", "p(1)"],
    ["q :- !.", "role(eve, R), q, call(!), R == admin"],
    ["", "memberchk(c, [a, b, c])"],
  ])
    it(`assumes nothing for ${text} ${goal}`, () => {
      const program = load(`${FACTS} ${text}`);
      expect(assumed(program, [...program.query(goal, recordProofs())][0])).to.deep.equal([]);
    });
});
