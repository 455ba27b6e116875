import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { load } from "reprove";
import { loadFiles, readFacts } from "reprove/node";
import { reprove, startReprove } from "../../support/command.js";

const FILES = {
  "stock.csv": `name,count\ntea,3\n"it's). :- halt(9). %",0\n`,
  "more.json": '[{"count":7,"name":"rye"}]',
  "odd.csv": "name;count\ntea;1.200\n",
  "rules.dl": "theory Shop\nrules\n  stock(N, C) | C > 0 => have(N).\nend",
  "fluent.lps": "maxTime(2). fluents stock/2.",
  "rules.lps": "maxTime(3). actions order/1.\nif stock(N, 3) then order(N) from T to _.",
};
const STOCK = ["--facts", "stock=stock.csv"];

describe("tables in files", () => {
  let folder;
  const run = (args, input) => reprove(args, folder, input);
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-facts-"));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const [args, printed, input] of [
    [["run", "-g", "stock(N, 3)"], "N = tea"],
    [["explore", "-g", "stock(N, 3)"], "N = tea"],
    [[], "N = tea", "stock(N, 3).\n"],
    [["watch", "--view", "stock(N, 3)"], "- N = tea", "retract(stock(tea, _))\n"],
    [["check", "-g", "@stock(N, 3)", "--runs", "30", "--seed", "1"], "Held"],
    [["run", "rules.dl"], "have(tea)"],
    [["run", "rules.lps"], "order(tea)"],
  ])
    it(`reach reprove ${args.join(" ")}`, () => {
      const { status, stdout, stderr } = run([...args, ...STOCK], input);
      expect(status, stdout + stderr).to.equal(0);
      expect(stdout).to.include(printed);
    });

  it("are named in a warning if they replace a library predicate", () =>
    expect(run(["run", "-g", "true", "--facts", "last=stock.csv"]).stderr).to.match(
      /^stock.csv:1:1: warning: .*last\/2/,
    ));

  it("count in a certificate", () => {
    run(["run", ...STOCK, "-g", "stock(N, 3)", "--proof", "proof.json"]);
    expect(run(["verify", "proof.json", ...STOCK]).status).to.equal(0);
    expect(run(["verify", "proof.json"]).status).to.equal(1);
  });

  it("count as part of a stored goal's program", () => {
    const watch = ["watch", "--store", "store", "--view", "stock(N, C)"];
    run([...watch, ...STOCK], "assert(stock(jam, 1))\n");
    expect(run([...watch, ...STOCK]).stdout).to.include("3 rows");
    expect(run([...watch, "--facts", "stock=odd.csv", "--facts-option", "stock.decimal=comma"]).stderr).to.include(
      "The program has changed",
    );
  });

  it("reach the debugger as text, in which a cell stays a cell", async () => {
    const child = startReprove(["ui", ...STOCK], folder);
    try {
      const [greeting] = await once(child.stdout, "data");
      const page = await (await fetch(/http\S+/.exec(greeting)[0])).text();
      const { program } = JSON.parse(/id="given"[^>]*>([^<]*)/.exec(page)[1]);
      const names = [...load(program).query("stock(N, _)")].map(({ values }) => values.N);
      expect(names).to.deep.equal(["tea", "it's). :- halt(9). %"]);
    } finally {
      child.kill();
    }
  });

  it("may share a name once their columns agree", () => {
    const args = ["run", ...STOCK, "--facts", "stock=more.json", "-g", "stock(tea, 3), stock(rye, 7)"];
    expect(run(args).stderr).to.match(/^more.json:1:2: the columns differ.* --facts-option stock.columns=name,count/);
    expect(run([...args, "--facts-option", "stock.columns=name,count"]).status).to.equal(0);
  });

  for (const [args, message] of [
    [["run", "-g", "true", "--facts", "s=odd.csv"], /^odd.csv:2:5: .*1200 with --facts-option s.decimal=comma\n/],
    [["run", "-g", "true", "--facts", "s=none.csv"], /cannot read none.csv: no such file/],
    [["run", "-g", "true", "--facts", "stock.csv"], /such as stock=stock.csv/],
    [["run", "-g", "true", "--facts", "is=stock.csv"], /is\/2 is built in/],
    [["run", "-g", "true", ...STOCK, "--facts-option", "s.odd=keep"], /needs --facts s=FILE/],
    [["run", "-g", "true", ...STOCK, "--facts-option", "stock.odd=no"], /Expected keep or skip/],
    [["run", "fluent.lps", ...STOCK], /stock\/2 is a fluent/],
    [["check", ...STOCK], /give its goal/],
    [["serve", ...STOCK], /does not apply to a cluster/],
  ])
    it(`are refused by reprove ${args.join(" ")}`, () => {
      const { status, stderr } = run(args);
      expect(stderr).to.match(message);
      expect(status).to.equal(2);
    });

  it("reach loadFiles, and a live goal's change", () => {
    const program = loadFiles([], { factFiles: { stock: { path: join(folder, "odd.csv"), decimal: "comma" } } });
    const live = program.open("@findall(C, stock(_, C), Counts)");
    live.change({ assert: readFacts("stock", join(folder, "stock.csv")) });
    expect(live.text("Counts")).to.equal("[1200,3,0]");
  });
});
