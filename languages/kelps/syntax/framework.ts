// The slides' <R, Aux, C>. Aux is the Prolog program, and C and the definitions become clauses beside it:
//   $initiates(E, T1, T2, Fluent)   $terminates(E, T1, T2, Fluent)   $updates(E, T1, T2, Old, New)
//   $forbids(E, T1, T2, Place)      $spoils(T1, T2, Place)           $plan(E, T1, T2, Rest, Steps)
//   $observed(Events, T2, Place)
import { USER } from "../../../machine/database/qualified.js";
import { storeClause } from "../../../machine/loader/clauses.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import { asIs, rebuild, variablesOf } from "../../../machine/terms/rebuild.js";
import { toTemplate, type Template } from "../../../machine/terms/template.js";
import {
  Struct,
  Var,
  isCallable,
  isGround,
  isStruct,
  list,
  nameOf,
  struct,
  type Callable,
  type Term,
} from "../../../machine/terms/term.js";
import { whyNeverFires } from "./never-fires.js";
import { observationsIn } from "./observations.js";
import { SETTINGS, Settings, settingIn } from "./settings.js";
import {
  Malformed,
  bodyLiterals,
  changeAndFluent,
  conjuncts,
  declaredKey,
  isNegation,
  isTimedFluent,
  keyOf,
  mostGeneral,
  partsOfKey,
  timedEvent,
} from "./shapes.js";
import { SlidesTranslator } from "./slides-translator.js";
import { Translator, derivedHead } from "./translator.js";
import { Vocabulary, type Definition } from "./vocabulary.js";

/** A reactive rule or a residue of one, as `$rule(Steps, Consequent)`. */
export interface Rule {
  readonly template: Template;
  /** `file:line`. */
  readonly place: string;
}

type Warn = (message: string) => void;

const DECLARATIONS = ["fluents", "events", "prolog_events", "actions", "unserializable"] as const;
const EFFECTS = ["initiates/2", "terminates/2", "updates/2"];
const SENTENCES = new Set([
  ...[...DECLARATIONS, ...SETTINGS].map((name) => `${name}/1`),
  ...EFFECTS,
  ..."initially/1 observe/1 $poll/3 false/1 then/2 if/1 if/2 at/2 from/2 to/2 during/2".split(" "),
]);

export function isSentence(term: Term): boolean {
  return SENTENCES.has(keyOf(term));
}

function split(term: Term): Definition {
  return isStruct(term, "if", 2) ? { head: term.first, body: term.second } : { head: term, body: "true" };
}

/** The clause, if the sentence defines a composite event, a derived fluent or a timeless predicate. */
export function definitionIn(term: Term): Definition | undefined {
  const definition = split(term);
  const { head } = definition;
  return !isSentence(head) || isTimedFluent(head) || timedEvent(head) !== undefined ? definition : undefined;
}

export class Framework {
  readonly words = new Vocabulary();
  readonly rules: Rule[] = [];
  readonly initially: Term[] = [];
  /** By the time at which they end. */
  readonly observations = new Map<number, Term[]>();
  /** Whose semantics it has: LPS's, or the slides'. */
  dialect: "lps" | "kelps" = "lps";
  readonly settings = new Settings();
  /** Whether Prolog goals are asked for events in each cycle. */
  polls = false;
  /** Whether any constraint looks at the state after a transition. */
  looksAhead = false;
  /** The events that have clauses in each procedure of C, so that the others cost nothing. */
  private readonly mentioned = new Map<string, Set<string>>();
  private readonly adopted = new Set<string>();
  private readonly compositeCauses = new Map<string, Rule>();

  constructor(readonly world: World) {
    for (const name of ["$initiates", "$terminates", "$forbids"]) world.define(name, 4);
    for (const name of ["$updates", "$plan"]) world.define(name, 5);
    for (const name of ["$spoils", "$observed"]) world.define(name, 3);
  }

  has(procedure: string, eventKey: string): boolean {
    const keys = this.mentioned.get(procedure);
    return keys !== undefined && (keys.has(eventKey) || keys.has(""));
  }

