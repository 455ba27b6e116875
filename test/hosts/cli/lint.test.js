import { expect } from "chai";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, jsonLines, reprove } from "../../support/command.js";

describe("the command's diagnostics", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "reprove-lint-"))));
  after(() => rmSync(folder, { recursive: true }));

  function on(text, args, input) {
    writeFileSync(join(folder, "p.pl"), text);
    return reprove([args[0], "p.pl", ...args.slice(1)], folder, input);
  }

  describe("lint", () => {
    it("prints each finding with its line, and exits with 1", () => {
      const message = "p.pl:2:3: warning: membr/2 is not defined; did you mean member/2? [undefined-predicate]";
      const stdout = `${message}\n    membr(U, []).\n    ^\n`;
      expect(on("p(U) :-\n  membr(U, []).", ["lint"])).to.deep.equal({ status: 1, stdout, stderr: "" });
    });

    it("knows the predicates of --facts", () => {
      const flags = ["--facts", `stock=${join(ROOT, "examples/stock.csv")}`];
      expect([[], flags].map((more) => on("p :- stock(_, _, _, _).", ["lint", ...more]).status)).to.deep.equal([1, 0]);
    });

    it("knows the flags of a CSV table for atoms, and those of a JSON table for JavaScript's", () => {
      writeFileSync(join(folder, "t.csv"), "id,shut\n1,TRUE\n2,FALSE\n");
      writeFileSync(join(folder, "t.json"), '[{"id":1,"shut":true}]');
      const text = "p(I) :- t(I, S), S \\== true.\nq(I) :- t(I, S), S \\== js(true).\nr(I) :- \\+ t(I, js(true)).";
      const advice = (file) =>
        jsonLines(on(text, ["lint", "--json", "--facts", `t=${file}`]).stdout).map(
          ({ line, message }) => `${line}:${message.split(";")[1]}`,
        );
      expect(advice("t.csv")).to.deep.equal(["2: write true", "3: write true"]);
      expect(advice("t.json")).to.deep.equal(["1: write js(true)"]);
    });

    it("runs a directive that stores something only if a declaration may read it", () => {
      const quiet = { status: 0, stdout: "", stderr: "" };
      const start = "start :- assertz(level(2)).\n:- start.\n";
      for (const use of [
        ":- level(2) -> op(700, xfx, is_a) ; true.",
        ":- if(level(2)).\n:- op(700, xfx, is_a).\n:- endif.",
      ])
        expect(on(`${start}${use}\ntea is_a drink.`, ["lint"]), use).to.deep.equal(quiet);
      expect(on(":- assertz(level(2)), throw(started).\n:- dynamic(d/0).", ["lint"])).to.deep.equal(quiet);
    });

    it("prints JSON", () => {
      const [finding, ...others] = jsonLines(on("p(A) :- A == true.", ["lint", "--json"]).stdout);
      expect(finding).to.include({ rule: "never-equal", file: "p.pl", line: 1, column: 11 });
      expect(others).to.deep.equal([]);
    });

    it("knows the built-in sources, and is told of the application's predicates", () => {
      const text = "p(X) :- file_text(a, X), log(X).";
      expect(on(text, ["lint"]).status).to.equal(1);
      expect(on(text, ["lint", "--host", "log/1"])).to.deep.equal({ status: 0, stdout: "", stderr: "" });
      for (const bad of ["log", "is/2"]) expect(on(text, ["lint", "--host", bad]).stderr).to.match(/is invalid/);
    });

    it("exits with 2 if the program does not load", () => {
      const { status, stderr } = on("p :- .", ["lint"]);
      expect([status, stderr.slice(0, 7)]).to.deep.equal([2, "p.pl:1:"]);
    });

    it("does not start the program, and obeys its declarations", () => {
      const text = `main :- open(made, write, S), close(S), write(hello), halt(5).
        :- initialization(main).
        :- initialization(main, main).
        :- main.
        :- initialization(mian).
        ops :- op(700, xfx, likes), main.
        :- ops.
        :- dynamic(d/0), repeat, fail.
        ann likes tea :- d, missing.`;
      const { status, stdout, stderr } = on(text, ["lint", "--json"]);
      expect([status, stderr, jsonLines(stdout).map(({ line }) => line)]).to.deep.equal([1, "", [5, 9]]);
      expect(existsSync(join(folder, "made"))).to.equal(false);
    });

    it("finds the three slips in its own example", () => {
      const { status, stdout } = reprove(["lint", "--json", "examples/lint.pl"]);
      expect([status, jsonLines(stdout).map(({ line }) => line)]).to.deep.equal([1, [6, 9, 13]]);
    });

    it("is quiet on the other examples and the benchmarks", () => {
      for (const path of ["examples", "bench/programs"])
        for (const name of readdirSync(join(ROOT, path)).filter((each) => each.endsWith(".pl") && each !== "lint.pl"))
          expect(reprove(["lint", join(path, name)]), name).to.deep.equal({ status: 0, stdout: "", stderr: "" });
      expect(reprove(["lint", "examples/quote/src/quote.pl", "--host", "price/3"]).status).to.equal(0);
    });
  });

  describe("a run-time error", () => {
    const TEXT = "ok.\ngross(N, G) :- G is N * 2.";
    const WHAT = "Type error: expected evaluable, found ten/0 (in (is)/2)";
    const SOURCE = "  gross(N, G) :- G is N * 2.\n  ^\n";
    const WATCH = ["watch", "-g", "@gross(N, G)", "--set", "N := 1"];

    it("is shown at its clause", () => {
      const stderr = `p.pl:2:1: ${WHAT} [in gross/2]\n${SOURCE}`;
      expect(on(TEXT, ["run", "-g", "gross(ten, G)"])).to.deep.equal({ status: 2, stdout: "", stderr });
      expect(on(TEXT, ["run", "-g", "gross(ten, G)", "--trace"]).stderr).to.equal(stderr);
      expect(on(TEXT, ["watch", "-g", "gross(ten, G)"]).stderr).to.equal(stderr);
      expect(reprove(["p.pl"], folder, "gross(ten, G).\n").stderr).to.equal(stderr);
    });

    it("is shown after the line of the change that caused it", () => {
      const { stderr } = on(TEXT, WATCH, "N := ten\n");
      expect(stderr).to.contain(`:1: ${WHAT} [in gross/2 at p.pl:2]\np.pl:2:1: in this clause of gross/2\n${SOURCE}`);
    });

    it("is data in JSON", () => {
      const [, { clause }] = jsonLines(on(TEXT, [...WATCH, "--json"], "N := ten\n").stdout);
      expect(clause).to.include({ predicate: "gross/2", file: "p.pl", line: 2 });
    });
  });
});
