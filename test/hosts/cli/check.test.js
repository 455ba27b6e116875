import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { COMMAND, ROOT, jsonLines, reprove } from "../../support/command.js";

const BIKE = {
  program: readFileSync(join(ROOT, "examples/bike.pl"), "utf8"),
  goal: "bike(Frame, Tyres, Brakes, Colour, Price)",
};

describe("reprove check", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "reprove-"))));
  after(() => rmSync(folder, { recursive: true }));

  const shell = (command) =>
    spawnSync("sh", ["-c", `m=$1; reprove() { "$0" "$m" "$@"; }; ${command}`, process.execPath, COMMAND], {
      cwd: folder,
      encoding: "utf8",
      timeout: 100_000,
    });

  it("prints a failure as a Prolog file, whose commands work", () => {
    writeFileSync(join(folder, "it's.pl"), BIKE.program);
    const flags = ["--law", "informed-contract", "--variant", "no-widening", "--seed", "1"];
    const { status, stdout } = reprove(["check", "it's.pl", "-g", BIKE.goal, ...flags], folder);
    expect(status).to.equal(1);
    writeFileSync(join(folder, "counterexample.pl"), stdout);
    const [replay, watch] = [...stdout.matchAll(/^% {3}(.*reprove.*)$/gm)].map((match) => shell(match[1]));
    expect(replay.stdout.split("\n\n")[0]).to.equal(stdout.split("\n\n")[0]);
    expect(watch).to.include({ status: 0, stderr: "" });
  });

  it("prints a command that makes the program throw", () => {
    writeFileSync(join(folder, "a $b.pl"), "f(X, Y) :- integer(X) -> Y is 1 // (X - 3) ; true.");
    const flags = ["-g", "@f(X, _)", "--set", "X := 4", "--law", "informed-contract", "--seed", "1", "--runs", "10"];
    const [command] = reprove(["check", "a $b.pl", ...flags], folder).stdout.match(/printf.*/);
    const { stdout, stderr } = shell(command);
    expect(stdout + stderr).to.include("zero divisor");
  });

  it("prints only JSON, and only the paper's laws, when asked", () => {
    const { status, stdout } = reprove([
      "check",
      "-g",
      "@(X = 1), writeln(X), write(X)",
      "--paper",
      "--json",
      "--runs",
      "14",
    ]);
    const lines = jsonLines(stdout);
    expect(status).to.equal(0);
    expect(lines.pop()).to.include({ status: "holds", runs: 14 });
    expect(lines.map(({ law }) => law))
      .to.include("soundness")
      .and.not.include("informed-contract");
  });

  it("exits with 3 if nothing was conclusive", () => {
    const { status, stdout } = reprove(["check", "--max-steps", "1", "--law", "no-deadlock", "--runs", "5"]);
    expect(status).to.equal(3);
    expect(stdout).to.include("Inconclusive: no case gave a verdict");
  });

  it("exits with 2 on a bad call", () => {
    const { status, stderr } = reprove(["check", "examples/bike.pl"]);
    expect(stderr).to.include("-g GOAL");
    expect(status).to.equal(2);
    expect(reprove(["check", "--law", "nope"])).to.include({ status: 2, stdout: "" });
  });
});
