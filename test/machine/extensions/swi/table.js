import { expect } from "chai";
import { load } from "reprove";
import { WAYS, answers } from "../../../support/prolog.js";

/** Each row is a goal, with all its answers or else the error that it raises. */
export function checkTable(rows, program = "", options = {}) {
  for (const [goal, expected] of rows)
    it(goal, () => {
      for (const [way, [loading, asking]] of Object.entries(WAYS)) {
        const loaded = load(program, { ...loading, errorOutput() {}, ...options, dialect: "swi" });
        if (Array.isArray(expected)) expect(answers(loaded, goal, asking), way).to.eql(expected);
        else {
          const [{ text }] = loaded.query(`catch((${goal}), error(Raised, _), true)`, asking);
          expect(text.Raised, way).to.equal(expected);
        }
      }
    });
}
