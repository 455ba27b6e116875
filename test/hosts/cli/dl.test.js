import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { jsonLines, reprove, startReprove } from "../../support/command.js";

const FILES = ["examples/parser.dl", "examples/expression.dl"];

async function watch(args, lines) {
  const child = startReprove(["watch", "--json", ...args]);
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  child.stdin.end(lines.join("\n"));
  const [status] = await once(child, "close");
  return { status, lines: jsonLines(stdout) };
}

describe("the command line on .dl files", () => {
  it("prints the memory if there is no goal", () => {
    const { status, stdout } = reprove(["run", ...FILES, "--json"]);
    expect(status).to.equal(0);
    expect(jsonLines(stdout)).to.deep.include({ fact: "e(0,16,6440)" });
  });

  it("tells no answer, an error and a limit apart", () => {
    expect(reprove(["run", ...FILES, "-g", "e(0, 3, X)"])).to.include({ status: 1, stdout: "false\n" });
    expect(reprove(["run", ...FILES, "--trace"]).status).to.equal(2);
    expect(reprove(["run", ...FILES, "--max-steps", "50"])).to.include({ status: 3, stdout: "" });
  });

  it("reads a source that is granted, in the dialect that is asked for", async () => {
    const folder = mkdtempSync(join(tmpdir(), "reprove-"));
    try {
      const [data, rules] = [join(folder, "n.txt"), join(folder, "rules.dl")];
      writeFileSync(data, "seven");
      writeFileSync(rules, `a(1). a(X) | string("s"), file_text(${JSON.stringify(data)}, N) => b(X, N).`);
      const args = [rules, "--dialect", "swi", "--allow-read", folder];
      expect(reprove(["run", ...args, "-g", "b(1, N)"])).to.include({ status: 0, stdout: "N = seven\n" });
      expect((await watch(args, ["assert(a(2))"])).lines[1].added).to.deep.equal(["a(2)", "b(2,seven)"]);
      expect(reprove(["run", rules, "--dialect", "swi"]).stderr).to.include("--allow-read");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it("answers each line of watch once, and goes on after a bad one", async () => {
    const { status, lines } = await watch(
      ["examples/parser.dl", "-g", "e(0, _, X)", "--max-steps", "2000"],
      [
        "assert(t(0, '[')), assert(t(2, ']'))",
        "% a comment",
        "nonsense",
        "up: n(A, B, X) => [Y := X + 1] n(A, B, Y).",
        "=> t(1, '7').",
        "no: e(_, _, 7) => false",
      ],
    );
    expect(status).to.equal(0);
    expect(lines.map((line) => line.status).join()).to.equal("opened,accepted,error,error,accepted,refused");
    expect(lines[1].answer).to.equal(null);
    expect(lines[2].message).to.match(/^stdin:3:1: /);
    expect(lines[3]).to.include({ limit: "steps", line: 4 });
    expect(lines[4]).to.deep.include({ changed: { X: "7" }, fired: ["p2", "p3"] });
  });
});
