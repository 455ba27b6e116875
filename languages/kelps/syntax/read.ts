// Reads LPS files. Prolog clauses and directives go to the machine's loader, and the rest to the framework.
import { loadSource } from "../../../machine/loader/files.js";
import { loading, type Claim, type Load, type Site } from "../../../machine/loader/load.js";
import { directiveIn } from "../../../machine/loader/read.js";
import type { Source } from "../../../machine/loader/sources.js";
import { perform } from "../../../machine/loader/tasks.js";
import type { World } from "../../../machine/program/world.js";
import type { ReadTerm } from "../../../machine/syntax/reader.js";
import { isStruct, type Term } from "../../../machine/terms/term.js";
import { Framework, definitionIn, isSentence } from "./framework.js";
import { defineOperators } from "./operators.js";
import { Malformed, keyOf } from "./shapes.js";

interface Sentence {
  readonly read: ReadTerm;
  readonly site: Site;
}

/** They start the reference system, which needs no counterpart here. */
const STARTERS = ["go/0", "go/1", "go/2"];

/** Throws one error that lists every fault. */
export function readFramework(world: World, sources: readonly Source[]): Framework {
  defineOperators(world.operators);
  const framework = new Framework(world);
  loading(world, (load) => {
    let sentences = readSentences(load, sources);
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

function readSentences(load: Load, sources: readonly Source[]): Sentence[] {
  const sentences: Sentence[] = [];
  const claim: Claim = (read, site) => {
    const directive = directiveIn(read.term);
    if (directive !== undefined) return isOwnDirective(directive);
    return isSentence(read.term) && sentences.push({ read, site }) > 0;
  };
  for (const source of sources) perform(loadSource(load, source, undefined, claim));
  return sentences;
}

function isOwnDirective(directive: Term): boolean {
  return isStruct(directive, "expects_dialect", 1) ? directive.args[0] === "lps" : STARTERS.includes(keyOf(directive));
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
