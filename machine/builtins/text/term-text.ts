// Between terms and the texts that read as them.
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { SyntaxFault, readGoal, type ReadTerm } from "../../syntax/reader.js";
import { writeTerm } from "../../syntax/writer.js";
import { expectBound, expectList } from "../../terms/expect.js";
import { domainError, syntaxError } from "../../terms/raised.js";
import { asIs, variablesOf } from "../../terms/rebuild.js";
import { emptySlots, instantiate } from "../../terms/template.js";
import { Struct, Var, list, struct, type Term } from "../../terms/term.js";
import { asAtom, asString, expectName, type TextMaker } from "./text-of.js";

function parse(engine: Engine, text: Term): ReadTerm {
  try {
    return readGoal(expectName(text), engine.world);
  } catch (error) {
    throw error instanceof SyntaxFault ? syntaxError(error.message) : error;
  }
}

/** What an option of `read_term/2` reports, in the variables of the text. */
function report(read: ReadTerm, option: Term): Term {
  const binding = (name: string): Term => struct("=", [name, read.variables.get(name)!]);
  switch (option instanceof Struct && option.arity === 1 && option.name) {
    case "variable_names":
      return list(Array.from(read.variables.keys(), binding));
    case "singletons":
      return list(read.singletons.map(({ name }) => binding(name)));
    case "variables":
      return list(variablesOf(read.term, asIs));
    default:
      throw domainError("read_option", option);
  }
}

function readText(engine: Engine, text: Term, result: Term, options: readonly Term[]): boolean {
  const read = parse(engine, text);
  const reports = options.map((option) => report(read, expectBound(option)));
  const slots = emptySlots(read.size);
  return (
    engine.unify(result, instantiate(read.term, slots, engine)) &&
    options.every((option, i) => engine.unify((option as Struct).first, instantiate(reports[i], slots, engine)))
  );
}

function termText(engine: Engine, term: Term, text: Term, make: TextMaker): boolean {
  if (!(text instanceof Var)) return readText(engine, text, term, []);
  return engine.unify(
    text,
    make(engine, writeTerm(term, { operators: engine.world.operators, quoted: true, numberVars: true })),
  );
}

export const termTextBuiltins: Builtins = {
  "term_to_atom/2": test((engine, term, text) => termText(engine, term, text, asAtom)),
  "term_string/2": test((engine, term, text) => termText(engine, term, text, asString)),
  "atom_to_term/3": test((engine, text, term, names) =>
    readText(engine, text, term, [struct("variable_names", [names])]),
  ),
  "read_term_from_atom/3": test((engine, text, term, options) => readText(engine, text, term, expectList(options))),
};
