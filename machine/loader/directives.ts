// The directives that mean something only in a file. The others are goals like any other.
import { expectAtom, expectList } from "../builtins/expect.js";
import { declareOperator } from "../program/declare-operator.js";
import { domainError } from "../raised.js";
import { isStruct, type Term } from "../terms/term.js";
import type { Load, Postponed, Reading } from "./load.js";
import { includeSource } from "./read.js";
import { findSource } from "./sources.js";

/** The bytes have told which of these it is by the time the directive is read. */
const ENCODINGS = ["utf8", "UTF-8", "ascii", "text", "iso_latin_1", "utf16le", "utf16be", "unicode_le", "unicode_be"];

export const NO_TABLING = "tabling is not supported; remove this directive if the predicate terminates without it";

export function obey(load: Load, { unit }: Reading, directive: Postponed): void {
  const { term } = directive.goal;
  if (isStruct(term, "op", 3)) declareOperator(load.world.operators, ...term.args);
  else if (isStruct(term, "include", 1)) includeSource(load, findSource(load, term.args[0]), unit);
  else if (isStruct(term, "module", 2)) declareModule(load, term.args[0], term.args[1]);
  else if (isStruct(term, "encoding", 1)) checkEncoding(term.args[0]);
  else if (isStruct(term, "table", 1)) load.error(directive.site, NO_TABLING);
  else load.run(directive);
}

/** All predicates share one name space, so only the operators among the exports need anything done. */
function declareModule({ world }: Load, name: Term, exports: Term): void {
  expectAtom(name);
  for (const item of expectList(exports)) if (isStruct(item, "op", 3)) declareOperator(world.operators, ...item.args);
}

function checkEncoding(name: Term): void {
  if (!ENCODINGS.includes(expectAtom(name))) throw domainError("encoding", name);
}
