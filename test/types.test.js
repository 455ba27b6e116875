import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { ROOT } from "./support/command.js";

describe("the package's types", () => {
  it("accept what test/types does, and reject what it marks", () => {
    const args = [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", join(ROOT, "test/types")];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status, stdout).to.equal(0);
  });
});
