import { expect } from "chai";
import { load } from "reprove";
import { libraries } from "reprove/libraries";
import { WAYS, answers } from "./prolog.js";

/** A program under `swi` with every library on offer, and what it writes. Its files are in memory. */
export function withLibraries(text, { contents = {}, ...options } = {}) {
  const written = { output: "", errors: "" };
  const files = {
    resolve: (path) => path.replace(/^\.\//, ""),
    read: (path) => (path in contents ? new TextEncoder().encode(contents[path]) : undefined),
    write: (path, bytes, append) => (contents[path] = (append ? (contents[path] ?? "") : "") + Buffer.from(bytes)),
  };
  const output = (piece) => (written.output += piece);
  const errorOutput = (piece) => (written.errors += piece);
  return { program: load(text, { libraries, dialect: "swi", files, output, errorOutput, ...options }), written };
}

/** Each row is a goal and all its answers, which every way of proving must give. `Error` is what it may throw. */
export function itAnswers(text, rows, options) {
  for (const [goal, ...expected] of rows)
    it(goal, () => {
      for (const [way, [loading, querying]] of Object.entries(WAYS)) {
        const { program } = withLibraries(text, { ...options, ...loading });
        const found = answers(program, `catch((${goal}), error(_Formal, _), true), Error = _Formal`, querying);
        expect(found.map(withoutUnbound), way).to.deep.equal(expected);
      }
    });
}

function withoutUnbound(answer) {
  const named = answer.split(/, (?=[A-Z]\w* = )/).filter((binding) => !/^\w+ = _G?\d+$/.test(binding));
  return named.join(", ").replaceAll(/\b_G?\d+/g, "_");
}

/** Each row is a goal and what it prints. */
export function itPrints(text, rows) {
  for (const [goal, expected] of rows)
    it(goal, () => {
      const { program, written } = withLibraries(text);
      expect(program.holds(goal)).to.equal(true);
      expect(written.output).to.equal(expected);
    });
}
