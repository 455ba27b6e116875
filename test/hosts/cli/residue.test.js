import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { jsonLines, reprove } from "../../support/command.js";

const residues = ({ stdout }) => jsonLines(stdout).map(({ residue }) => residue?.join().replace(/_G\d+/g, "_"));

describe("the goals that still wait", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "reprove-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it("are printed by run", () => {
    expect(residues(reprove(["run", "-g", "dif(X, a) ; X = a", "--all", "--json"]))).to.eql(["dif(_,a)", undefined]);
  });

  it("are printed by watch, and last in a store", () => {
    const watch = (input, ...flags) =>
      reprove(["watch", "-g", "@dif(X, Ban)", "--json", "--store", "store", ...flags], folder, input);
    expect(residues(watch("Ban := b\n", "--set", "Ban := a"))).to.eql(["dif(_,a)", "dif(_,b)"]);
    const again = watch("X := b\nX := a\n");
    expect(jsonLines(again.stdout).map(({ status }) => status)).to.eql(["opened", "refused", "accepted"]);
    expect(residues(again)).to.eql(["dif(_,b)", undefined, undefined]);
  });

  it("are assumed by a certificate", () => {
    reprove(["run", "-g", "@dif(X, 1), @(X = 2)", "--proof", "proof.json"], folder);
    writeFileSync(join(folder, "empty.pl"), "");
    expect(reprove(["verify", "proof.json", "empty.pl"], folder).stdout).to.match(/^valid.*\nassumed.*dif\(2,1\)/);
  });
});
