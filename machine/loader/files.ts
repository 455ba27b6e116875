// Loads a file, and hands what it exports to the module that asked for it.
import { USER } from "../database/qualified.js";
import type { Import } from "../program/module-system.js";
import { splitList } from "../terms/expect.js";
import { NIL, deref, isStruct, type Atom, type Term } from "../terms/term.js";
import { hasLibrary, importLibrary } from "./libraries.js";
import type { Claim, Load, Reading, Unit } from "./load.js";
import { readTerms } from "./read.js";
import { filesIn, type Request } from "./requests.js";
import { cannotLoad, findSource, seekSource, textOf, type Source } from "./sources.js";
import type { Task } from "./tasks.js";

export function* loadFiles(load: Load, module: Atom, request: Request): Task {
  const { world, history } = load;
  const { isAgain, mayLack, wanted, reexports } = request;
  for (const [into, file] of filesIn(module, request.files)) {
    const asked = { into, wanted, reexports };
    if (isStruct(file, "library", 1) && (hasLibrary(world, file.args[0]) || seekSource(load, file) === undefined)) {
      if (mayLack !== undefined && !hasLibrary(world, file.args[0])) continue;
      importLibrary(world, file.args[0]);
      if (into !== USER || renames(wanted)) world.modules.import(undefined, asked);
      continue;
    }
    const source = mayLack === "anything" ? seekSource(load, file) : findSource(load, file);
    if (source === undefined) continue;
    const earlier = history.loadedFrom(source.path);
    if (earlier === undefined || isAgain) yield loadSource(load, source, asked);
    else if (earlier.module !== undefined) world.modules.import(earlier.module, asked);
    else if (earlier.into !== into) world.modules.import(earlier.into, { into, wanted: history.definedBy(earlier) });
  }
}

/** The library's predicates are always there, so only new names for them need a record. */
function renames(wanted: Term = NIL): boolean {
  const { items } = splitList(isStruct(wanted, "except", 1) ? wanted.args[0] : wanted);
  return items.some((item) => isStruct(deref(item), "as", 2));
}

export function* loadSource(load: Load, source: Source, asked: Import = { into: USER }, claim?: Claim): Task {
  const { world } = load;
  const outer = load.module;
  checkCycle(load, source);
  const unit: Unit = {
    contribution: load.history.open(source.name, source.path, asked.into),
    initializations: [],
    checks: { singleton: true, discontiguous: claim === undefined },
    latest: undefined,
    warnedOf: new Set(),
    claim,
  };
  const reading: Reading = { name: source.name, path: source.path, unit, site: undefined };
  try {
    if (asked.into !== outer) world.modules.enter(asked.into);
    yield within(load, reading, readTerms(load, reading, textOf(load, source), true));
    const { module } = unit.contribution;
    if (module !== undefined) {
      world.modules.checkExports(module);
      world.modules.enter(outer);
      world.modules.import(module, asked);
    }
  } finally {
    world.modulesInUse?.enter(outer);
  }
  load.readings.push(reading);
  try {
    // A program with clauses missing is not started.
    for (const postponed of unit.initializations) {
      if (load.errors.length > 0) return;
      reading.site = postponed.site;
      load.run(postponed);
    }
  } finally {
    load.readings.pop();
  }
}

/** Reads a source as if its text stood in the unit's. */
export function includeSource(load: Load, source: Source, unit: Unit): Task {
  checkCycle(load, source);
  const reading: Reading = { name: source.name, path: source.path, unit, site: undefined };
  return within(load, reading, readTerms(load, reading, textOf(load, source), false));
}

function checkCycle({ readings }: Load, { name, path }: Source): void {
  if (path !== undefined && readings.some((reading) => reading.path === path))
    throw cannotLoad(name, "it is being loaded already, so the files form a cycle");
}

function* within(load: Load, reading: Reading, work: Task): Task {
  load.readings.push(reading);
  try {
    yield work;
  } finally {
    load.readings.pop();
  }
}
