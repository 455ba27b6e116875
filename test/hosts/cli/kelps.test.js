import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "chai";
import { jsonLines, reprove, startReprove } from "../../support/command.js";

describe("the command on .lps files", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "kelps-"))));
  after(() => rmSync(folder, { recursive: true }));

  function run(text, ...flags) {
    writeFileSync(join(folder, "p.lps"), text);
    return reprove(["run", "p.lps", ...flags], folder);
  }

  it("prints a line for each cycle", () => {
    const { status, stdout } = reprove(["run", "examples/orders.lps", "--json"]);
    const lines = jsonLines(stdout);
    expect([status, lines.map(({ time }) => time)]).to.deep.equal([0, [1, 2, 3, 4, 5, 6]]);
    expect(lines[2].fluents).to.include("payment_due(bob,book1)");
  });

  it("tells a lost goal, an error and a limit apart", () => {
    const lost = run("actions a. false a. if true then a from 1.");
    expect([lost.status, lost.stdout]).to.satisfy(([status, out]) => status === 1 && out.includes("failed: a from 1"));
    const bad = run("actions a.\nif true then b from 1.");
    expect([bad.status, bad.stderr.split("\n")[0]]).to.deep.equal([
      2,
      "p.lps:2:1: b/0 is not declared; add it to events or actions",
    ]);
    expect(run("loop :- loop. if true then loop.", "--max-steps", "1000").status).to.equal(3);
  });

  it("answers each line of events before the next, and survives a bad one", async () => {
    const child = startReprove(["watch", "examples/orders.lps", "--json"]);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const ask = async (text) => (child.stdin.write(text), JSON.parse((await lines.next()).value));
    expect(await ask("")).to.include({ time: 1 });
    expect(await ask("% a comment\nnonsense\n")).to.include({ status: "error", line: 2 });
    expect((await ask("orders(eve, pen).\n")).events).to.include("orders(eve,pen)");
    expect((await ask("\n")).actions).to.include("send_apology(eve,pen)");
    child.stdin.end();
    expect((await once(child, "close"))[0]).to.equal(0);
  });
});
