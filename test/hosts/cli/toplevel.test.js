import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "chai";
import { complete } from "../../../dist/hosts/cli/toplevel/completion.js";
import { History, historyPath } from "../../../dist/hosts/cli/toplevel/history.js";
import { reprove, startReprove } from "../../support/command.js";

const FILES = {
  "p.pl": "p(1).\np(2).\np(3).\nloop :- loop.\n",
  "broken.pl": "a b.\n",
  "script.pl": "#!/usr/bin/env reprove\n:- initialization(main, main).\nmain :- read(X), write(X), nl, X = yes.\n",
};

describe("the toplevel", () => {
  let folder;
  const converse = (input, ...args) => reprove(args, folder, input);

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-toplevel-"));
    for (const [name, source] of Object.entries(FILES)) writeFileSync(join(folder, name), source);
  });

  after(() => rmSync(folder, { recursive: true }));

  for (const [input, stdout, status = 0] of [
    ["p(X).\n;\n;\n;\np(4).\n", "X = 1 ;\nX = 2 ;\nX = 3.\nfalse.\n"],
    ["p(X).\r\np(2).\r\n", "X = 1 .\ntrue.\n"],
    ["% nothing\n\nX = f(\n  a),\nY = 'b. '\n.\n% the end", "X = f(a), Y = 'b. '.\n"],
    ["X = 1", "X = 1.\n"],
    ["assertz(q(1)).\nq(X).\n", "true.\nX = 1.\n"],
    ["write(hello).\n", "hello\ntrue.\n"],
    ["read(X).\nterm.\ntrue.\n", "X = term.\ntrue.\n"],
    ["[p].\nfindall(_X, p(_X), L).\n", "true.\nL = [1,2,3].\n"],
    ["true.\nhalt(4).\ntrue.\n", "true.\n", 4],
  ])
    it(JSON.stringify(input), () => expect(converse(input, "p.pl")).to.deep.equal({ status, stdout, stderr: "" }));

  it("goes on after errors and limits, with no colour in a pipe", () => {
    const { status, stdout, stderr } = converse(
      "a b.\nabsent.\nloop.\n[broken].\ntrue.\n",
      "p.pl",
      "--max-steps",
      "999",
    );
    expect({ status, stdout }).to.deep.equal({ status: 0, stdout: "true.\n" });
    expect(stderr).to.match(/goal:1:3[^]*absent\/0[^]*999 steps[^]*broken\.pl:1:3/);
    expect(stderr).not.to.include("\x1B");
  });

  it("does not answer a pipe from a file that has errors", () => {
    expect(converse("true.\n", "broken.pl")).to.include({ status: 2, stdout: "" });
  });

  it("runs a script, whose main goal gives the status", () => {
    expect(converse("yes.\ntrue.\n", "script.pl")).to.include({ status: 0, stdout: "yes\n" });
    expect(converse("no.\n", "script.pl")).to.include({ status: 1, stdout: "no\n" });
  });

  it("stops a query at an interrupt, and answers the next", async () => {
    const child = startReprove(["p.pl"], folder);
    child.stdin.end("write(started), nl, catch(loop, _, true).\nhalt(7).\n");
    await once(child.stdout, "data");
    child.kill("SIGINT");
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ status, stderr }).to.deep.equal({ status: 7, stderr: "Interrupted.\n" });
  });

  it("keeps each query on one line of the history, for the next run", () => {
    const path = historyPath({ XDG_STATE_HOME: folder });
    const history = new History(path);
    for (const query of ["a.", "a.", "b,\n  c."]) history.add(query);
    expect(new History(path).newestFirst()).to.deep.equal(["b, c.", "a."]);
  });

  it("completes the word before the cursor", () => {
    expect(complete("p(X), grö", ["größe", "group"])).to.deep.equal([["größe"], "grö"]);
  });
});
