import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { LimitError, NoAnswerError, PrologError, load } from "reprove";
import { certify, prologCases, pureCases, recordProofs, showProof, verify } from "reprove/proofs";
import { toChange } from "../../dist/proofs/laws/case.js";
import { ROOT } from "../support/command.js";

const FAMILY_FILE = join(ROOT, "test/fixtures/proof-v1.pl");
const FAMILY = readFileSync(FAMILY_FILE, "utf8");

function proofOf(text, goal, options) {
  const [answer] = load(text, options).query(goal, recordProofs());
  return JSON.parse(JSON.stringify(certify(answer)));
}

function assumptions(text, goal, options) {
  const outcome = verify(proofOf(text, goal, options), load(text));
  expect(outcome.reason).to.equal(undefined);
  return outcome.assumptions.map(({ kind, goal: claim }) => `${kind} ${claim.replaceAll(/_G\d+/g, "_")}`);
}

/** A random program may throw, run on or have no answer. */
function attempt(job) {
  try {
    return job();
  } catch (error) {
    if (![PrologError, LimitError, NoAnswerError].some((kind) => error instanceof kind)) throw error;
    return undefined;
  }
}

describe("a certificate", () => {
  it("shows the tree of the answer, without the branches that failed", () => {
    expect(showProof(proofOf("n(1). n(2). big(X) :- @n(X), X > 1.", "big(X)")).split("\n")).to.deep.equal([
      "big(2)  % clause 1",
      "  @n(2)  % actor",
      "    n(2)  % clause 2",
      "  2>1  % built in",
    ]);
  });

  for (const [text, goal, expected] of [
    ["", "X is 2 * 10000000000000000000 - 7 mod 3, Y is 1.5 / 2, X > Y, Z is -7 // 2", []],
    ["", "append(X, [c], [a, b, c]), maplist([A, B]>>(B = f(A)), [], _), call(member, b, X)", []],
    ["s --> [a], s. s --> [].", "s([a, a], [])", []],
    ["p(1). p(2).", "@p(X), X := 2", []],
    ["", "(1 > 2 -> X = a ; X = b), (true -> true), (member(Y, [1]) *-> true ; fail)", []],
    ["", "G = (true -> X = 1), (G ; X = 2)", []],
    ["p(1).", "\\+ p(2), (p(3) -> fail ; true)", ["negation \\+p(2)", "negation \\+p(3)"]],
    ["p(1).", "findall(X, p(X), L)", ["built-in findall(X,p(X),[1])"]],
    ["", "catch(throw(up), up, X = 1)", ["exception throws(throw(up),up)"]],
    ["", "X is sqrt(4)", ["built-in 2.0 is sqrt(4)"]],
    [":- dynamic(f/1). f(1).", "assertz(f(2)), f(1), f(2)", ["built-in assertz(f(2))", "asserted f(2)"]],
  ])
    it(`of ${String(goal)} verifies, and lists what it assumes`, () =>
      expect(assumptions(text, goal)).to.deep.equal(expected));

  it("assumes what a host predicate says", () => {
    expect(assumptions("", "rate(X)", { predicates: { "rate/1": () => [3] } })).to.deep.equal(["host rate(3)"]);
  });

  it("follows a live goal through its changes, kept children included", () => {
    const text =
      ":- dynamic(rate/1). rate(2). both(X, Y, T) :- @by(X, A), @by(Y, B), T is A + B. by(X, Y) :- rate(R), Y is X * R.";
    const live = load(text).open("@both(X, Y, T)", recordProofs({ inputs: { X: 1, Y: 2 } }));
    live.change({ set: { X: 5 } });
    expect(certify(live).answer).to.deep.equal({ X: "5", Y: "2", T: "14" });
    expect(verify(certify(live), load(text))).to.deep.include({ valid: true, assumptions: [] });
    live.change({ retract: ["rate(_)"], assert: ["rate(3)"] });
    expect(verify(certify(live), load(text)).assumptions).to.deep.equal([{ kind: "asserted", goal: "rate(3)" }]);
  });

  it("stays linear, and off the stack, over a long list", () => {
    const text = "up(0, []). up(N, [N|T]) :- N > 0, M is N - 1, up(M, T).";
    const certificate = proofOf(text, "up(10000, _L)");
    expect(certificate.terms.length).to.be.below(100_000);
    expect(verify(certificate, load(text))).to.include({ valid: true, steps: 30_001 });
  });

  it("cannot be had unless it was recorded", () => {
    expect(() => certify([...load("").query("true")][0])).to.throw(TypeError, "recordProofs");
  });

  it("of version 1 still verifies", () => {
    const stored = JSON.parse(readFileSync(join(ROOT, "test/fixtures/proof-v1.json"), "utf8"));
    expect(verify(stored, load(`% Layout does not count.\n${FAMILY}`)).valid).to.equal(true);
  });

  for (const [strategy, cases] of [
    ["informed", prologCases],
    ["informed", pureCases],
    ["paper", pureCases],
  ])
    it(`verifies for every answer of ${cases.name}, under the ${String(strategy)} strategy`, () => {
      let verified = 0;
      const property = fc.property(cases(), ({ program: text, goal, inputs, changes = [] }) => {
        const program = load(text);
        const options = { strategy, inputs: toChange({ set: inputs }).set, maxSteps: 3000 };
        const holds = (proved) => {
          expect(verify(certify(proved), program).reason).to.equal(undefined);
          verified++;
        };
        const found = [];
        attempt(() => {
          for (const answer of program.query(goal, recordProofs(options))) found.push(answer);
        });
        found.forEach(holds);
        const live = attempt(() => program.open(goal, recordProofs(options)));
        if (live === undefined) return;
        for (const change of changes) {
          attempt(() => live.change(toChange(change)));
          holds(live);
        }
      });
      fc.assert(property, { seed: 1, numRuns: Number(process.env.REPROVE_RUNS ?? 40), includeErrorInReport: true });
      expect(verified).to.be.above(40);
    });
});

