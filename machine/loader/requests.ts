// What the predicates that load files ask for.
import { stripModule } from "../database/qualified.js";
import type { Import } from "../program/module-system.js";
import { expectAtom, expectBound, expectList } from "../terms/expect.js";
import { domainError } from "../terms/raised.js";
import { CONS, NIL, deref, isStruct, struct, type Atom, type Term } from "../terms/term.js";
import { textOfCodes } from "./sources.js";

export interface Request extends Omit<Import, "into"> {
  /** A file, or a list of them. */
  readonly files: Term;
  /** Whether a file that is loaded already is loaded again. */
  readonly isAgain?: boolean;
  /** What may be missing without an error. */
  readonly mayLack?: "library" | "anything";
}

/** By `name/arity`. */
export const REQUESTS: Readonly<Record<string, (...args: Term[]) => Request>> = {
  "consult/1": (files) => ({ files, isAgain: true }),
  [`${CONS}/2`]: (first, rest) => ({ files: struct(CONS, [first, rest]), isAgain: true }),
  "ensure_loaded/1": (files) => ({ files }),
  "use_module/1": (files) => ({ files }),
  "use_module/2": (files, wanted) => ({ files, wanted }),
  "reexport/1": (files) => ({ files, reexports: true }),
  "reexport/2": (files, wanted) => ({ files, wanted, reexports: true }),
  // SWI-Prolog would look for the library only when one of its predicates is called.
  "autoload/1": (files) => ({ files, mayLack: "library" }),
  "autoload/2": (files, wanted) => ({ files, wanted, mayLack: "library" }),
  "load_files/1": (files) => ({ files, isAgain: true }),
  "load_files/2": withOptions,
};

/** The other options are about messages, or about ways of compiling that are not here. */
function withOptions(files: Term, options: Term): Request {
  const given = expectList(options).map(expectBound);
  const option = (name: Atom): Term | undefined => {
    const found = given.find((each) => isStruct(each, name, 1));
    return found && expectBound(found.args[0]);
  };
  const condition = expectAtom(option("if") ?? "true");
  if (!["true", "changed", "not_loaded", "exists"].includes(condition)) throw domainError("load_condition", condition);
  const wanted = option("imports");
  const module = option("module");
  return {
    files: module === undefined ? files : struct(":", [expectAtom(module), files]),
    isAgain: condition === "true",
    mayLack: condition === "exists" ? "anything" : undefined,
    wanted: wanted === "all" ? undefined : wanted,
    reexports: option("reexport") === "true",
  };
}

/** Each file, with the module that it is loaded for. */
export function filesIn(module: Atom, files: Term): [module: Atom, file: Term][] {
  const [outer, given] = stripModule(module, files, deref);
  const isList = expectBound(given) === NIL || (isStruct(given, CONS, 2) && textOfCodes(given) === undefined);
  return (isList ? expectList(given) : [given]).map((file) => stripModule(outer, file, deref));
}