  declare(term: Term): void {
    const setting = settingIn(term);
    if (setting !== undefined) return this.settings.set(setting, (term as Struct).first);
    const kind = DECLARATIONS.find((name) => isStruct(term, name, 1));
    if (kind === undefined) return;
    const [templates] = (term as Struct).args;
    this.words.declare(this.words[kind === "prolog_events" ? "polled" : kind], templates);
    if (kind === "unserializable") this.words.declare(this.words.actions, templates);
    if (kind === "prolog_events") this.words.declare(this.words.events, templates);
  }

  /** What Prolog's clauses say of a fluent holds at all times. True if it finds any such for the first time. */
  adoptPrologFluents(): boolean {
    const { fluents, derived } = this.words;
    const keys = [...new Set([...fluents, ...derived])].filter(
      (key) => !this.adopted.has(key) && this.procedureOf(key)?.origin === "user",
    );
    for (const key of keys) {
      let size = 0;
      const fluent = mostGeneral(key, () => new Var(size++));
      this.clause(derivedHead(fluent, new Var(size)), [fluent]);
      this.adopted.add(key);
      derived.add(key);
    }
    return keys.length > 0;
  }

  addIfTimeless({ term, size }: Template): void {
    const { head, body } = split(term);
    if (isSentence(head) || isTimedFluent(head) || timedEvent(head) !== undefined) return;
    if (this.words.isFluent(keyOf(head)) || this.words.isEvent(keyOf(head))) return;
    const translator = new Translator(this.words, this.world, size);
    this.clause(head, [translator.goal(body, translator.fresh())]);
  }

  add({ term, size }: Template, place: string, warn: Warn): void {
    const translator = new Translator(this.words, this.world, size);
    const { head, body } = split(term);
    if (definitionIn(term) !== undefined) return this.define(head, body, translator);
    if (EFFECTS.includes(keyOf(head))) return this.effect(head as Struct, body, translator, place);
    if (head !== term) throw new Malformed(`${nameOf(head as Callable)} takes no if part`);
    const { name, args } = term as Struct;
    if (name === "if" || (name === "then" && !isStruct(args[0], "if", 1)))
      throw new Malformed("write a rule as if Antecedent then Consequent");
    if (name === "then") this.rule((args[0] as Struct).first, args[1], translator, place, warn);
    else if (name === "false") this.constraint(args[0], translator, place);
    else if (name === "observe") this.observe(args[0], warn);
    else if (name === "initially") for (const fluent of conjuncts(args[0])) this.initially.push(this.stored(fluent));
    else if (name === "$poll") this.poll(args[0], args[1], args[2], place);
    else if (name === "prolog_events") this.pollPrologEvents(args[0], translator, place);
    else if (name === "events" || name === "actions") this.warnOfClauses(args[0], warn);
    const setting = settingIn(term);
    const warning = setting && this.settings.warningFor(setting);
    if (warning !== undefined) warn(warning);
  }

  /** A composite event that has effects is watched for as an antecedent is. */
  finish(): void {
    for (const rule of this.compositeCauses.values()) this.rules.push(rule);
  }

  private rule(
    antecedent: Term,
    consequent: Term,
    translator: Translator,
    place: string,
    warn: (message: string) => void,
  ): void {
    const asWritten = (body: Term, watching: boolean): Term[] =>
      translator.steps(body, translator.fresh(), watching).steps;
    const [watched, wanted] =
      this.dialect === "kelps"
        ? new SlidesTranslator(translator, this.words).rule(antecedent, consequent)
        : [asWritten(antecedent, true), asWritten(consequent, false)];
    const template = toTemplate(struct("$rule", [list(watched), list(wanted)]), asIs);
    const fault = whyNeverFires(template.term, this.dialect);
    if (fault !== undefined) warn(fault);
    this.world.reach.notice(template.term);
    this.rules.push({ template, place });
  }

