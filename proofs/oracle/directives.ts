import { CONS, NIL, Struct, type Term, Var, isStruct } from "../../machine/terms/term.js";
import { keyOf } from "./clause.js";
import { OutOfScopeError } from "./stops.js";

/** Which argument of a table competes. With `sign` 1 the least wins, and with -1 the greatest. */
export interface Mode {
  readonly index: number;
  readonly sign: 1 | -1;
}

export interface Tabling {
  readonly mode?: Mode;
}

export interface Declaration {
  readonly key: string;
  readonly isDynamic: boolean;
  readonly tabling?: Tabling;
}

/** These directives change no answer. */
const IDLE_DIRECTIVES = new Set(["discontiguous/1", "meta_predicate/1", "style_check/1"]);
/** Any other library may bring operators, or give a name another meaning. */
const IDLE_LIBRARIES = new Set<Term>(
  `aggregate apply apply_macros assoc between charsio dcgs error format iso_ext lists ordsets pairs random readutil
  statistics strings tabling yall concurrent dom js os promises system`.split(/\s+/),
);
const IDLE_OPTIONS = new Set<Term>(["incremental", "monotonic"]);

export function* declarationsIn(directive: Term): Generator<Declaration> {
  const name = keyOf(directive);
  const imports = isStruct(directive, "use_module", 1) || isStruct(directive, "use_module", 2);
  const library = imports && isStruct(directive.args[0], "library", 1) ? directive.args[0].args[0] : undefined;
  if (IDLE_DIRECTIVES.has(name) || (library !== undefined && IDLE_LIBRARIES.has(library))) return;
  if (library !== undefined) throw new OutOfScopeError("the oracle does not know a library that the program imports");
  const isTable = name === "table/1";
  if (!isTable && name !== "dynamic/1") throw new OutOfScopeError(`the oracle does not run the directive ${name}`);
  const pending = (directive as Struct).args.map((part): [Term, boolean] => [part, !isTable]);
  for (const [part, isDynamic] of pending) {
    if (isStruct(part, ",", 2) || isStruct(part, CONS, 2))
      pending.push([part.args[0], isDynamic], [part.args[1], isDynamic]);
    else if (isStruct(part, "as", 2) && (part.args[1] === "dynamic" || IDLE_OPTIONS.has(part.args[1])))
      pending.push([part.args[0], isDynamic || part.args[1] === "dynamic"]);
    else if (isStruct(part, "/", 2) && typeof part.args[0] === "string" && typeof part.args[1] === "number")
      yield { key: `${part.args[0]}/${part.args[1]}`, isDynamic, ...(isTable && { tabling: {} }) };
    else if (isTable && part instanceof Struct) yield { key: keyOf(part), isDynamic, tabling: tablingOf(part) };
    else if (part !== NIL) throw new OutOfScopeError(`the oracle expects Name/Arity in a ${name} directive`);
  }
}

function tablingOf({ args }: Struct): Tabling {
  const marked = args.filter((arg) => !(arg instanceof Var));
  if (marked.length === 0) return {};
  if (marked.length > 1 || (marked[0] !== "min" && marked[0] !== "max"))
    throw new OutOfScopeError("the oracle expects Name/Arity, or a head with one min or max, in a table/1 directive");
  return { mode: { index: args.indexOf(marked[0]), sign: marked[0] === "min" ? 1 : -1 } };
}
