import { expect } from "chai";
import { jsonLines, reprove } from "../../support/command.js";

describe("reprove explore", () => {
  const run = (...args) => reprove(["explore", ...args]);

  for (const { status, args, message } of [
    { status: 0, args: ["-g", "@(X = 1)"], message: /^$/ },
    { status: 1, args: ["-g", "@(X = 1), X = 2"], message: /^$/ },
    { status: 0, args: ["-g", "@(X = 1), @(_ is X)", "--informed"], message: /^$/ },
    { status: 2, args: ["-g", "write(a)"], message: /write\/1/ },
    { status: 2, args: ["-g", "throw(oops)"], message: /oops/ },
    { status: 2, args: ["-g", "true", "--dot", "--json"], message: /cannot be used with/ },
    { status: 3, args: ["-g", "repeat, fail", "--max-states", "20"], message: /20 states/ },
  ])
    it(`exits with ${status} on ${args.join(" ")}`, () => {
      const result = run(...args);
      expect(result.status).to.equal(status);
      expect(result.stderr).to.match(message);
    });

  it("prints JSON, or a drawing", () => {
    const [answer, summary] = jsonLines(run("-g", "@(X = 1)", "--json").stdout);
    expect(answer).to.deep.equal({ answer: { X: "1" } });
    expect(summary).to.deep.include({ exhaustive: true, answers: 1, violations: [] });
    expect(run("-g", "@(X = 1)", "--dot").stdout).to.match(/^digraph[^]*"X = 1"[^]*}\n$/);
  });
});
