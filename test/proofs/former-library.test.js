import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { Struct, Var, load } from "reprove";
import { libraries } from "reprove/libraries";
import { verify } from "reprove/proofs";
import { callable } from "../../dist/machine/terms/term.js";
import { formerTheoryOf } from "../../dist/proofs/certificates/theory.js";
import { ROOT } from "../support/command.js";

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name), "utf8");

function plain(term) {
  if (term instanceof Struct) return [term.name, ...term.args.map(plain)];
  return term instanceof Var ? { v: term.id } : (term.value ?? term);
}

describe("what an earlier release made with its library", () => {
  const program = load(fixture("library-v1.pl"), { libraries });

  it("has each of that library's predicates still, so a change to one must go into former-library.ts", () => {
    const theory = formerTheoryOf(program.world);
    for (const [indicator, digest] of Object.entries(JSON.parse(fixture("library-v1.json")))) {
      const [, name, arity] = /^(.*)\/(\d+)$/.exec(indicator);
      const { clauses } = theory(callable(name, Array(Number(arity)).fill(0)));
      const text = JSON.stringify(clauses.map(({ head, body }) => [plain(head), plain(body)]));
      expect(createHash("sha256").update(text).digest("hex").slice(0, 8), indicator).to.equal(digest);
    }
  });

  it("is verified, unless it has been altered or the program has a dialect", () => {
    const certificate = JSON.parse(fixture("proof-v1-library.json"));
    expect(verify(certificate, program).valid).to.equal(true);
    expect(verify({ ...certificate, steps: certificate.steps.slice(0, -1) }, program).valid).to.equal(false);
    expect(verify(certificate, load(fixture("library-v1.pl"), { dialect: "swi" })).valid).to.equal(false);
  });

  it("is restored, though a grammar rule now keeps its module", () => {
    const saved = JSON.parse(fixture("saved-v2-grammar.json"));
    expect(program.open("@phrase(greeting, [hello, W])", { saved }).get("W")).to.equal("world");
  });
});
