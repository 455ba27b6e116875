// `b_setval/2` hides the lasting value of a global variable until backtracking, or the end of the goal.
import { databaseBuiltins } from "../../builtins/database.js";
import { held } from "../../engine/attributed.js";
import { test, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { expectAtom } from "../../terms/expect.js";
import { asIs, variablesOf } from "../../terms/rebuild.js";
import { renamed, toTemplate, type Template } from "../../terms/template.js";
import { Struct, type Atom, type Term } from "../../terms/term.js";
import { LastingVariables } from "./arguments.js";

type Test = Builtin & { kind: "test" };

const lastingGet = databaseBuiltins["nb_getval/2"] as Test;
const lastingSet = databaseBuiltins["nb_setval/2"] as Test;

function assign(engine: Engine, name: Atom, value: Term): boolean {
  const globals = (engine.globals ??= new Map<Atom, Term>());
  const old = globals.get(name);
  engine.remember({ id: -1, undo: () => (old === undefined ? globals.delete(name) : globals.set(name, old)) });
  globals.set(name, held(value));
  return true;
}

function get(engine: Engine, key: Term, value: Term): boolean {
  const found = engine.globals?.get(expectAtom(key)) ?? inPlace(engine, expectAtom(key));
  return found === undefined ? lastingGet.run(engine, key, value) : engine.unify(value, found);
}

/** A stored value that one query has in hand, and may assign to. To all others it is a template, without that query's bindings. */
class Lent implements Template {
  constructor(
    readonly value: Term,
    readonly borrower: LastingVariables,
  ) {}

  get term(): Term {
    return toTemplate(this.value, asIs).term;
  }

  get size(): number {
    return variablesOf(this.value).length;
  }
}

/** The stored term itself, so that `nb_setarg/3` changes it. A live goal, which has a listener, gets only copies. */
function inPlace({ world: { globals, mayMutate }, runtime }: Engine, name: Atom): Term | undefined {
  const stored = mayMutate && runtime.listener === undefined ? globals.get(name) : undefined;
  if (stored === undefined) return undefined;
  const borrower = runtime.parts.get(LastingVariables);
  if (stored instanceof Lent && stored.borrower === borrower) return stored.value;
  if (!(stored.term instanceof Struct)) return undefined;
  const lent = new Lent(renamed(stored, borrower), borrower);
  globals.set(name, lent);
  return lent.value;
}

function setLasting(engine: Engine, key: Term, value: Term): boolean {
  engine.globals?.delete(key as Atom);
  return lastingSet.run(engine, key, value);
}

export const globalBuiltins: Builtins = {
  "b_getval/2": { ...lastingGet, run: get },
  "nb_getval/2": { ...lastingGet, run: get },
  "nb_setval/2": { ...lastingSet, run: setLasting },
};

export const bSetval = test((engine, key, value) => assign(engine, expectAtom(key), value));
