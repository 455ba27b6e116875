// SWI-Prolog has many flags, and lets a program make up its own.
import { matchingRows } from "../../builtins/io/rows.js";
import { having, relation, test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { GlobalsRead } from "../../program/globals-read.js";
import { EFFECTS } from "../../program/reach.js";
import { expectAtom, expectList } from "../../terms/expect.js";
import { instantiationError, permissionError } from "../../terms/raised.js";
import { NIL, Var, deref, isStruct, struct, type Atom, type Term } from "../../terms/term.js";
import { runStandard } from "./standard.js";

/** The release that the dialect follows. Programs test it to choose between old and new predicates. */
const READ_ONLY: ReadonlyMap<Atom, Term> = new Map<Atom, Term>([
  ["version", 90004],
  ["version_data", struct("swi", [9, 0, 4, NIL])],
]);

/** Flags that change nothing here, with their first values. */
const INERT: ReadonlyMap<Atom, Term> = new Map<Atom, Term>([
  ["argv", NIL],
  ["back_quotes", "codes"],
  ["character_escapes", "true"],
  ["float_overflow", "error"],
  ["float_undefined", "error"],
  ["float_zero_div", "error"],
  ["prefer_rationals", "false"],
  ["threads", "false"],
]);

/** A flag that the standard table lacks is kept as a global variable, which a stored goal knows how to follow. */
const PREFIX = "$flag ";

function valueOf(engine: Engine, name: Atom): Term | undefined {
  const { flags, world, runtime } = engine;
  if (flags.names().includes(name)) return flags.get(name);
  const stored = world.globals.get(PREFIX + name);
  runtime.parts.get(GlobalsRead).note(PREFIX + name, stored);
  return stored?.term ?? INERT.get(name) ?? READ_ONLY.get(name);
}

function allNames({ flags, world }: Engine): Atom[] {
  const made = [...world.globals.keys()].flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  return [...new Set([...flags.names(), ...READ_ONLY.keys(), ...INERT.keys(), ...made])];
}

/** There is one set of flags, so a module before the name means nothing. */
function nameIn(flag: Term): Atom {
  return expectAtom(isStruct(flag, ":", 2) ? flag.second : flag);
}

function setFlag(engine: Engine, flag: Term, value: Term): boolean {
  const name = nameIn(flag);
  if (engine.flags.names().includes(name)) {
    const nearest = name === "occurs_check" && value === "error" ? "true" : value;
    return runStandard("set_prolog_flag/2", engine, name, nearest);
  }
  if (READ_ONLY.has(name)) throw permissionError("modify", "flag", name);
  const template = engine.toTemplate(value);
  if (template.size > 0) throw instantiationError();
  engine.runtime.database.checkMayModify(name);
  engine.world.globals.set(PREFIX + name, template);
  return true;
}

export const flagBuiltins: Builtins = having(EFFECTS, {
  "set_prolog_flag/2": test(setFlag),
  "create_prolog_flag/3": test((engine, flag, value, options) => {
    const keeps = expectList(options).some((each) => isStruct(each, "keep", 1) && deref(each.first) === "true");
    return (keeps && valueOf(engine, nameIn(flag)) !== undefined) || setFlag(engine, flag, value);
  }),
  "current_prolog_flag/2": relation((engine, flag, value) => {
    if (flag instanceof Var)
      return matchingRows(
        engine,
        [flag, value],
        allNames(engine).map((name) => [name, valueOf(engine, name)!]),
      );
    const found = valueOf(engine, nameIn(flag));
    return found !== undefined && [undefined, found];
  }),
});