describe("verify", () => {
  function honest() {
    const certificate = proofOf(FAMILY, "grand(ann, Z, M)");
    expect(verify(certificate, load(FAMILY)).valid).to.equal(true);
    return certificate;
  }

  const rejects = (certificate, text = FAMILY) => expect(verify(certificate, load(text)).valid).to.equal(false);

  it("rejects another program", () => rejects(honest(), `${FAMILY} parent(cy, di).`));

  it("rejects another answer, with or without a table to match", () => {
    const forged = { ...honest(), answer: { Z: "cy", M: "49" } };
    rejects(forged);
    rejects({ ...forged, terms: forged.terms.map((row) => (row === 48 ? 49 : row)) });
  });

  it("rejects a change to any field of any step, and the loss of any step", () => {
    const certificate = honest();
    certificate.steps.forEach((step, i) => {
      rejects({ ...certificate, steps: certificate.steps.toSpliced(i, 1) });
      for (const [field, value] of Object.entries(step)) {
        const forged = field === "rule" ? (value === "builtin" ? "asserted" : "builtin") : value + 1;
        rejects({ ...certificate, steps: certificate.steps.with(i, { ...step, [field]: forged }) });
      }
    });
  });

  it("rejects a change to any term, and a term that is there twice", () => {
    const certificate = honest();
    const { terms } = certificate;
    terms.forEach((row, i) => {
      if (row.variable === undefined) rejects({ ...certificate, terms: terms.with(i, "forged") });
    });
    rejects({ ...certificate, terms: [...terms, terms[0]] });
  });

  it("has a kernel of about 200 lines, which imports only terms", () => {
    const text = ["kernel", "kernel-tests"]
      .map((name) => readFileSync(join(ROOT, `proofs/certificates/${name}.ts`), "utf8"))
      .join("");
    expect(new Set(text.match(/(?<=from ")[^"]+/g))).to.have.keys("../../machine/terms/term.js", "./kernel-tests.js");
    expect(text.split("\n").filter((line) => !/^\s*(\/[/*].*)?$/.test(line)).length).to.be.at.most(220);
  });
});
