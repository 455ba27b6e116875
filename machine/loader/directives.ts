// The directives that mean something only in a file. The others are goals like any other.
import { declareOperator } from "../program/declare-operator.js";
import type { Directive, Loader } from "../program/extension.js";
import { DIALECTS, type Dialect } from "../syntax/reader.js";
import { expectAtom, expectList } from "../terms/expect.js";
import { domainError, explained } from "../terms/raised.js";
import { isStruct, type Term } from "../terms/term.js";

/** The bytes have told which of these it is by the time the directive is read. */
const ENCODINGS = ["utf8", "UTF-8", "ascii", "text", "iso_latin_1", "utf16le", "utf16be", "unicode_le", "unicode_be"];

export const standardDirectives: Readonly<Record<string, Directive>> = {
  "op/3": ({ world }, ...args) => declareOperator(world.operators, ...args),
  "include/1": (loader, file) => loader.include(file),
  "module/2": declareModule,
  "expects_dialect/1": ({ world }, name) => world.speak(expectDialect(name)),
  "encoding/1": (_, name) => checkEncoding(name),
};

/** All predicates share one name space, so only the operators among the exports need anything done. */
function declareModule({ world }: Loader, name: Term, exports: Term): void {
  expectAtom(name);
  for (const item of expectList(exports)) if (isStruct(item, "op", 3)) declareOperator(world.operators, ...item.args);
}

function expectDialect(name: Term): Dialect {
  const dialect = DIALECTS.find((known) => known === expectAtom(name));
  if (dialect === undefined) throw explained(domainError("dialect", name), `the dialects are ${DIALECTS.join(", ")}`);
  return dialect;
}

function checkEncoding(name: Term): void {
  if (!ENCODINGS.includes(expectAtom(name))) throw domainError("encoding", name);
}
