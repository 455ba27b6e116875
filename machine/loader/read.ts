// Goes through a text term by term.
import { USER } from "../database/qualified.js";
import type { Loader, Written } from "../program/extension.js";
import { releaseText } from "../syntax/excerpts.js";
import { Lexer } from "../syntax/lexer.js";
import { Places } from "../syntax/places.js";
import { Reader, SyntaxFault, type ReadTerm, type Syntax } from "../syntax/reader.js";
import { expectAtom } from "../terms/expect.js";
import { PrologError } from "../terms/prolog-error.js";
import { asIs } from "../terms/rebuild.js";
import { toTemplate, type Template } from "../terms/template.js";
import { Var, argsOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import { addClause, addTerm, checkClause } from "./clauses.js";
import { Conditions } from "./conditions.js";
import { includeSource, loadFiles } from "./files.js";
import type { Load, Postponed, Reading, Site } from "./load.js";
import { REQUESTS } from "./requests.js";
import { findSource } from "./sources.js";
import { perform, type Task } from "./tasks.js";
import { checkPrintedText } from "./text-warning.js";

/** The program's hooks hear of the two ends of a text that `isWhole`, and not of one that is included. */
export function* readTerms(load: Load, reading: Reading, text: string, isWhole: boolean): Task {
  const reader = new Reader(text, load.world);
  const conditions = new Conditions(load);
  const keptBefore = load.kept.length;
  if (isWhole) yield announce(load, reading, "begin_of_file", text, 0);
  while (!reading.hasEnded) {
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
    const site = (reading.site = { file: reading.name, place: read.place });
    try {
      const task = accept(load, reading, conditions, read, site);
      if (task !== undefined) yield task;
    } catch (error) {
      load.blame(site, error);
    }
  }
  conditions.finish();
  if (isWhole && !reading.hasEnded) yield announce(load, reading, "end_of_file", text, reader.offset);
  releaseText(text, load.kept.splice(keptBefore));
}

/** The directives in which `table` or `as` may be meant as an operator. */
const WITH_OPERATORS = /^(table|dynamic|use_module|reexport|autoload|load_files)$/;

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
  // Other Prologs have operators for modes, such as `?X`, which say nothing that matters here.
  if (name === "meta_predicate" || name === "mode") return undefined;
  try {
    const syntax = syntaxOfDirective(name, load.world);
    if (syntax === undefined) throw fault;
    return reader.again(syntax);
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    load.error({ file: reading.name, place: error.place }, error.message);
    return undefined;
  }
}

/** `undefined` if a directive of this name has no operators of its own. */
export function syntaxOfDirective(name: string | undefined, usual: Syntax): Syntax | undefined {
  if (!WITH_OPERATORS.test(name ?? "")) return undefined;
  const operators = usual.operators.clone();
  operators.define(1150, "fx", "table");
  operators.define(700, "xfx", "as");
  return { operators, doubleQuotes: usual.doubleQuotes };
}

function directiveNameAt(text: string, offset: number): string | undefined {
  const lexer = new Lexer(text);
  const neck = lexer.tokenFrom(Math.max(offset, lexer.beginning()));
  if (neck.kind !== "name" || neck.value !== ":-") return undefined;
  const name = lexer.tokenFrom(neck.end);
  return name.kind === "name" ? name.value : undefined;
}

/** Gives the work that remains, if the term is more than a clause. */
export function accept(
  load: Load,
  reading: Reading,
  conditions: Conditions,
  read: ReadTerm,
  site: Site,
): Task | undefined {
  const directive = directiveIn(read.term);
  if ((directive !== undefined && conditions.obey(directive, read.size, site)) || conditions.skipping) return undefined;
  if (reading.unit.claim?.(read, site)) return undefined;
  if (directive !== undefined) checkPrintedText(load, read, site);
  const terms = rewritten(load, read, site);
  if (directive === undefined && terms !== undefined) checkClause(load, reading.unit, read, site);
  if (terms !== undefined) return acceptAll(load, reading, terms, site);
  if (directive !== undefined) return obeying(load, reading, { goal: { term: directive, size: read.size }, site });
  addClause(load, reading.unit, read, site);
  return undefined;
}

/** With no dialect, a program may have its hooks only for `expand_term/2`, so one that throws does not stop the load. */
function rewritten(load: Load, term: Written, site: Site): Template[] | undefined {
  const { world, hookFaults } = load;
  try {
    return world.rewrite(load.module, term);
  } catch (error) {
    if (world.dialect !== "reprove" || !(error instanceof PrologError)) throw error;
    if (!hookFaults.has(error.message)) load.warn(site, `this is loaded without expansion: ${error.message}`);
    hookFaults.add(error.message);
    return undefined;
  }
}

function* acceptAll(load: Load, reading: Reading, terms: readonly Template[], site: Site): Task {
  for (const { term, size } of terms) {
    if (term === "end_of_file") return void (reading.hasEnded = true);
    const directive = directiveIn(term);
    if (directive !== undefined) yield obeying(load, reading, { goal: { term: directive, size }, site });
    else if (term !== "begin_of_file") addTerm(load, reading.unit, { term, size }, site);
  }
}

function* announce(load: Load, reading: Reading, term: Term, text: string, offset: number): Task {
  if (!load.world.rewrites(load.module)) return;
  const site = (reading.site = { file: reading.name, place: new Places(text).at(offset) });
  try {
    yield acceptAll(load, reading, rewritten(load, { term, size: 0 }, site) ?? [], site);
  } catch (error) {
    load.blame(site, error);
  }
}

/** Hands a directive to the extension that knows it, or else runs it as a goal. */
function* obeying(load: Load, { unit, path }: Reading, { goal, site }: Postponed): Task {
  const { world, module } = load;
  const { term, size } = goal;
  if (world.settingsAsLoaded === undefined) world.directives.push(toTemplate(term, asIs).term);
  // A hint for other compilers, unless the program has a predicate of that name.
  if (isStruct(term, "mode", 1) && world.findIn(module, "mode", 1) === undefined) return;
  const [name, args] = isCallable(term) ? [nameOf(term), argsOf(term)] : ["", []];
  const key = `${name}/${args.length}`;
  const known = world.ask(({ directives }) => directives?.[key]);
  if (known !== undefined) {
    const loader: Loader = {
      world,
      error: (message) => load.error(site, message),
      include: (file) => load.nest(() => perform(includeSource(load, findSource(load, file), unit))),
      beginModule(declared, exports) {
        const named = declared instanceof Var ? site.file.replace(/^.*[/\\]|\.\w+$/g, "") : expectAtom(declared);
        world.modules.declare(named, exports, path);
        unit.contribution.module = named;
      },
    };
    return known(loader, ...args);
  }
  if (Object.hasOwn(REQUESTS, key) && world.findIn(module, name, args.length)?.origin === "library")
    return yield loadFiles(load, module, REQUESTS[key](...args));
  world.modulesInUse?.settle();
  const resolved = module === USER ? term : world.modules.resolve(module, term, 0, asIs);
  const directive = { goal: { term: resolved, size }, site };
  if (world.settingsAsLoaded === undefined) {
    load.history.goals.push(directive);
    load.kept.push(site.place);
  }
  load.offer(directive);
}

export function directiveIn(term: Term): Term | undefined {
  return isStruct(term, ":-", 1) || isStruct(term, "?-", 1) ? term.args[0] : undefined;
}
