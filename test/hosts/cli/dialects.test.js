import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { Session } from "../../../dist/hosts/ui/worker/session.js";
import { jsonLines, reprove } from "../../support/command.js";
import { startUi } from "../../support/ui.js";

/** Only the dialect swi reads `shout()` and has `text_to_string/2`. */
const PROGRAM = `shout().\nloud(In, Out) :- shout(), text_to_string(In, S), string_concat(S, "!", Out).\n`;

describe("--dialect", () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-"));
    writeFileSync(join(folder, "loud.pl"), PROGRAM);
  });
  after(() => rmSync(folder, { recursive: true }));

  const swi = (args, input) => reprove([...args, "--dialect", "swi"], folder, input);

  it("reaches run and verify", () => {
    expect(swi(["run", "loud.pl", "-g", "loud(a, X)", "--proof", "proof.json"]).stdout).to.equal(`X = "a!"\n`);
    expect(swi(["verify", "proof.json", "loud.pl"]).stdout).to.include(`valid: loud(a,X) with X = "a!"`);
  });

  it("reaches the toplevel", () => expect(swi(["loud.pl"], `loud("a", X).\n`).stdout).to.include(`X = "a!"`));

  it("reaches lint", () => {
    expect(swi(["lint", "loud.pl"])).to.eql({ status: 0, stdout: "", stderr: "" });
    expect(reprove(["lint", "loud.pl"], folder).status).to.equal(2);
  });

  it("reaches explore", () => expect(swi(["explore", "loud.pl", "-g", "@loud(a, X)"])).to.include({ status: 0 }));

  it("reaches check, whose oracle then has no verdict", () => {
    const flags = ["--set", `In := "a"`, "--runs", "40", "--seed", "1", "--json"];
    const report = jsonLines(swi(["check", "loud.pl", "-g", "@loud(In, Out), string(In)", ...flags]).stdout);
    expect(report.at(-1).status).to.equal("inconclusive");
    expect(report.filter(({ failure }) => failure !== undefined)).to.eql([]);
  });

  it("reaches watch, and is part of what a store is for", () => {
    const watch = ["watch", "-g", "@string_concat(In, !, Out)", "--store", "store"];
    expect(swi([...watch, "--set", `In := "a"`], `In := "b"\n`).stdout).to.include(`Out = "b!"`);
    expect(swi(watch).stdout).to.include(`In = "b"`);
    expect(reprove(watch, folder).stderr).to.include("The dialect has changed");
  });

  it("reaches the debugger's page and its worker", async () => {
    const server = await startUi(["loud.pl", "-g", "@loud(a, X)", "--dialect", "swi"], folder);
    try {
      const page = await (await fetch(server.url)).text();
      const setup = JSON.parse(/id="given"[^>]*>(.*?)<\/script>/.exec(page)[1]);
      const session = new Session();
      expect(session.open(setup).standing.variables).to.eql([{ name: "X", value: `"a!"`, input: false }]);
      expect(session.proof().lines).to.not.eql([]);
    } finally {
      await server.stop();
    }
  });
});
