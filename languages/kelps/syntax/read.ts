// Builds the framework from the sentences of LPS files, in several passes, since they may come in any order.
import { dates } from "../../../machine/extensions/libraries/dates/dates.js";
import { joined } from "../../../machine/extensions/libraries/part.js";
import { loading, type Load } from "../../../machine/loader/load.js";
import type { Source } from "../../../machine/loader/sources.js";
import type { World } from "../../../machine/program/world.js";
import { BEGINNING } from "./clock.js";
import { Framework, definitionIn } from "./framework.js";
import { defineOperators } from "./operators.js";
import { SentenceReader, attempt, type Sentence } from "./sentences.js";
import { NEEDS_CLOCK, settingIn } from "./settings.js";

/** Throws one error that lists every fault. */
export function readFramework(world: World, sources: readonly Source[]): Framework {
  defineOperators(world.operators);
  const framework = new Framework(world);
  loading(world, (load) => {
    const reader = new SentenceReader(load);
    const faulty = new Set<Sentence>();
    const each = (work: (sentence: Sentence) => void): void => {
      for (const sentence of reader.sentences)
        if (!faulty.has(sentence) && !attempt(load, sentence.site, () => work(sentence))) faulty.add(sentence);
    };
    reader.read(sources);
    framework.dialect = reader.dialect;
    // A name may be used before the sentence that says what it is.
    each(({ read }) => framework.declare(read.term));
    addClock(load, reader, framework);
    for (let learnt = true; learnt;) {
      learnt = false;
      each(({ read }) => {
        const definition = definitionIn(read.term);
        if (definition !== undefined && framework.words.learn(definition)) learnt = true;
      });
      if (!learnt) learnt = framework.adoptPrologFluents();
    }
    each(({ read }) => framework.addIfTimeless(read));
    each(({ read, site }) => {
      framework.add(read, `${site.file}:${site.place.line}`, (message) => load.warn(site, message));
    });
    framework.finish();
    reader.warnOfMisfits(framework);
    const rank = (file: string): number => sources.findIndex(({ name }) => name === file);
    load.errors.sort((a, b) => rank(a.file) - rank(b.file) || a.line - b.line);
    if (reader.sentences.length === 0 && reader.start !== undefined && load.errors.length === 0)
      load.warn(reader.start, "there is no sentence of LPS, so nothing will happen");
  });
  return framework;
}

function addClock(load: Load, reader: SentenceReader, { settings: { clock } }: Framework): void {
  const { sentences, calendar } = reader;
  if (clock === undefined) {
    if (calendar !== undefined) load.error(calendar, `date_utils.pl ${NEEDS_CLOCK}`);
    return;
  }
  // A time stamp is of little use without the predicates that turn it into a date.
  if (load.world.find("stamp_date_time", 3) === undefined) load.world.use(joined([dates]));
  const { site } = sentences.find(({ read }) => settingIn(read.term) === BEGINNING)!;
  sentences.push({ read: { term: clock.definition, size: 2 }, site });
  if (calendar !== undefined) reader.readCalendar();
}
