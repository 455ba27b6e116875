import { PrologError, load, parseChange, type Program, type QueryOptions } from "../../../index.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import { isStruct, type Term } from "../../../machine/terms/term.js";
import type { CheckOptions } from "../../../proofs/check/options.js";
import { inDialect } from "../../in-dialect.js";
import { readSource } from "../../node/files.js";
import type { ProofFlags } from "../flags.js";
import { reportDiagnostic } from "../messages.js";
import { queryOptions } from "../options.js";
import { firstInputs } from "../watch/first-inputs.js";

const FIRST_TRY_STEPS = 100_000;

/** A goal that calls an unknown procedure is an error in the call. Any other outcome is for the laws to judge. */
function checkCallable(program: Program, goal: string, options: QueryOptions): void {
  try {
    program.query(goal, options)[Symbol.iterator]().next();
  } catch (error) {
    if (
      error instanceof PrologError &&
      isStruct(error.term, "error", 2) &&
      isStruct(error.term.args[0], "existence_error", 2)
    )
      throw error;
  }
}

/** The text of the tables and the files, as one. They are first loaded by name, so that a message points into the right one. */
export function givenProgram(
  files: readonly string[],
  goal: string,
  sets: readonly string[],
  flags: ProofFlags,
  tables: string,
): CheckOptions {
  const sources = [...(tables === "" ? [] : [{ name: "--facts", text: tables }]), ...files.map(readSource)];
  const program = load(sources, { ...queryOptions(flags), output() {}, onWarning: reportDiagnostic });
  const { syntax } = program;
  const values = Object.entries(firstInputs(sets, (text, origin) => parseChange(text, syntax, origin)));
  checkCallable(program, goal, {
    ...queryOptions(flags),
    inputs: Object.fromEntries(values),
    maxSteps: FIRST_TRY_STEPS,
  });
  const writing = { operators: syntax.operators, quoted: true, priority: 699 };
  const texts = sources.map(({ text }) => (typeof text === "string" ? text : new TextDecoder().decode(text)));
  return {
    program: inDialect(texts.map((text) => text.replace(/^#!/, "%!")).join("\n"), flags.dialect),
    goal,
    inputs: Object.fromEntries(values.map(([name, value]) => [name, writeTerm(value as Term, writing)])),
  };
}
