// Tables, sets of rules and queries on a cluster.
import { connect as connectToNats } from "@nats-io/transport-node";
import { expect } from "chai";
import { connect, serve } from "reprove/cluster";
import { expectFailure, rejection, subjects, upTo } from "./support/goals.js";
import { Testbed, kill } from "./support/nats.js";

const ACCESS = {
  program: `
    :- dynamic in/2. :- table within/2. :- table may/1 as dynamic.
    within(X, G) :- within(X, H), in(H, G).
    within(X, G) :- in(X, G).
    in(ann, dev). in(dev, staff). in(staff, dev).`,
  goal: "@findall(_P, may(_P), Allowed)",
};
const POLICY = "may(P) :- within(P, staff), \\+ in(_, P).";

describe("tables, rules and queries on a cluster", () => {
  let bed, url, cluster;
  const start = (options) => bed.keep(serve({ servers: url, replicas: 1, ...options }));
  const column = async (goal, text, options) => (await goal.query(text, options)).map(({ values }) => values.X);

  beforeEach(async () => {
    bed = new Testbed();
    [{ url }] = await bed.servers(1, "max_payload: 65536");
    cluster = await bed.keep(connect({ servers: url }));
  });

  afterEach(() => bed.close());

  it("keeps sets of rules through a takeover and a replacement", async () => {
    const first = await bed.worker([url], ["--replicas", "1"]);
    const goal = await cluster.open("g", ACCESS);
    const outcome = await goal.change({ rules: { policy: POLICY } }, { id: "p" });
    expect(outcome).to.deep.equal({ status: "accepted", version: 1, changed: ["Allowed"] });
    await kill(first.child);
    await start();
    expect(await goal.change({ rules: { policy: POLICY } }, { id: "p" })).to.deep.equal(outcome);
    await expectFailure(goal.change({ rules: { policy: null } }, { id: "p" }), "invalid", /another change/);
    await goal.change({ assert: ["in(bob, dev)"] });
    expect((await goal.read()).values.Allowed).to.deep.equal(["ann", "bob"]);

    await expectFailure(cluster.replace("g", { program: ":- dynamic in/2. may(all)." }), "changed", /rules "policy"/);
    await cluster.replace("g", { program: `${ACCESS.program} may(P) :- P = root.` });
    expect(await column(goal, "may(X)")).to.deep.equal(["ann", "bob", "root"]);
    await expectFailure(goal.change({ rules: { policy: "may(" } }), "program", /policy:1/);
    await goal.change({ rules: { policy: null } });
    expect((await goal.read()).values.Allowed).to.deep.equal(["root"]);
  });

  it("keeps a replaced fact in its place through a takeover", async () => {
    const first = await bed.worker([url], ["--replicas", "1"]);
    const goal = await cluster.open("g", { ...ACCESS, goal: "Big is 2 ** 60" });
    await goal.change({
      replace: [
        ["in(ann, _)", "in(bob, dev)"],
        ["in(staff, _)", null],
      ],
    });
    await kill(first.child);
    await start();
    expect(await column(goal, "in(X, _)")).to.deep.equal(["bob", "dev"]);
    expect(JSON.parse(JSON.stringify(await goal.read())).values).to.deep.equal({ Big: "1152921504606846976" });
  });

  it("answers a query with inputs and a limit, and never from an outdated copy", async () => {
    const stale = await start();
    const goal = await cluster.open("g", ACCESS);
    expect(await column(goal, "within(Who, X)", { inputs: { Who: "ann" } })).to.deep.equal(["dev", "staff"]);
    expect(await column(goal, "between(1, inf, X)", { limit: 2 })).to.deep.equal([1, 2]);
    expect(await goal.query("may(X)")).to.deep.equal([]);

    const [other, nats] = [await start(), await bed.keep(connectToNats({ servers: url }))];
    const change = { set: [], unset: [], assert: [], retract: [], rules: { policy: POLICY } };
    const request = { format: 2, name: "g", takeOver: true, unanswered: false, op: "change", id: "c", change };
    await nats.request(subjects.worker(other.id), JSON.stringify(request), { timeout: 20_000 });
    expect(goal.worker).to.equal(stale.id);
    expect((await goal.query("may(X)")).map(({ version, text }) => [version, text])).to.deep.equal([[1, { X: "ann" }]]);
  });

  it("confines a query, and bounds its work and its answers", async () => {
    await start({ maxSteps: 100_000 });
    const goal = await cluster.open("g", ACCESS);
    for (const text of ["op(200, xfx, in)", "set_prolog_flag(unknown, fail)"]) await goal.query(text);
    const effects = ["assertz(in(a, b))", "nb_setval(a, 1)", "X = (a in b)"];
    for (const text of [...effects, `open('${bed.file("secret", "a.")}', read, _)`, "halt", "missing", "in("])
      await expectFailure(goal.query(text), "program");
    await expectFailure(goal.query("repeat, fail"), "limit");
    await expectFailure(goal.query("between(1, inf, X)"), "too-large", /limit/);
    await expectFailure(goal.query("in(X, _)", { inputs: { Y: 1 } }), "invalid", /Y/);
    await expectFailure(cluster.goal("h").query("true"), "unknown-goal");
    expect(await rejection(goal.query("true", { limit: 0 }))).to.be.instanceOf(RangeError);
    expect(await rejection(goal.change({ rules: { policy: undefined } }))).to.be.instanceOf(TypeError);
    expect(await column(goal, "in(X, _)")).to.deep.equal(["ann", "dev", "staff"]);
  });

  it("restores tables that cost more than one change may, and still limits each change", async () => {
    const first = await start({ maxSteps: 2000 });
    const program = ":- dynamic n/1. cost(N) :- forall(between(1, N, _), true).";
    const goal = await cluster.open("g", { program, goal: "@aggregate_all(count, (n(_N), cost(_N)), Count)" });
    for (const _ of upTo(20)) await goal.change({ assert: ["n(200)"] });
    await first.stop();
    await start({ maxSteps: 2000 });
    expect((await goal.read()).values.Count).to.equal(20);
    await expectFailure(goal.change({ assert: ["n(4000)"] }), "limit");
    await expectFailure(goal.query("cost(4000)"), "limit");
  });

  it("sends rules and queries in a format that the first release's workers refuse", async () => {
    const nats = await bed.keep(connectToNats({ servers: url }));
    const callback = (_, message) => {
      const failure = { reason: "version", message: `format ${message.json().format}` };
      message.respond(JSON.stringify({ failure }));
    };
    nats.subscribe(subjects.anyWorker, { callback });
    await nats.flush();
    const goal = cluster.goal("g");
    await expectFailure(goal.change({ assert: ["a"] }), "version", /format 1/);
    await expectFailure(goal.change({ assert: ["a"], rules: { policy: null } }), "version", /format 2/);
    await expectFailure(goal.query("true"), "version", /format 2/);
  });
});
