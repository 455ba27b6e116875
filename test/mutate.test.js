import { readdirSync } from "node:fs";
import { expect } from "chai";
import { ROOT, planted, readFaults } from "../scripts/mutate/faults.js";

/** They declare types, and do nothing. */
const WITHOUT_BEHAVIOUR = ["transitions/rules/strategy.ts"];

describe("the faults that `npm run mutate` plants", () => {
  const faults = readFaults();

  it("each match one place in the source", () => {
    for (const fault of faults) planted(fault);
  });

  it("are an error once the source has moved on", () => {
    expect(() => planted({ ...faults[0], from: "no such text" })).to.throw("occurs 0 times");
    expect(() => planted({ ...faults[0], from: "import" })).to.throw("not once");
  });

  it("reach every file of transitions/", () => {
    const files = readdirSync(new URL("transitions", ROOT), { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => `transitions/${path.replaceAll("\\", "/")}`);
    expect(files.filter((file) => !faults.some((fault) => fault.file === file))).to.deep.equal(WITHOUT_BEHAVIOUR);
  });
});