  private define(head: Term, body: Term, translator: Translator): void {
    const timed = timedEvent(head);
    if (this.dialect === "kelps" && this.words.composites.has(keyOf(timed?.event ?? head))) {
      const { event = head, start = translator.fresh(), end = translator.fresh() } = timed ?? {};
      const [steps, rest] = [
        new SlidesTranslator(translator, this.words).composite({ event, start, end }, body),
        translator.fresh(),
      ];
      return this.clause(struct("$plan", [event, start, end, rest, list(steps, rest)]), []);
    }
    if (timed !== undefined || this.words.composites.has(keyOf(head))) {
      const span = translator.steps(body, translator.fresh(), false);
      const bare = (timed?.start ?? timed?.end) === undefined;
      const { event = head, start = bare ? span.start : translator.fresh() } = timed ?? {};
      const end = timed?.end ?? (bare ? span.end : translator.fresh());
      // An end that the body does not settle is the time at which the body is through.
      const isOpen = end instanceof Var && !variablesOf(list(span.steps)).includes(end);
      const steps = isOpen ? [...span.steps, struct("$ends", [end])] : span.steps;
      const rest = translator.fresh();
      return this.clause(struct("$plan", [event, start, end, rest, list(steps, rest)]), []);
    }
    const [fluent, time] = isTimedFluent(head) ? head.args : [head, translator.fresh()];
    if (!this.words.derived.has(keyOf(fluent))) return;
    if (this.words.mentionsEvent(body)) throw new Malformed("a derived fluent cannot depend on an event");
    this.clause(derivedHead(fluent as Callable, time), [translator.goal(body, time)]);
  }

  private effect({ name, args }: Struct, body: Term, translator: Translator, place: string): void {
    const [cause, ...others] = args[0] instanceof Var ? [args[0]] : conjuncts(args[0]);
    if (cause === undefined) throw new Malformed(`${name} needs an event before it`);
    const { event, start = translator.fresh(), end = translator.fresh() } = timedEvent(cause) ?? { event: cause };
    const key = keyOf(event);
    if (!(event instanceof Var) && !this.words.isEvent(key))
      throw new Malformed(`${key} is not declared; add it to events or actions`);
    if (this.words.composites.has(key)) this.watchFor(event as Callable, place);
    const condition = translator.goal(conjunction([...others, body]), translator.fresh());
    if (name !== "updates") return this.causal(`$${name}`, [event, start, end, this.stored(args[1])], [condition]);
    const [change, fluent] = changeAndFluent(args[1]);
    if (change === undefined || !isStruct(change, "to", 2))
      throw new Malformed("write Event updates Old to New in Fluent");
    const updated = replaced(this.stored(fluent), change.first, change.second);
    // The old value is the latest, so that the updates of one transition add up.
    this.causal("$updates", [event, start, end, fluent, updated], [struct("$latest", [fluent]), condition]);
  }

  private watchFor(event: Callable, place: string): void {
    if (this.dialect === "kelps") throw new Malformed("in the dialect kelps, only a simple event can have effects");
    let size = 2;
    const general = mostGeneral(keyOf(event), () => new Var(size++));
    const parts = [general, new Var(0), new Var(1)];
    const rule = struct("$rule", [list([struct("$composite", parts)]), struct("$cause", parts)]);
    this.compositeCauses.set(keyOf(event), { template: toTemplate(rule, asIs), place });
  }

  /** One clause for each event that it names, so that a new event is checked only against what it takes part in. */
  private constraint(body: Term, translator: Translator, place: string): void {
    const [now, next, untimed] = [translator.fresh(), translator.fresh(), translator.fresh()];
    const goal = translator.goal(body, untimed);
    const { events, fluentTimes } = translator;
    const pin = (time: Term, value: Term): Term => struct("$is", [time, value]);
    const pins = events.flatMap(({ start, end }) => [pin(start, now), pin(end, next)]);
    if (events.length > 0) pins.push(pin(untimed, now));
    else pins.push(...fluentTimes.map((time) => pin(time, next)));
    const triggers = conjuncts(goal).filter((part) => isStruct(part, "$event", 3));
    const isAhead = fluentTimes.some((time) => time instanceof Struct || events.some(({ end }) => end === time));
    // An event that must accompany another may be chosen after it, so only the whole transition can be judged.
    const needsCompany = bodyLiterals(body).some((part) => isNegation(part) && this.words.mentionsEvent(part));
    if (triggers.length === 0 || triggers.length < events.length || isAhead || needsCompany) {
      this.looksAhead = true;
      return this.clause(struct("$spoils", [now, next, place]), [...pins, goal]);
    }
    for (const { args } of triggers) this.causal("$forbids", [args[0], now, next, place], [...pins, goal]);
  }

