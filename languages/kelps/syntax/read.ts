// Reads LPS files. Prolog clauses and directives go to the machine's loader, and the rest to the framework.
import { addClause } from "../../../machine/loader/clauses.js";
import { loading, type Load, type Reading, type Site } from "../../../machine/loader/load.js";
import { obey } from "../../../machine/loader/read.js";
import { textOf, type Source } from "../../../machine/loader/sources.js";
import type { World } from "../../../machine/program/world.js";
import { Reader, SyntaxFault, type ReadTerm } from "../../../machine/syntax/reader.js";
import { argsOf, isStruct, type Callable, type Term } from "../../../machine/terms/term.js";
import { Framework, definitionIn, isSentence } from "./framework.js";
import { defineOperators } from "./operators.js";
import { Malformed, keyOf } from "./shapes.js";

interface Sentence {
  readonly read: ReadTerm;
  readonly site: Site;
}

/** They start the reference system, which needs no counterpart here. */
const IGNORED_DIRECTIVES = ["expects_dialect/1", "go/0", "go/1", "go/2"];

/** Throws one error that lists every fault. */
export function readFramework(world: World, sources: readonly Source[]): Framework {
  defineOperators(world.operators);
  const framework = new Framework(world);
  loading(world, (load) => {
    let sentences = sources.flatMap((source) => readSource(load, source));
    const each = (work: (sentence: Sentence) => void): void => {
      sentences = sentences.filter((sentence) => attempt(load, sentence.site, () => work(sentence)));
    };
    // A name may be used before the sentence that says what it is.
    each(({ read }) => framework.declare(read.term));
    for (let learnt = true; learnt;) {
      learnt = false;
      each(({ read }) => {
        const definition = definitionIn(read.term);
        if (definition !== undefined && framework.words.learn(definition)) learnt = true;
      });
    }
    each(({ read }) => framework.addIfTimeless(read));
    each(({ read, site }) => framework.add(read, `${site.file}:${site.place.line}`));
    framework.finish();
    const rank = (file: string): number => sources.findIndex(({ name }) => name === file);
    load.errors.sort((a, b) => rank(a.file) - rank(b.file) || a.line - b.line);
  });
  return framework;
}

function readSource(load: Load, source: Source): Sentence[] {
  const reading: Reading = {
    name: source.name,
    path: source.path,
    site: undefined,
    unit: {
      contribution: load.history.open(source.name, source.path),
      initializations: [],
      checks: { singleton: true, discontiguous: false },
      latest: undefined,
      warnedOf: new Set(),
    },
  };
  const sentences: Sentence[] = [];
  load.readings.push(reading);
  for (const read of termsOf(load, source)) {
    const site = (reading.site = { file: source.name, place: read.place });
    if (isSentence(read.term)) sentences.push({ read, site });
    else attempt(load, site, () => acceptProlog(load, reading, { read, site }));
  }
  if (load.errors.length === 0) for (const postponed of reading.unit.initializations) load.run(postponed);
  load.readings.pop();
  return sentences;
}

function* termsOf(load: Load, source: Source): Generator<ReadTerm> {
  const reader = new Reader(textOf(load, source), load.world);
  for (;;) {
    try {
      const read = reader.next();
      if (read === undefined || read.term === "end_of_file") return;
      yield read;
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      load.error({ file: source.name, place: error.place }, error.message);
    }
  }
}

function acceptProlog(load: Load, reading: Reading, { read, site }: Sentence): void {
  if (!isStruct(read.term, ":-", 1) && !isStruct(read.term, "?-", 1)) return addClause(load, reading.unit, read, site);
  const term: Term = argsOf(read.term as Callable)[0];
  if (!IGNORED_DIRECTIVES.includes(keyOf(term))) obey(load, reading, { goal: { term, size: read.size }, site });
}

function attempt(load: Load, site: Site, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof Malformed) load.error(site, error.message);
    else load.blame(site, error);
    return false;
  }
}
