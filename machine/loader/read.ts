// Goes through a text term by term.
import type { Loader } from "../program/extension.js";
import { releaseText } from "../syntax/excerpts.js";
import { Lexer } from "../syntax/lexer.js";
import { Reader, SyntaxFault, type ReadTerm } from "../syntax/reader.js";
import { asIs } from "../terms/rebuild.js";
import { toTemplate } from "../terms/template.js";
import { argsOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import { addClause } from "./clauses.js";
import { Conditions } from "./conditions.js";
import type { Load, Postponed, Reading, Unit } from "./load.js";
import { cannotLoad, findSource, textOf, type Source } from "./sources.js";

/** Each file that loads another takes JavaScript stack. */
const MOST_NESTED_FILES = 100;

export function loadSource(load: Load, source: Source): void {
  checkNesting(load, source);
  const unit: Unit = {
    contribution: load.history.open(source.name, source.path),
    initializations: [],
    checks: { singleton: true, discontiguous: true },
    latest: undefined,
    warnedOf: new Set(),
  };
  within(load, source, unit, (reading) => {
    readTerms(load, reading, textOf(load, source));
    // A program with clauses missing is not started.
    for (const postponed of unit.initializations) {
      if (load.errors.length > 0) return;
      reading.site = postponed.site;
      load.run(postponed);
    }
  });
}

/** Reads a source as if its text stood in the unit's. */
function includeSource(load: Load, source: Source, unit: Unit): void {
  checkNesting(load, source);
  within(load, source, unit, (reading) => readTerms(load, reading, textOf(load, source)));
}

function checkNesting({ readings }: Load, { name, path }: Source): void {
  if (path !== undefined && readings.some((reading) => reading.path === path))
    throw cannotLoad(name, "it is being loaded already, so the files form a cycle");
  if (readings.length >= MOST_NESTED_FILES) throw cannotLoad(name, `files are nested ${MOST_NESTED_FILES} deep`);
}

function within(load: Load, { name, path }: Source, unit: Unit, work: (reading: Reading) => void): void {
  const reading: Reading = { name, path, unit, site: undefined };
  load.readings.push(reading);
  try {
    work(reading);
  } finally {
    load.readings.pop();
  }
}

function readTerms(load: Load, reading: Reading, text: string): void {
  const reader = new Reader(text, load.world);
  const conditions = new Conditions(load);
  const keptBefore = load.kept.length;
  for (;;) {
    const start = reader.offset;
    let read: ReadTerm | undefined;
    try {
      read = reader.next();
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      // A branch for another Prolog may be in that Prolog's syntax.
      if (conditions.skipping) continue;
      read = readAgain(load, reading, reader, error, directiveNameAt(text, start));
      if (read === undefined) continue;
    }
    if (read === undefined || (read.term === "end_of_file" && !conditions.skipping)) break;
    accept(load, reading, conditions, read);
  }
  conditions.finish();
  releaseText(text, load.kept.splice(keptBefore));
}

/**
 * SWI-Prolog has the operators `table`, `as` and `meta_predicate`. Here they are plain atoms, as programs about blocks
 * on a `table` expect, so a directive that uses them arrives as a fault, and is read again with them.
 */
function readAgain(
  load: Load,
  reading: Reading,
  reader: Reader,
  fault: SyntaxFault,
  name?: string,
): ReadTerm | undefined {
  // They have no effect in any case.
  if (name === "meta_predicate" || name === "mode") return undefined;
  try {
    if (name !== "table" && name !== "dynamic") throw fault;
    const operators = load.world.operators.clone();
    operators.define(1150, "fx", "table");
    operators.define(700, "xfx", "as");
    return reader.again({ operators, doubleQuotes: load.world.doubleQuotes });
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    load.error({ file: reading.name, place: error.place }, error.message);
    return undefined;
  }
}

function directiveNameAt(text: string, offset: number): string | undefined {
  const lexer = new Lexer(text);
  const neck = lexer.tokenFrom(Math.max(offset, lexer.beginning()));
  if (neck.kind !== "name" || neck.value !== ":-") return undefined;
  const name = lexer.tokenFrom(neck.end);
  return name.kind === "name" ? name.value : undefined;
}

function accept(load: Load, reading: Reading, conditions: Conditions, read: ReadTerm): void {
  const site = { file: reading.name, place: read.place };
  const directive = directiveIn(read.term);
  try {
    if (directive === undefined) {
      if (!conditions.skipping) addClause(load, reading.unit, read, site);
      return;
    }
    reading.site = site;
    if (conditions.obey(directive, read.size, site) || conditions.skipping) return;
    obey(load, reading, { goal: { term: directive, size: read.size }, site });
  } catch (error) {
    load.blame(site, error);
  }
}

/** Hands a directive to the extension that knows it, or else runs it as a goal. */
export function obey(load: Load, { unit }: Reading, directive: Postponed): void {
  const { world } = load;
  const { term } = directive.goal;
  if (world.settingsAsLoaded === undefined) world.directives.push(toTemplate(term, asIs).term);
  // A hint for other compilers, unless the program has a predicate of that name.
  if (isStruct(term, "mode", 1) && world.find("mode", 1) === undefined) return;
  const args = isCallable(term) ? argsOf(term) : [];
  const known = isCallable(term) && world.ask(({ directives }) => directives?.[`${nameOf(term)}/${args.length}`]);
  if (!known) {
    if (world.settingsAsLoaded === undefined) {
      load.history.goals.push(directive);
      load.kept.push(directive.site.place);
    }
    return load.offer(directive);
  }
  const loader: Loader = {
    world,
    error: (message) => load.error(directive.site, message),
    include: (file) => includeSource(load, findSource(load, file), unit),
  };
  known(loader, ...args);
}

export function directiveIn(term: Term): Term | undefined {
  return isStruct(term, ":-", 1) || isStruct(term, "?-", 1) ? term.args[0] : undefined;
}
