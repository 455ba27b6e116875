import { load, parseChange } from "../../../actors/index.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import type { Term } from "../../../machine/terms/term.js";
import type { CheckOptions } from "../../../proofs/check/plan.js";
import { readSource } from "../../node/files.js";
import type { ProofFlags } from "../flags.js";
import { reportDiagnostic } from "../messages.js";
import { queryOptions } from "../options.js";
import { firstInputs } from "../watch/first-inputs.js";

/** The files as one text. They are first loaded by name, so that a message points into the right one. */
export function givenProgram(
  files: readonly string[],
  goal: string,
  sets: readonly string[],
  flags: ProofFlags,
): CheckOptions {
  const sources = files.map(readSource);
  const { syntax } = load(sources, { ...queryOptions(flags), output() {}, onWarning: reportDiagnostic });
  const values = Object.entries(firstInputs(sets, (text, origin) => parseChange(text, syntax, origin)));
  const writing = { operators: syntax.operators, quoted: true, priority: 699 };
  const texts = sources.map(({ text }) => (typeof text === "string" ? text : new TextDecoder().decode(text)));
  return {
    program: texts.map((text) => text.replace(/^#!/, "%!")).join("\n"),
    goal,
    inputs: Object.fromEntries(values.map(([name, value]) => [name, writeTerm(value as Term, writing)])),
  };
}
