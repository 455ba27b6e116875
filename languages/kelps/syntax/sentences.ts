// Picks LPS's sentences out of the files, and leaves Prolog's clauses and directives to the machine's loader.
import { loadSource } from "../../../machine/loader/files.js";
import type { Load, Site } from "../../../machine/loader/load.js";
import { directiveIn } from "../../../machine/loader/read.js";
import type { Source } from "../../../machine/loader/sources.js";
import { perform } from "../../../machine/loader/tasks.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { splitList } from "../../../machine/terms/expect.js";
import { toTemplate, type Template } from "../../../machine/terms/template.js";
import { Var, isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { CALENDAR } from "./clock.js";
import { isSentence, type Framework } from "./framework.js";
import { fromNotation, mayGiveNotation, misfitIn } from "./notation.js";
import { settingIn } from "./settings.js";
import { Malformed, keyOf } from "./shapes.js";
import { warningAbout } from "./unsupported.js";

export interface Sentence {
  readonly read: Template;
  readonly site: Site;
}

/** They start the reference system or give it LPS's syntax, which needs no counterpart here. */
const STARTERS = ["go/0", "go/1", "go/2"];
const IMPORTS = ["include/1", "use_module/1", "use_module/2", "ensure_loaded/1"];
const OWN_LIBRARIES: readonly Term[] = ["lps", "lps_syntax", "lps_corner"];

export class SentenceReader {
  readonly sentences: Sentence[] = [];
  /** Prolog rules whose answers are sentences, such as `maxTime(T) :- T is 7 * 24`. */
  private readonly generators: Sentence[] = [];
  /** Facts that are nearly in the internal notation. */
  private readonly misfits: Sentence[] = [];
  private readonly warned = new Set<string>();
  dialect: Framework["dialect"] = "lps";
  /** Where the first term is. */
  start: Site | undefined = undefined;
  /** Where the program asks for LPS's dates. */
  calendar: Site | undefined = undefined;

  constructor(private readonly load: Load) {}

  read(sources: readonly Source[]): void {
    for (const source of sources) this.readSource(source);
    if (this.load.errors.length > 0) return;
    for (const generator of this.generators) attempt(this.load, generator.site, () => this.generate(generator));
  }

  readCalendar(): void {
    this.readSource({ name: "date_utils.pl", text: CALENDAR });
  }

  /** Prolog may use these names for its own ends, but hardly for a fluent or an event. */
  warnOfMisfits({ words }: Framework): void {
    for (const { read, site } of this.misfits) {
      const key = keyOf((read.term as Struct).first);
      if (words.isEvent(key) || words.isFluent(key))
        this.load.warn(
          site,
          `this is only a Prolog fact; in LPS, ${keyOf(read.term)} starts with ${misfitIn(read.term)}`,
        );
    }
  }

  private readSource(source: Source): void {
    perform(loadSource(this.load, source, undefined, (read, site) => this.claim({ read, site })));
  }

  /** False if Prolog is to have the term, whether or not it is also a sentence. */
  private claim(written: Sentence): boolean {
    const { read, site } = written;
    this.start ??= site;
    const directive = directiveIn(read.term);
    if (directive !== undefined) return this.obey(directive, site);
    const [head, body] = isStruct(read.term, ":-", 2) ? read.term.args : [read.term];
    const warning = warningAbout(head);
    if (warning !== undefined && !this.warned.has(warning)) {
      this.warned.add(warning);
      this.load.warn(site, warning);
    }
    if (isStruct(head, "observe", 2) && head.second instanceof Var && mayGiveNotation(head)) {
      const term = struct("$poll", [...head.args, body ?? "true"]);
      this.sentences.push({ read: { term, size: read.size }, site });
    } else if (body === undefined) return this.accept(written);
    else if (settingIn(head) !== undefined || mayGiveNotation(head)) this.generators.push(written);
    else if (isSentence(head)) this.load.warn(site, `this is a Prolog clause, and no sentence of LPS; write if for :-`);
    return false;
  }

  private accept({ read: { term, size }, site }: Sentence): boolean {
    const { sentence = term, isFact = settingIn(term) !== undefined } = fromNotation(term) ?? {};
    if (misfitIn(term) !== undefined) this.misfits.push({ read: { term, size }, site });
    if (!isSentence(sentence)) return false;
    this.sentences.push({ read: { term: sentence, size }, site });
    return !isFact;
  }

  private generate({ read: { term, size }, site }: Sentence): void {
    const goal = struct("findall", [...(term as Struct).args, new Var(size)]);
    const proved = this.load.world.prove({ term: goal, size: size + 1 })!.term as Struct;
    for (const answer of splitList(proved.arg(2)).items) this.accept({ read: toTemplate(answer, asIs), site });
  }

  private obey(directive: Term, site: Site): boolean {
    if (isStruct(directive, "expects_dialect", 1)) {
      const [name] = directive.args;
      if (name === "kelps") this.dialect = name;
      return name === "kelps" || name === "lps";
    }
    if (!IMPORTS.includes(keyOf(directive))) return STARTERS.includes(keyOf(directive));
    const [file] = (directive as Struct).args;
    if (isStruct(file, "system", 1) && (file.first === "date_utils.pl" || file.first === "date_utils")) {
      this.calendar = site;
      return true;
    }
    return isStruct(file, "library", 1) && OWN_LIBRARIES.includes(file.first);
  }
}

/** Does the work, or records why it cannot be done. */
export function attempt(load: Load, site: Site, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof Malformed) load.error(site, error.message);
    else load.blame(site, error);
    return false;
  }
}
