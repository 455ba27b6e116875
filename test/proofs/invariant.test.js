import { rejects } from "node:assert/strict";
import { expect } from "chai";
import fc from "fast-check";
import { PrologError, load, term } from "reprove";
import { InvariantError, assertInvariant, checkInvariant } from "reprove/proofs";

const granting = (...roles) => fc.constantFrom(...roles).map((role) => ({ assert: [`role(${role})`] }));
const ROLES = {
  program: load(":- dynamic(role/1). may :- role(admin) ; role(guest), role(audit)."),
  goal: "@(may -> May = yes ; May = no)",
  changes: granting("guest", "audit", "cook", "clerk"),
  holds: (live) => live.get("May") === "no",
  seed: 1,
};
const settingX = (min, max) => fc.integer({ min, max }).map((X) => ({ set: { X } }));
const NUMBERS = { program: load(""), inputs: { X: 1 }, changes: settingX(0, 9), holds: () => true, seed: 1, runs: 5 };
const granted = ({ changes }) => changes.flatMap((change) => change.assert);

describe("checkInvariant", () => {
  it("looks on opening and after each change, and closes every goal", async () => {
    const seen = [];
    const report = await checkInvariant({ ...ROLES, runs: 10, holds: (live) => seen.push(live) > 0 });
    expect(report).to.deep.include({ status: "holds", runs: 10, changes: [] });
    expect(seen).to.have.length(new Set(seen).size + report.accepted);
    expect(seen.filter((live) => !live.closed)).to.deep.equal([]);
  });

  it("shrinks a breach to the changes that it needs", async () => {
    const seen = new Set();
    for (const seed of [1, 2, 3, 4, 5]) {
      const report = await checkInvariant({ ...ROLES, seed, holds: (live) => seen.add(live) && ROLES.holds(live) });
      expect(granted(report)).to.have.members(["role(guest)", "role(audit)"]);
    }
    expect([...seen].filter((live) => !live.closed)).to.deep.equal([]);
  });

  it("finds a shorter route than the one that it met first", async () => {
    const changes = fc.oneof({ weight: 9, arbitrary: ROLES.changes }, { weight: 1, arbitrary: granting("admin") });
    for (const seed of [1, 2, 3, 4, 5])
      expect(granted(await checkInvariant({ ...ROLES, changes, seed }))).to.deep.equal(["role(admin)"]);
  });

  it("waits for sources, host predicates and the invariant", async () => {
    const program = load("", {
      sources: { "double/2": async (x) => 2 * x },
      predicates: { "fine/1": async () => true },
    });
    const holds = async (live) => live.get("Y") < 14;
    const report = await checkInvariant({ ...NUMBERS, program, goal: "@double(X, Y), @fine(Y)", holds });
    expect(report).to.deep.include({ status: "violated", changes: [{ set: { X: 7 } }] });
  });

  it("reports a breach on opening, and a failed assertion", async () => {
    const report = await checkInvariant({ ...ROLES, holds: (live) => void expect(live.get("May")).to.equal("yes") });
    expect(report).to.deep.include({ status: "violated", changes: [] });
    expect(report.error.name).to.equal("AssertionError");
  });

  it("reports a change that throws", async () => {
    const report = await checkInvariant({ ...NUMBERS, goal: "@(_Y is 1 // (X - 4))" });
    expect(report).to.deep.include({ status: "violated", changes: [{ set: { X: 4 } }] });
    expect(report.error).to.be.instanceOf(PrologError);
  });

  for (const { goal, why } of [
    { goal: "@(X > 1)", why: "did not open" },
    { goal: "@(X < 2)", why: "No change was accepted" },
    { goal: "@(X < 2 -> true ; repeat, fail)", why: "No change was accepted" },
    { goal: "@(X < 4 -> true ; repeat, fail)", why: "reached a limit, and only" },
  ])
    it(`is inconclusive on ${goal}`, async () => {
      const report = await checkInvariant({ ...NUMBERS, goal, changes: settingX(2, 9), maxSteps: 200 });
      expect(report.status).to.equal("inconclusive");
      expect(report.message).to.include(why);
    });

  it("uses the strategy that it is given", async () => {
    const options = { ...NUMBERS, goal: "@(X = _)", holds: (live) => live.size === 2 };
    expect((await checkInvariant(options)).status).to.equal("holds");
    expect((await checkInvariant({ ...options, strategy: "paper" })).status).to.equal("violated");
  });

  it("stops at its signal", async () => {
    const [controller, seen] = [new AbortController(), []];
    const holds = (live) => seen.push(live) < 5 || controller.abort(new Error("enough"));
    await rejects(checkInvariant({ ...ROLES, holds, signal: controller.signal }), /enough/);
    expect(seen.map((live) => live.closed)).to.deep.equal(Array(5).fill(true));
  });

  for (const [options, message] of [
    [{ program: "p." }, /option program/],
    [{ changes: [] }, /option changes/],
    [{ holds: true }, /option holds/],
    [{ runs: 0 }, /option runs/],
    [{ hold: 1 }, /no option "hold".*"holds"/],
    [{ inputs: { Nope: 1 } }, /no variable Nope/],
    [{ strategy: "nope" }, /no strategy/],
  ])
    it(`refuses ${JSON.stringify(options)}`, () => rejects(checkInvariant({ ...ROLES, ...options }), message));
});

describe("assertInvariant", () => {
  it("throws the report, with the history and the seed", async () => {
    const error = await assertInvariant(ROLES).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(InvariantError);
    expect(error.report).to.deep.equal(await checkInvariant(ROLES));
    expect(error.message).to.match(/May = yes[^]*role\(audit\)[^]*seed: 1/);
  });

  it("lists a fact that is a term as its text", async () => {
    const changes = fc.constant({ assert: [term`role(${"Cook"})`], replace: [[term`role(_)`, null]] });
    const { message } = await assertInvariant({
      ...ROLES,
      changes,
      holds: (live) => !live.holds("role('Cook')"),
    }).catch((thrown) => thrown);
    expect(message).to.include(`{"assert":["role('Cook')"],"replace":[["role(_)",null]]}`);
  });

  it("throws if nothing was tested", () => rejects(assertInvariant({ ...ROLES, goal: "fail" }), InvariantError));
});

describe("checkInvariant, given changes that test nothing", () => {
  const check = (change) =>
    checkInvariant({
      program: load(""),
      goal: "@(A > 0)",
      inputs: { A: 1 },
      changes: fc.constant(change),
      holds: () => true,
      seed: 1,
      runs: 3,
    });

  it("throws for a malformed one", async () => {
    expect(await check({ set: { Q: 1 } }).catch((error) => error)).to.be.instanceOf(RangeError);
  });

  it("is inconclusive for one with no effect", async () => {
    expect((await check({})).status).to.equal("inconclusive");
  });
});
