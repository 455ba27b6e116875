import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import type { NativeCode } from "../../program/procedure.js";

/** One library. All share a name space, so the name of a helper starts with `$` and a word for its library. */
export interface Part extends Pick<Extension, "provides" | "builtins" | "calls" | "keeps" | "directives"> {
  /** Its predicates in Prolog, as `Library` takes them. */
  readonly text?: string;
}

/** Each name that a program uses is looked up in every extension, so many libraries make one. */
export function joined(parts: readonly Part[]): Extension {
  return {
    provides: parts.flatMap(({ provides = [] }) => provides),
    keeps: parts.flatMap(({ keeps = [] }) => keeps),
    builtins: Object.fromEntries(parts.flatMap(({ builtins = {} }) => Object.entries(builtins).map(calledByName))),
    calls: Object.assign({}, ...parts.map(({ calls }) => calls)) as Extension["calls"],
    directives: Object.assign({}, ...parts.map(({ directives }) => directives)) as Extension["directives"],
    library: new Library(parts.map(({ text = "" }) => text)),
  };
}

/** Compiled code runs a test inline. Then it would go on doing so after the program has asserted a `date/1` of its own. */
function calledByName([key, code]: [string, NativeCode]): [string, NativeCode] {
  return [key, code.kind === "test" ? { ...code, kind: "relation" } : code];
}

/** A library that a program has only if it asks for it. */
export function onImport(part: Part, start?: Extension["start"]): Extension {
  return { ...joined([part]), waitsFor: "import", start };
}

/** In `calls`: an argument that is not called. */
export const DATA = undefined;
