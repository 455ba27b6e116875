import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "chai";
import { serveShops } from "../../../examples/agent-shops.js";
import { ROOT, jsonLines, startReprove } from "../../support/command.js";

describe("an agent on the command line", () => {
  let folder, market, children;
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "reprove-agent-"));
    market = await serveShops();
    children = [];
  });
  afterEach(() => {
    for (const child of children) child.kill("SIGKILL");
    market.close();
    rmSync(folder, { recursive: true });
  });

  /** Never synchronously, because the shops are served by this process. */
  function start(args, input = "") {
    const child = startReprove(args, folder);
    children.push(child);
    if (input !== null) child.stdin.end(input);
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const closed = once(child, "close");
    const finish = async () => {
      let stdout = "";
      for await (const line of lines) stdout += `${line}\n`;
      return { status: (await closed)[0], stdout, stderr };
    };
    return { child, next: async () => (await lines.next()).value, finish };
  }
  const run = (args, input) => start(args, input).finish();
  const price = () => `http_json('http://${market.host}/north', tea/price, P)`;

  it("fetches in run and in the toplevel", async () => {
    const grant = ["--allow-net", market.host];
    const [ran, asked] = await Promise.all([run(["run", "-g", price(), ...grant]), run(grant, `${price()}.\n`)]);
    expect(ran).to.deep.equal({ status: 0, stdout: "P = 420\n", stderr: "" });
    expect(asked.stdout).to.match(/^P = 420 ?\.\n$/);
  });

  it("names the flag that is missing, and confines the program once there is a grant", async () => {
    writeFileSync(join(folder, "note"), "a");
    const cases = [
      [[price()], "add --allow-net HOST"],
      [["file_text(note, _)"], "add --allow-read PATH"],
      [[price(), "--allow-read", "note"], `add --allow-net ${market.host}`],
      [["open(note, read, _)", "--allow-net", market.host], "add --allow-read"],
      [["true", "--allow-net", `http://${market.host}`], "Expected HOST or HOST:PORT"],
    ];
    const check = async ([args, message]) => {
      const { status, stderr } = await run(["run", "-g", ...args]);
      expect(stderr).to.include(message).and.not.include("internal error");
      expect(status).to.equal(2);
    };
    await Promise.all(cases.map(check));
  });

  it("polls after its input has ended, and reports staleness and recovery", async () => {
    const goal = `best('http://${market.host}', Budget, Shop, Price, Advice)`;
    const flags = ["--set", "Budget := 350", "--allow-net", market.host, "--every", "0.02", "--json"];
    const agent = start(["watch", join(ROOT, "examples/agent.pl"), "-g", goal, ...flags], null);
    const next = async () => JSON.parse(await agent.next());
    expect((await next()).answer).to.include({ Shop: "none", Advice: "wait" });
    while ((await next()).changed.Shop !== "south");
    agent.child.stdin.end("Budget := 360\n");
    expect(await next())
      .to.deep.include({ changed: { Budget: "360" } })
      .and.not.have.property("refreshed");
    market.shops.get("west").tea.price = 340;
    const cut = await next();
    expect(cut).to.deep.include({ changed: { Shop: "west", Price: "340", Advice: "buy" }, refreshed: true });
    expect(cut.proved.filter((actor) => actor.startsWith("offer("))).to.have.length(1);
    market.shops.get("west").down = true;
    expect((await next()).stale[0].message).to.include("503");
    market.shops.get("west").down = false;
    expect(await next())
      .to.deep.include({ stale: [] })
      .and.have.property("recovered")
      .with.length(1);
    agent.child.kill("SIGINT");
    const { status, stdout, stderr } = await agent.finish();
    expect({ status, stdout }).to.deep.equal({ status: 130, stdout: "" });
    expect(stderr).to.include("Ctrl-C");
  });

  it("waits at the end of its input for the fetches that are under way", async () => {
    const goal = `@source_status(${price()}, S)`;
    const { status, stdout } = await run(["watch", "-g", goal, "--allow-net", market.host, "--json"]);
    const [opened, fetched] = jsonLines(stdout);
    expect([status, opened.answer.S, fetched.changed]).to.deep.equal([0, "pending", { P: "420", S: "ready" }]);
  });

  it("watches a file, and keeps its answer while the file's value is refused", async () => {
    const write = (n) => writeFileSync(join(folder, "n.json"), JSON.stringify(n));
    write(1);
    const agent = start(["watch", "-g", "@file_json('n.json', [], N), @(N > 0)", "--allow-read", "."], null);
    const lines = async (count) => {
      const taken = [];
      while (taken.length < count) taken.push(await agent.next());
      return taken.join("\n");
    };
    expect(await lines(2)).to.match(/^N = 1\n/);
    write(-10);
    expect(await lines(1)).to.match(/^stale: file_json.*-10>0 fails/);
    write(200);
    expect(await lines(3)).to.match(/^N = 200\n {2}refreshed: re-proved .*\nno longer stale: file_json/);
    agent.child.stdin.end();
    expect((await agent.finish()).status).to.equal(0);
  });

  it("restores a stored goal, says that --set was ignored, and adopts another on request", async () => {
    const watch = (goal, more, input) => run(["watch", "-g", goal, "--store", "db", "--json", ...more], input);
    expect((await watch("@(Y is 2 * X)", ["--set", "X := 1"], "X := 5\n")).status).to.equal(0);
    const again = await watch("@(Y is 2 * X)", ["--set", "X := 1"]);
    expect(jsonLines(again.stdout)[0]).to.deep.include({ answer: { X: "5", Y: "10" }, restored: true });
    expect(again.stderr).to.include("--set was ignored");
    const changed = await watch("@(Y is 3 * X)", []);
    expect(changed.status).to.equal(2);
    expect(changed.stderr).to.include("--adopt").and.not.include("internal error");
    expect(jsonLines((await watch("@(Y is 3 * X)", ["--adopt"])).stdout)[0].answer).to.deep.equal({ X: "5", Y: "15" });
  });
});
