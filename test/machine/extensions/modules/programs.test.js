import { expect } from "chai";
import { libraries } from "reprove/libraries";
import { loadedFrom } from "../../../support/files.js";
import { WAYS } from "../../../support/prolog.js";
import { programs } from "./programs.js";

describe("programs of several modules", () => {
  for (const [title, { files, goals = [], swi = [], isSwi }] of Object.entries(programs))
    for (const dialect of isSwi ? ["swi"] : ["reprove", "swi"])
      for (const goal of dialect === "swi" ? [...goals, ...swi] : goals)
        it(`${title}, in ${dialect}: ${goal}`, () => {
          for (const [way, [loading, asking]] of Object.entries(WAYS)) {
            const { program, errors, warnings } = loadedFrom(files, { dialect, libraries, ...loading });
            expect([...errors, ...warnings]).to.deep.equal([]);
            expect([...program.query(`once((${goal}))`, asking)], way).to.have.length(1);
          }
        });
});