  private observe(body: Term, warn: Warn): void {
    for (const { event, end } of observationsIn(body, this.settings.clock)) {
      const key = keyOf(event);
      if (key !== "" && !this.words.isEvent(key) && !this.words.isFluent(key) && isGround(event))
        warn(`${key} is not declared, so no rule can react to it; add it to events`);
      else this.external(event);
      if (!this.observations.has(end)) this.observations.set(end, []);
      this.observations.get(end)!.push(event);
    }
  }

  private poll(events: Term, end: Term, goal: Term, place: string): void {
    this.polls = true;
    this.clause(struct("$observed", [events, end, place]), [goal]);
  }

  private pollPrologEvents(templates: Term, translator: Translator, place: string): void {
    for (const template of conjuncts(templates)) {
      const key = declaredKey(template);
      if (this.procedureOf(key) === undefined) throw new Malformed(`${key} is in prolog_events, but is no predicate`);
      const goal = key === keyOf(template) ? template : mostGeneral(key, () => translator.fresh());
      this.poll(goal, translator.fresh(), goal, place);
    }
  }

  private warnOfClauses(templates: Term, warn: Warn): void {
    for (const key of conjuncts(templates).map(declaredKey))
      if (this.procedureOf(key)?.origin === "user" && !this.words.polled.has(key))
        warn(`${key} is an event or an action, so its Prolog clauses are not called when it happens`);
  }

  private procedureOf(key: string): Procedure | undefined {
    return this.world.find(...partsOfKey(key));
  }

  /** Throws unless the term can arrive from outside. */
  external(event: Term): Term {
    if (!isCallable(event)) throw new Malformed("an event must have a name");
    if (!this.words.isAtomicEvent(keyOf(event)))
      throw new Malformed(`${keyOf(event)} is not declared; add it to events`);
    if (!isGround(event)) throw new Malformed(`an observed ${keyOf(event)} cannot hold variables`);
    return event;
  }

  private stored(fluent: Term): Term {
    if (!isCallable(fluent)) throw new Malformed("a fluent must have a name");
    if (this.words.fluents.has(keyOf(fluent))) return fluent;
    const fault = this.words.derived.has(keyOf(fluent))
      ? "is derived, so it is not stored"
      : "is not declared; add it to fluents";
    throw new Malformed(`${keyOf(fluent)} ${fault}`);
  }

  private causal(procedure: string, args: readonly Term[], goals: readonly Term[]): void {
    this.mentioned.set(procedure, (this.mentioned.get(procedure) ?? new Set<string>()).add(keyOf(args[0])));
    this.clause(struct(procedure, args), goals);
  }

  private clause(head: Term, goals: readonly Term[]): void {
    storeClause(this.world, USER, struct(":-", [head, conjunction(goals)]));
  }
}

/** The fluent with `New` in the place of `Old`. Both may be lists, to change several places at once. */
export function replaced(fluent: Term, old: Term, next: Term): Term {
  const [olds, news] = isStruct(old, ".", 2) ? [conjuncts(old), conjuncts(next)] : [[old], [next]];
  if (olds.length !== news.length) throw new Malformed("the lists of old and new values differ in length");
  const swap = (term: Term): Term => news[olds.indexOf(term)] ?? term;
  if (!(fluent instanceof Struct)) return fluent;
  return struct(
    fluent.name,
    fluent.args.map((arg) => (olds.includes(arg) ? swap(arg) : rebuild(arg, asIs, swap))),
  );
}
