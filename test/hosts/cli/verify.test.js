import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { ROOT, reprove } from "../../support/command.js";

const FAMILY_FILE = join(ROOT, "test/fixtures/proof-v1.pl");

describe("verify", () => {
  it("is a command, with the usual exit statuses", () => {
    const folder = mkdtempSync(join(tmpdir(), "reprove-"));
    const [proof, other] = [join(folder, "proof.json"), join(folder, "other.pl")];
    try {
      writeFileSync(other, "parent(ann, bob).");
      reprove(["run", FAMILY_FILE, "-g", "grand(ann, Z, M)", "--proof", proof]);
      const [valid, invalid, garbled] = [
        reprove(["verify", proof, FAMILY_FILE]),
        reprove(["verify", proof, other]),
        reprove(["verify", other, other]),
      ];
      expect([valid.status, invalid.status, garbled.status]).to.deep.equal([0, 1, 2]);
      expect(valid.stdout).to.contain("Z = cy, M = 48").and.contain("assumed (negation)");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
