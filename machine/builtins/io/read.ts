import type { Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { takeClauseText } from "../../streams/clause-text.js";
import type { InputStream } from "../../streams/input-stream.js";
import { Reader, SyntaxFault, type ReadTerm } from "../../syntax/reader.js";
import { syntaxError } from "../../terms/raised.js";
import { variablesOf } from "../../terms/rebuild.js";
import { NIL, list, struct, type Struct, type Term } from "../../terms/term.js";
import { expectOptions } from "./options.js";
import { readable, withOptionalStream } from "./stream-arguments.js";

/** What each option reports, in terms of the reader's variables. */
const REPORTS: ReadonlyMap<string, (read: ReadTerm) => Term[]> = new Map<string, (read: ReadTerm) => Term[]>([
  ["variables", ({ term }) => variablesOf(term)],
  ["variable_names", ({ variables }) => Array.from(variables, (pair) => struct("=", pair))],
  [
    "singletons",
    ({ singletons, variables }) => singletons.map(({ name }) => struct("=", [name, variables.get(name)!])),
  ],
]);

function nextTerm(engine: Engine, stream: InputStream): ReadTerm | undefined {
  try {
    return new Reader(takeClauseText(stream, engine.world), engine.world).next();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    if (error.atEnd && engine.world.dialect === "iso" && stream.endState === "at") stream.isPastEnd = true;
    throw syntaxError(error.message);
  }
}

function readTerm(engine: Engine, source: Term | undefined, result: Term, optionList: Term = NIL): boolean {
  const options = expectOptions(optionList, "read_option");
  for (const option of options) if (!REPORTS.has(option.name)) throw option.invalid();
  const stream = readable(engine, source, "text");
  const read = nextTerm(engine, stream);
  if (read === undefined) {
    stream.isPastEnd = true;
    return engine.unify(result, "end_of_file") && options.every(({ value }) => engine.unify(value, NIL));
  }
  // Thawed as one term, so that the reports share their variables with it.
  const reports = list(options.map(({ name }) => list(REPORTS.get(name)!(read))));
  const { args } = engine.fromTemplate({ term: struct("-", [read.term, reports]), size: read.size }) as Struct;
  return engine.unify(result, args[0]) && engine.unify(list(options.map(({ value }) => value)), args[1]);
}

export const readBuiltins: Builtins = {
  ...withOptionalStream("read", 1, readTerm),
  ...withOptionalStream("read_term", 2, readTerm),
};
