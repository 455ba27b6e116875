import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { load } from "reprove";

describe("the benchmark programs", () => {
  const runs = readFileSync("bench/runs.pl", "utf8");

  for (const folder of ["bench/programs", "bench/larger"])
    for (const file of readdirSync(folder))
      it(`${folder}/${file} gives its expected answer, run after run`, () => {
        const program = load(readFileSync(`${folder}/${file}`, "utf8") + runs);
        expect([...program.query("runs(3)")]).to.have.lengthOf(1);
      });
});
