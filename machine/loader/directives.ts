// The directives that mean something only in a file. The others are goals like any other.
import { declareOperator } from "../program/declare-operator.js";
import type { Directive } from "../program/extension.js";
import { DIALECTS, type Dialect } from "../syntax/reader.js";
import { expectAtom } from "../terms/expect.js";
import { domainError, explained } from "../terms/raised.js";
import { isStruct, type Term } from "../terms/term.js";

/** The bytes have told which of these it is by the time the directive is read. */
const ENCODINGS = ["utf8", "UTF-8", "ascii", "text", "iso_latin_1", "utf16le", "utf16be", "unicode_le", "unicode_be"];

/** SWI-Prolog reads the files of these Prologs in its own way, and so does its dialect. */
const EMULATED = ["sicstus", "sicstus4", "yap", "xsb", "ifprolog", "hprolog", "bim", "commons", "eclipse", "iso"];

export const standardDirectives: Readonly<Record<string, Directive>> = {
  "op/3": ({ world }, priority, type, names) => {
    if (world.modulesInUse === undefined && !isStruct(names, ":", 2))
      declareOperator(world.operators, priority, type, names);
    else world.modules.declareOperator(priority, type, names);
  },
  "include/1": (loader, file) => loader.include(file),
  "module/2": (loader, name, exports) => loader.beginModule(name, exports),
  "module/3": (loader, name, exports) => loader.beginModule(name, exports),
  "expects_dialect/1": ({ world }, name) => {
    if (world.dialect !== "swi" || !EMULATED.includes(expectAtom(name))) world.speak(expectDialect(name));
  },
  "encoding/1": (_, name) => checkEncoding(name),
};

function expectDialect(name: Term): Dialect {
  const dialect = DIALECTS.find((known) => known === expectAtom(name));
  if (dialect === undefined) throw explained(domainError("dialect", name), `the dialects are ${DIALECTS.join(", ")}`);
  return dialect;
}

function checkEncoding(name: Term): void {
  if (!ENCODINGS.includes(expectAtom(name))) throw domainError("encoding", name);
}
