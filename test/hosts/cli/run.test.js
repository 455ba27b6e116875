import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "chai";
import { MANIFEST, jsonLines, reprove, startReprove } from "../../support/command.js";

const FILES = {
  "p.pl": "p(1).\np(2).\np(3).\n",
  "q.pl": "q(X) :- p(X), X = 2.\n",
  "loop.pl": "loop :- loop.\n",
  "noisy.pl": ":- write(loading), nl.\np(X).\n",
  "stuck.pl": "loop :- loop.\n:- loop.\n",
  "wide.pl": `p([${"a, ".repeat(500)}b c${", a".repeat(500)}]).\n`,
  "broken.pl": "a.\n\tb c.\nd.\ne(.\n",
};

describe("the command line", () => {
  let folder;
  const run = (...args) => reprove(["run", ...args], folder);

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-cli-"));
    for (const [name, source] of Object.entries(FILES)) writeFileSync(join(folder, name), source);
  });

  after(() => rmSync(folder, { recursive: true }));

  describe("answers", () => {
    for (const [args, stdout, status] of [
      [["p.pl", "-g", "p(X)"], "X = 1\n", 0],
      [["p.pl", "-g", "p(X)", "--all"], "X = 1\nX = 2\nX = 3\n", 0],
      [["p.pl", "-g", "p(X)", "-n", "2"], "X = 1\nX = 2\n", 0],
      [["p.pl", "-g", "p(2)."], "true\n", 0],
      [["p.pl", "-g", "p(4)"], "false\n", 1],
      [["p.pl", "q.pl", "-g", "q(X)"], "X = 2\n", 0],
      [["loop.pl", "-g", "X = 1 ; loop"], "X = 1\n", 0],
      [["-g", "Y = 'A b', _Hidden = 1, X = [c]"], "Y = 'A b', X = [c]\n", 0],
      [["p.pl", "-g", "p(X)", "-n", "2", "--json"], '{"answer":{"X":"1"}}\n{"answer":{"X":"2"}}\n', 0],
      [["-g", "fail", "--json"], "", 1],
      [["-g", "write(bye), halt(5)"], "bye", 5],
      [["-g", "consult(p), p(X)"], "X = 1\n", 0],
    ])
      it(args.join(" "), () => expect(run(...args)).to.deep.equal({ status, stdout, stderr: "" }));
  });

  describe("--trace", () => {
    const args = ["run", "examples/first.pl", "-g", "@p(X), X := 2", "--paper", "--trace"];

    it("gives the steps, then the answer, as JSON", () => {
      const lines = jsonLines(reprove([...args, "--json"]).stdout);
      expect(lines.pop()).to.deep.equal({ answer: { X: "2" } });
      expect(lines.map((line) => line.step).join(" ")).to.match(/New1.*Con.*Neut1.*Call.*Con/);
      expect(lines.find((line) => line.step === "Neut1")).to.include({ actor: "τ", other: "α1" });
    });

    it("gives people the same steps, one aligned line each", () => {
      const events = jsonLines(reprove([...args, "--json"]).stdout).slice(0, -1);
      const lines = reprove(args).stdout.trimEnd().split("\n");
      expect(lines.pop()).to.equal("X = 2");
      expect(lines).to.have.length(events.length);
      for (const [i, { step, actor, goal, change }] of events.entries())
        expect(lines[i])
          .to.match(new RegExp(`^${step} +${actor} `))
          .and.include(goal)
          .and.include(change);
      expect(new Set(lines.map((line, i) => line.indexOf(events[i].goal))).size).to.equal(1);
    });
  });

  describe("errors", () => {
    it("shows every syntax error with its place, its line and a caret", () => {
      const { status, stdout, stderr } = run("p.pl", "broken.pl", "-g", "a");
      expect({ status, stdout }).to.deep.equal({ status: 2, stdout: "" });
      expect(stderr).to.match(
        /^broken\.pl:2:4: .+\n {2}\tb c\.\n {2}\t {2}\^\nbroken\.pl:4:\d+: .+\n {2}e\(\.\n +\^\n$/,
      );
    });

    it("shows a window of a long line, with the caret in its place", () => {
      const [, line, caret] = run("wide.pl", "-g", "true").stderr.split("\n");
      expect(line.length).to.be.below(130);
      expect(line[caret.indexOf("^")]).to.equal("c");
    });

    it("refuses a flag before the command, where it would have no effect", () => {
      expect(reprove(["--max-steps", "9", "run", "-g", "true"])).to.include({ status: 2, stdout: "" });
    });

    for (const [args, message] of [
      [["-g", "a b"], /^goal:1:3: /],
      [["-g", "absent(1)", "--json"], /absent\/1/],
      [["absent.pl", "-g", "true"], /^reprove: cannot read absent\.pl: no such file/],
      [[".", "-g", "true"], /cannot read \.: it is a directory/],
      [["p.pl"], /required option '-g/],
      [["-g", "true", "--trcae"], /unknown option '--trcae'[^]*--trace/],
      [["-g", "true", "-n", "0"], /whole number/],
      [["-g", "true", "--max-steps", "1.5"], /--max-steps.*whole number/],
      [["-g", "true", "--timeout", "soon"], /--timeout.*seconds/],
      [["-g", "true", "--all", "-n", "2"], /cannot be used with/],
    ])
      it(args.join(" "), () => {
        const { status, stdout, stderr } = run(...args);
        expect({ status, stdout }).to.deep.equal({ status: 2, stdout: "" });
        expect(stderr).to.match(message).and.not.include("internal error");
      });
  });

  describe("limits", () => {
    for (const flags of [
      ["--max-steps", "1000"],
      ["--timeout", "0.05"],
    ])
      it(`${flags[0]} does not look like "no"`, () => {
        const { status, stdout, stderr } = run("loop.pl", "-g", "@loop", ...flags);
        expect({ status, stdout }).to.deep.equal({ status: 3, stdout: "" });
        expect(stderr).to.match(/^reprove: .+\n$/);
      });

    it("applies to directives", () => {
      expect(run("stuck.pl", "-g", "true", "--max-steps", "1000")).to.include({ status: 3, stdout: "" });
    });

    it("--max-memory ends endless growth", () => {
      const { status, stderr } = run("-g", "findall(f(_), repeat, _)", "--max-memory", "30");
      expect({ status, stderr }).to.deep.equal({
        status: 3,
        stderr: "reprove: The memory limit of 30 MB was reached.\n",
      });
    });

    it("keeps the answers that came before the limit", () => {
      const result = run("loop.pl", "-g", "X = 1 ; loop", "--all", "--max-steps", "1000");
      expect(result).to.include({ status: 3, stdout: "X = 1\n" });
    });
  });

  describe("pipes", () => {
    it("keeps standard output to JSON lines while a file loads", () => {
      const { stdout, stderr } = run("noisy.pl", "-g", "write(user_error, aside)", "--json");
      const lines = jsonLines(stdout);
      expect(lines.pop()).to.deep.equal({ answer: {} });
      expect(lines.map(({ output }) => output).join("")).to.equal("loading\n");
      expect(stderr).to.match(/^noisy\.pl:2:3: warning: singleton[^]*aside$/);
    });

    it("loses none of many small writes", () => {
      const { stdout } = run("-g", "between(1, 50000, N), write(N), nl, fail");
      expect(stdout).to.equal(`${Array.from({ length: 50000 }, (_, i) => i + 1).join("\n")}\nfalse\n`);
    });

    it("prints an answer while the search goes on", async () => {
      const child = startReprove(["run", "loop.pl", "-g", "X = 1 ; loop", "--all"], folder);
      const [chunk] = await once(child.stdout, "data");
      child.kill();
      await once(child, "close");
      expect(String(chunk)).to.equal("X = 1\n");
      expect(child.signalCode).to.equal("SIGTERM");
    });

    it("ends an endless trace quietly when the reader leaves", async () => {
      const child = startReprove(["run", "loop.pl", "-g", "loop", "--trace"], folder);
      child.stdout.once("data", () => child.stdout.destroy());
      const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
      expect({ status, stderr }).to.deep.equal({ status: 0, stderr: "" });
    });

    it("loses nothing of a trace far larger than the pipe", () => {
      const { stdout } = run("loop.pl", "-g", "loop", "--trace", "--json", "--max-steps", "20000");
      expect(jsonLines(stdout)).to.have.length(20000);
    });
  });

  it("prints its version", () => {
    expect(reprove(["--version"])).to.include({ status: 0, stdout: `${MANIFEST.version}\n` });
  });

  it("says which commands read the other languages, and drops none of their flags in silence", () => {
    for (const [args, message] of [
      [["examples/parser.dl"], "is not Prolog"],
      [["run", "examples/orders.lps", "--all"], "--all does not apply to .lps files"],
    ])
      expect(reprove(args)).to.include({ status: 2 }).and.have.property("stderr").that.includes(message);
  });

  it("prints help on request, and refuses an unknown command", () => {
    const help = reprove(["run", "--help"]);
    expect(help.status).to.equal(0);
    expect(help.stdout).to.include("--max-steps").and.include("Exit status");
    expect(reprove(["rnu"]).status).to.equal(2);
  });
});
