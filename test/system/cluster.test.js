import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect as connectToNats, nkeys } from "@nats-io/transport-node";
import { expect } from "chai";
import { Compound, Float, Unbound } from "reprove";
import { connect, serve } from "reprove/cluster";
import { FORMAT } from "../../dist/hosts/cluster/protocol.js";
import { encodeChange } from "../../dist/hosts/cluster/wire.js";
import { MANIFEST, ROOT } from "../support/command.js";
import { ECHO, LEDGER, countStored, expectFailure, rejection, step, subjects, until, upTo } from "./support/goals.js";
import { Testbed, kill } from "./support/nats.js";

describe("a cluster", () => {
  let bed;
  const keep = (connecting) => bed.keep(connecting);

  beforeEach(() => {
    bed = new Testbed();
  });

  afterEach(() => bed.close());

  it("keeps 200 histories exact while a worker and then the stream's leader are killed", async () => {
    const servers = await bed.servers(3);
    const urls = servers.map(({ url }) => url);
    const workers = await Promise.all([bed.worker(urls), bed.worker(urls)]);
    const cluster = await keep(connect({ servers: urls, timeout: 60_000 }));
    const manager = await jetstreamManager(await keep(connectToNats({ servers: urls })));
    const goals = await Promise.all(upTo(200).map((i) => cluster.open(`goal ${i}`, LEDGER)));
    expect(new Set(goals.map(({ worker }) => worker))).to.have.keys(workers.map(({ id }) => id));
    const heard = [];
    goals[0].subscribe(({ values }) => heard.push(values.N));

    const counts = goals.map(() => 0);
    let running = true;
    const traffic = Promise.all(
      goals.map(async (goal, i) => {
        while (running) {
          const n = counts[i] + 1;
          expect(await goal.change(step(n), { id: `c${n}` })).to.include({ status: "accepted", version: n });
          counts[i] = n;
          if ((n + i) % 8 === 0) expect((await goal.read()).values.N).to.equal(n);
        }
      }),
    );
    const everyGoalAdvances = () => {
      const before = [...counts];
      return Promise.race([traffic, until(() => counts.every((count, i) => count >= before[i] + 4))]);
    };
    try {
      await everyGoalAdvances();
      await kill(workers[0].child);
      await everyGoalAdvances();
      const { leader } = (await manager.streams.info("reprove")).cluster;
      await kill(servers.find(({ name }) => name === leader).child);
      await everyGoalAdvances();
    } finally {
      running = false;
    }
    await traffic;

    // A new worker knows only what the log says.
    await kill(workers[1].child);
    await bed.worker(urls);
    await Promise.all(
      goals.map(async (goal, i) => {
        const n = counts[i];
        expect(await goal.change(step(1), { id: "c1" })).to.include({ version: 1 });
        const { values, version } = await goal.read();
        expect({ ...values, version }).to.deep.equal({ Seen: upTo(n), N: n, Double: 2 * n, version: n });
      }),
    );
    await until(() => heard.at(-1) === counts[0]);
    expect(heard).to.deep.equal([...new Set(heard)].sort((a, b) => a - b));
  });

  it("comes back from a copy of a stopped server's folder", async () => {
    const [server] = await bed.servers(1);
    const worker = await serve({ servers: server.url, replicas: 1 });
    const cluster = await keep(connect({ servers: server.url }));
    const goal = await cluster.open("kept", LEDGER);
    await goal.change(step(1));
    await Promise.all([worker.stop(), cluster.close()]);
    await kill(server.child, "SIGINT");
    cpSync(bed.file("store"), bed.file("backup"), { recursive: true });

    const [{ url }] = await bed.servers(1, "", "backup");
    await keep(serve({ servers: url }));
    const { values } = await (await keep(connect({ servers: url }))).goal("kept").read();
    expect(values).to.deep.equal({ Seen: [1], N: 1, Double: 2 });
  });

  describe("on one server", () => {
    let url, cluster, manager, nats;
    const start = (options) => keep(serve({ servers: url, replicas: 1, ...options }));
    const stored = (filter) => countStored(manager, filter);

    beforeEach(async () => {
      [{ url }] = await bed.servers(1, "max_payload: 65536");
      cluster = await keep(connect({ servers: url }));
      nats = await keep(connectToNats({ servers: url }));
      manager = await jetstreamManager(nats);
    });

    it("gives a repeated id its first outcome, across snapshots and a takeover", async () => {
      const first = await start();
      const goal = await cluster.open("ids", LEDGER);
      const accepted = await goal.change(step(1), { id: "a" });
      const refused = await goal.change({ set: { N: -1 } }, { id: "r" });
      expect(refused).to.include({ status: "refused", version: 1 });
      expect(refused.refusal.inputs).to.deep.equal(["N"]);
      await expectFailure(goal.change({ set: { N: "tea" } }, { id: "e" }), "program");
      await Promise.all(upTo(997).map((n) => goal.change({ set: { N: n } })));
      await first.stop();
      expect(await stored(subjects.entries("ids"))).to.be.below(514);

      await start();
      expect(await goal.change(step(1), { id: "a" })).to.deep.equal(accepted);
      expect(await goal.change({ set: { N: -1 } }, { id: "r" })).to.deep.equal(refused);
      expect((await expectFailure(goal.change({ set: { N: "tea" } }, { id: "e" }), "program")).id).to.equal("e");
      await expectFailure(goal.change(step(2), { id: "a" }), "invalid", /another change/);
      expect((await goal.read()).values).to.deep.equal({ Seen: [1], N: 997, Double: 1994 });

      // The 1001st id pushes the first out of the window.
      await goal.change(step(2));
      await goal.change(step(1), { id: "a" });
      expect((await goal.read()).values.Seen).to.deep.equal([1, 2, 1]);
    });

    it("lets a stale worker neither commit nor serve an old answer", async () => {
      const stale = await bed.worker([url], ["--replicas", "1"]);
      const [writer, reader] = [await cluster.open("w", LEDGER), await cluster.open("r", LEDGER)];
      const fresh = await start();
      // Sent straight to the new worker, so that the old one hears nothing of it.
      for (const name of ["w", "r"]) {
        const request = { format: FORMAT, name, takeOver: true, op: "change", id: "1", change: encodeChange(step(1)) };
        await nats.request(subjects.worker(fresh.id), JSON.stringify(request), { timeout: 10_000 });
      }

      expect([writer.worker, reader.worker]).to.deep.equal([stale.id, stale.id]);
      expect(await writer.change(step(2))).to.include({ version: 2 });
      expect((await reader.read()).values.Seen).to.deep.equal([1]);
      await fresh.stop();
      expect((await writer.read()).values.Seen).to.deep.equal([1, 2]);
    });

    it("turns from a frozen worker, which applies nothing twice when it wakes", async () => {
      const frozen = await bed.worker([url], ["--replicas", "1"]);
      const patient = await cluster.open("g", LEDGER);
      const hasty = await (await keep(connect({ servers: url, attemptTimeout: 100 }))).open("g", LEDGER);
      const { id } = await start();
      frozen.child.kill("SIGSTOP");
      for (const n of upTo(2)) await hasty.change(step(n));
      expect(hasty.worker).to.equal(id);
      frozen.child.kill("SIGCONT");
      expect((await patient.read()).values.Seen).to.deep.equal([1, 2]);
    });

    it("applies the changes of rival clients once each", async () => {
      await Promise.all([start(), start()]);
      const handles = await Promise.all(upTo(8).map(() => cluster.open("shared", LEDGER)));
      const outcomes = await Promise.all(upTo(80).map((n) => handles[n % 8].change(step(n))));
      const { Seen } = (await handles[0].read()).values;
      expect(outcomes.map(({ version }) => Seen[version - 1])).to.deep.equal(upTo(80));
      expect(Seen).to.have.length(80);
    });

    it("serves a healthy goal while another runs away", async () => {
      await start({ maxSteps: 1e15, timeout: 1500 });
      const program = "spin(0). spin(1) :- spin(1).";
      const runaway = await cluster.open("runaway", { program, goal: "@spin(X)", inputs: { X: 0 } });
      const healthy = await cluster.open("healthy", LEDGER);
      const events = [];
      const spinning = expectFailure(runaway.change({ set: { X: 1 } }), "limit").then(() => events.push("limit"));
      for (const n of upTo(5)) events.push((await healthy.change(step(n))).version);
      await spinning;
      expect(events).to.deep.equal([1, 2, 3, 4, 5, "limit"]);
      expect(await runaway.read()).to.deep.include({ version: 0, values: { X: 0 } });
    });

    it("gives programs no files, no halt and no endless directives", async () => {
      await start({ maxSteps: 1e15, timeout: 200 });
      const open = (program, goal = "true") => cluster.open("confined", { program, goal });
      const file = bed.file("facts.pl", "fact(1).");
      await expectFailure(open("", `open('${file}', read, _)`), "program", /permission|access/i);
      await expectFailure(open(`:- include('${file}').`), "program");
      await expectFailure(open("", "halt"), "program", /halt/);
      await expectFailure(open(":- halt."), "program", /halt/);
      await expectFailure(open(":- repeat, fail."), "limit");
      await expectFailure(open(":- between(1, 20000, _), fail ; true.\n".repeat(1500)), "limit");
      await expectFailure(open("", "repeat, fail"), "limit");
      await expectFailure(open("", "fail"), "no-answer");
      await expectFailure(open("p(."), "program", /1:3/);
      await expectFailure(cluster.goal("confined").read(), "unknown-goal");
      expect((await (await open("")).read()).values).to.deep.equal({});
      await expectFailure(open("p."), "changed");
    });

    it("keeps odd names apart, with few goals warm", async () => {
      const worker = await start({ maxWarm: 3 });
      const names = ["a", "A", "a.b", "a.*", ">", "*", " ", "a\r\nb", "__proto__", "茶", "\ud800", "\ud801"];
      const goals = await Promise.all(names.map((name) => cluster.open(name, ECHO)));
      await Promise.all(goals.map((goal) => goal.change({ set: { In: goal.name } })));
      for (const goal of goals) expect((await goal.read()).values.Out).to.equal(goal.name);
      expect(worker.warm).to.equal(3);
      await expectFailure(cluster.open("", ECHO), "invalid");
    });

    it("carries values and facts without loss", async () => {
      await start({ maxWarm: 1 });
      const [echo, ledger] = [await cluster.open("echo", ECHO), await cluster.open("ledger", LEDGER)];
      const values = [2n ** 80n, -0, 0.1, "'), halt, ('", "[ ]", [], null, { a: [true] }, new Compound("f", ["X"])];
      await echo.change({ set: { In: values } });
      await ledger.change({ assert: ["seen(1)", "seen(2)"] });
      await ledger.change({ retract: [new Compound("seen", [new Unbound("_")])], assert: ["seen(a+b)"] });
      expect((await ledger.read()).text.Seen).to.equal("[a+b]");
      expect((await echo.read()).values.Out).to.deep.equal(values);
      await echo.change({ set: { In: new Float(2) } });
      expect((await echo.read()).terms.Out).to.deep.equal(new Float(2));
      await echo.change({ unset: ["In"] });
      const { terms } = await echo.read();
      expect(terms.Out).to.equal(terms.In);
      await expectFailure(echo.change({ set: { Nope: 1 } }), "invalid", /Nope/);
      expect(await rejection(echo.change({ sett: {} }))).to.be.instanceOf(TypeError);
    });

    it("stores a goal larger than max_payload, and drops the parts that it has outgrown", async () => {
      const first = await start();
      const program = ":- dynamic(seen/1). count(N) :- findall(X, seen(X), L), length(L, N).";
      const goal = await cluster.open("large", { program, goal: "@count(N), K = K" });
      const long = (n) => String(n).padEnd(40_000, "x");
      for (const n of upTo(5)) await goal.change({ assert: [new Compound("seen", [long(n)])] });
      for (const n of upTo(70)) await goal.change({ set: { K: n } });
      await first.stop();
      expect(await stored(subjects.parts("large"))).to.be.within(7, 9);
      await start();
      expect((await goal.read()).values).to.deep.equal({ N: 5, K: 70 });
      await expectFailure(goal.change({ set: { K: long(1) + long(2) } }), "too-large");
      await goal.change({ set: { K: long(1) } });
      await expectFailure(goal.read(), "too-large");
    });

    it("tells subscribers of each new answer", async () => {
      await start();
      const goal = await cluster.open("watched", LEDGER);
      const heard = [];
      const stop = cluster.goal("watched").subscribe(({ values }) => heard.push(values.N));
      await until(() => heard.length > 0);
      for (const N of [1, 1, -1, 2]) await goal.change({ set: { N } });
      stop();
      await goal.change({ set: { N: 3 } });
      expect(heard).to.deep.equal([0, 1, 2]);
    });

    it("reports a later format and a gap in the log", async () => {
      await start({ maxWarm: 1 });
      const gap = await cluster.open("gap", LEDGER);
      for (const n of upTo(3)) await gap.change(step(n));
      await manager.streams.deleteMessage("reprove", 3);
      await nats.request(subjects.entries("later"), JSON.stringify({ format: 3 }));
      await expectFailure(cluster.open("later", LEDGER), "version", /format 3/);
      await expectFailure(gap.read(), "damaged", /message 3 is missing/);
      await manager.streams.update("reprove", { description: "reprove live goals, format 2" });
      await expectFailure(start(), "version");
    });

    it("names the NATS clients if they are not installed", () => {
      for (const path of ["dist", "package.json"]) cpSync(join(ROOT, path), bed.file(path), { recursive: true });
      mkdirSync(bed.file("node_modules"));
      for (const path of ["node_modules/commander", "node_modules/xstate"])
        symlinkSync(join(ROOT, path), bed.file(path));
      const args = [bed.file(MANIFEST.bin.reprove), "serve", "--server", url];
      const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {}, timeout: 20_000 });
      expect(stderr).to.match(/^reprove: .*npm install @nats-io\/transport-node/);
      expect(status).to.equal(2);
    });

    it("says what is missing", async () => {
      const impatient = await keep(connect({ servers: url, timeout: 100 }));
      await expectFailure(impatient.open("g", LEDGER), "unavailable", /no worker/);
      expect((await rejection(bed.worker([url]))).message).to.match(/status 2: .*--replicas 1/);
      expect((await rejection(bed.worker([]))).message).to.match(/status 2: .*--server/);
      const { child } = await bed.worker([url], ["--replicas", "1"]);
      await kill(child, "SIGTERM");
      expect(child.exitCode).to.equal(0);
    });
  });

  describe("behind credentials", () => {
    async function expectGuarded(config, { flags = [], env, client, wrong }) {
      const [{ url }] = await bed.servers(1, config);
      expect((await rejection(bed.worker([url]))).message).to.match(/status 2: reprove: Cannot connect/);
      await expectFailure(connect({ servers: url, ...wrong }), "connection");
      await bed.worker([url], ["--replicas", "1", ...flags], env);
      const goal = await (await keep(connect({ servers: url, ...client }))).open("g", LEDGER);
      expect(await goal.change(step(1))).to.include({ status: "accepted" });
    }

    it("takes a token", () =>
      expectGuarded('authorization { token: "sesame" }', {
        env: { NATS_TOKEN: "sesame" },
        client: { token: "sesame" },
        wrong: { token: "barley" },
      }));

    it("takes a user and a password", () =>
      expectGuarded('authorization { user: ali, password: "sesame" }', {
        env: { NATS_USER: "ali", NATS_PASSWORD: "sesame" },
        client: { user: "ali", password: "sesame" },
        wrong: { user: "ali", password: "barley" },
      }));

    it("takes an nkey", () => {
      const [user, stranger] = [nkeys.createUser(), nkeys.createUser()];
      const nkeyFile = bed.file("user.nk", user.getSeed());
      return expectGuarded(`authorization { users: [{ nkey: ${user.getPublicKey()} }] }`, {
        flags: ["--nkey", nkeyFile],
        client: { nkeyFile },
        wrong: { nkeyFile: bed.file("stranger.nk", stranger.getSeed()) },
      });
    });

    it("takes a credentials file", () => {
      const [operator, system, account, user] = ["Operator", "Account", "Account", "User"].map((kind) =>
        nkeys[`create${kind}`](),
      );
      const jwt = (issuer, subject, nats) => {
        const claims = { iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { ...nats, version: 2 } };
        const signed = [{ typ: "JWT", alg: "ed25519-nkey" }, claims]
          .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
          .join(".");
        return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString("base64url")}`;
      };
      const unlimited = { subs: -1, data: -1, payload: -1 };
      const limits = { ...unlimited, conn: -1, disk_storage: -1, streams: -1 };
      const section = (title, text) => `-----BEGIN ${title}-----\n${text}\n------END ${title}------\n\n`;
      const credsFile = bed.file(
        "user.creds",
        section("NATS USER JWT", jwt(account, user, { type: "user", ...unlimited })) +
          section("USER NKEY SEED", Buffer.from(user.getSeed()).toString()),
      );
      const config = `
        operator: "${bed.file("operator.jwt", jwt(operator, operator, { type: "operator" }))}"
        system_account: ${system.getPublicKey()}
        resolver: MEMORY
        resolver_preload {
          ${system.getPublicKey()}: "${jwt(operator, system, { type: "account" })}"
          ${account.getPublicKey()}: "${jwt(operator, account, { type: "account", limits })}"
        }`;
      return expectGuarded(config, { flags: ["--creds", credsFile], client: { credsFile } });
    });

    it("checks certificates both ways", () => {
      const [certFile, keyFile] = [bed.file("cert.pem"), bed.file("key.pem")];
      const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost";
      const names = ["-addext", "subjectAltName=IP:127.0.0.1,DNS:localhost"];
      execFileSync("openssl", [...request.split(" "), ...names, "-out", certFile, "-keyout", keyFile], {
        stdio: "pipe",
      });
      const config = `tls { cert_file: "${certFile}", key_file: "${keyFile}", ca_file: "${certFile}", verify: true }`;
      return expectGuarded(config, {
        flags: ["--tls-ca", certFile, "--tls-cert", certFile, "--tls-key", keyFile],
        client: { tls: { caFile: certFile, certFile, keyFile } },
        wrong: { tls: { certFile, keyFile } },
      });
    });

    it("does not fall back from TLS to plain text", async () => {
      const [{ url }] = await bed.servers(1);
      await expectFailure(connect({ servers: url.replace("nats:", "tls:") }), "connection", /tls/);
    });
  });
});
