// A body becomes a Prolog goal if it speaks of one transition, and a list of steps if it may take many:
//   $state(T, Goal)   $event(E, T1, T2)   $absent(E, T1, T2)   $composite(E, T1, T2)   $perform(Goal, T1, T2)
//   $call(Goal)       $test(Comparison)   $or(Steps, Steps)    $if(T, Goal, Steps, Steps)
import type { World } from "../../../machine/program/world.js";
import { conjunction } from "../../../machine/terms/conjunction.js";
import {
  Struct,
  Var,
  argsOf,
  isCallable,
  isStruct,
  list,
  nameOf,
  struct,
  type Callable,
  type Term,
} from "../../../machine/terms/term.js";
import { textOf } from "../facts.js";
import { dateFields } from "./clock.js";
import { NEEDS_CLOCK } from "./settings.js";
import {
  COMPARISONS,
  GOAL_ARGUMENTS,
  Malformed,
  bodyLiterals,
  conditional,
  isNegation,
  isTimedFluent,
  keyOf,
  literalsOf,
  timedEvent,
  type Timed,
} from "./shapes.js";
import type { Vocabulary } from "./vocabulary.js";

const DEEPEST = 200;
const NO_DATES = "only an observation can have a date as its time; here, write real_date(Date) at T";

export function derivedHead(fluent: Callable, time: Term): Term {
  return struct(`$derived ${nameOf(fluent)}`, [...argsOf(fluent), time]);
}

/** Translates the bodies of one sentence. */
export class Translator {
  /** What the goals made so far look at. */
  readonly events: Required<Timed>[] = [];
  readonly fluentTimes: Term[] = [];
  private readonly times = new Set<Term>();
  private depth = 0;

  constructor(
    private readonly words: Vocabulary,
    private readonly world: World,
    private size: number,
  ) {}

  fresh(): Var {
    return new Var(this.size++);
  }

  /** `time` is that of the fluents that have none written. */
  goal(body: Term, time: Term): Term {
    return this.nested(() => conjunction(this.literalsIn(body).map((literal) => this.literal(literal, time))));
  }

  /**
   * Literals with no written time follow each other without a gap, but only after the last that has one.
   * `start` is the first literal's, unless that has its own.
   */
  steps(body: Term, start: Term, watching: boolean): { steps: Term[]; start: Term; end: Term } {
    return this.nested(() => {
      const literals = this.literalsIn(body);
      const lastTimed = literals.findLastIndex(hasWrittenTime);
      const steps: Term[] = [];
      let end = start;
      literals.forEach((literal, i) => {
        const span = this.step(literal, i === 0 || i > lastTimed + 1 ? end : this.fresh(), watching, steps);
        if (span.some(isDate) || this.comparesTimeWithDate(literal)) throw new Malformed(NO_DATES);
        for (const time of span) this.times.add(time);
        if (i === 0) start = span[0];
        end = span[1];
      });
      return { steps, start, end };
    });
  }

  private step(literal: Term, at: Term, watching: boolean, steps: Term[]): readonly [Term, Term] {
    const add = (name: string, ...args: Term[]): void => void steps.push(struct(name, args));
    const timed = this.eventIn(isNegation(literal) ? literal.first : literal);
    if (timed !== undefined) {
      const { event, start = at, end = this.fresh() } = timed;
      const kind = this.kindOfEvent(event);
      if (isNegation(literal) && (!watching || kind !== "$event"))
        throw new Malformed("only a simple event can be negated, and not in a consequent or a composite event");
      add(isNegation(literal) ? "$absent" : kind, event, start, end);
      return [start, end];
    }
    const branches = conditional(literal);
    const hasEvents = this.words.mentionsEvent(literal);
    if (hasEvents && (branches !== undefined || isStruct(literal, ";", 2))) {
      const end = this.fresh();
      const start = branches === undefined ? at : (timeOfTest(branches[0]) ?? at);
      const ways = (branches?.slice(1) ?? (literal as Struct).args).map((branch) => {
        const way = this.steps(branch, start, watching);
        return list([...way.steps, struct("$call", [struct("=", [end, way.end])])]);
      });
      if (branches === undefined) add("$or", ...ways);
      else if (this.words.mentionsEvent(branches[0]))
        throw new Malformed("the test of a conditional cannot be an event");
      else add("$if", start, this.goal(branches[0], start), ...ways);
      return [start, end];
    }
    if (hasEvents) throw new Malformed(`an event cannot stand inside ${keyOf(literal)}`);
    if (!this.words.mentionsFluent(literal)) {
      add(COMPARISONS.has(keyOf(literal)) ? "$test" : "$call", this.goal(literal, at));
      return [at, at];
    }
    const time = writtenTimes(literal)[0] ?? at;
    add("$state", time, this.goal(literal, time));
    return [time, time];
  }

  private literal(literal: Term, time: Term): Term {
    if (literal instanceof Var) return struct("call", [literal]);
    if (!isCallable(literal)) throw new Malformed("a number cannot be a condition");
    const timed = this.eventIn(literal);
    if (timed !== undefined) {
      const { event, start = this.fresh(), end = this.fresh() } = timed;
      if (this.kindOfEvent(event) !== "$event" && !this.words.isAtomicEvent(keyOf(event)))
        throw new Malformed(`${keyOf(event)} is not a simple event or action, as it must be here`);
      this.events.push({ event, start, end });
      return struct("$event", [event, start, end]);
    }
    if (isTimedFluent(literal)) return this.fluent(literal.first, literal.second);
    if (this.words.isFluent(keyOf(literal))) return this.fluent(literal, time);
    if (isStruct(literal, "<=", 2)) return struct("=<", literal.args);
    const branches = conditional(literal)?.map((part) => this.goal(part, time));
    if (branches !== undefined) return struct(";", [struct("->", branches.slice(0, 2)), branches[2]]);
    const goals = GOAL_ARGUMENTS.get(keyOf(literal));
    if (goals === undefined) return literal;
    const args = argsOf(literal).map((arg, i) => (goals.includes(i) ? this.goal(arg, time) : arg));
    return struct(isNegation(literal) ? "\\+" : nameOf(literal), args);
  }

  private fluent(fluent: Term, time: Term): Term {
    const key = keyOf(fluent);
    const stored = struct("$holds", [fluent, time]);
    this.fluentTimes.push(time);
    if (this.words.derived.has(key)) {
      const derived = conjunction([struct("$when", [time]), derivedHead(fluent as Callable, time)]);
      return this.words.fluents.has(key) ? struct(";", [stored, derived]) : derived;
    }
    if (fluent instanceof Var || this.words.fluents.has(key)) return stored;
    if (this.words.isEvent(key)) throw new Malformed(`${key} is an event, so write from ... to in place of at`);
    if (key === "real_time/1") throw new Malformed(`real_time/1 ${NEEDS_CLOCK}`);
    if (!this.isProlog(fluent) && key !== ",/2") throw new Malformed(`${key} is not declared; add it to fluents`);
    return this.goal(fluent, time);
  }

  /** The internal notation wraps a time constraint in `tc/1`. */
  private literalsIn(body: Term): Term[] {
    return bodyLiterals(body).map((each) => (isStruct(each, "tc", 1) && !this.isProlog(each) ? each.first : each));
  }

  /** LPS would compare the time's date, and Prolog its number. */
  private comparesTimeWithDate(literal: Term): boolean {
    if (!COMPARISONS.has(keyOf(literal).replace(/^@/, ""))) return false;
    const { args } = literal as Struct;
    return args.some(isDate) && args.some((side) => side instanceof Var && this.times.has(side));
  }

  private eventIn(literal: Term): Timed | undefined {
    return timedEvent(literal) ?? (this.words.isEvent(keyOf(literal)) ? { event: literal } : undefined);
  }

  private kindOfEvent(event: Term): string {
    const key = keyOf(event);
    if (this.words.composites.has(key)) return "$composite";
    if (event instanceof Var || this.words.isAtomicEvent(key)) return "$event";
    if (this.words.isFluent(key)) throw new Malformed(`${key} is a fluent, so write at in place of from ... to`);
    if (this.isProlog(event)) return "$perform";
    throw new Malformed(
      key === "" ? "a number cannot be an event" : `${key} is not declared; add it to events or actions`,
    );
  }

  private isProlog(term: Term): boolean {
    return isCallable(term) && this.world.find(nameOf(term), argsOf(term).length) !== undefined;
  }

  nested<T>(work: () => T): T {
    if (++this.depth > DEEPEST) throw new Malformed(`conditions are nested more than ${DEEPEST} deep`);
    const result = work();
    this.depth--;
    return result;
  }
}

function isDate(time: Term): boolean {
  return dateFields(time) !== undefined;
}

/** The times of a condition's fluents, in the order written. */
export function writtenTimes(condition: Term): Term[] {
  return literalsOf(condition)
    .filter(isTimedFluent)
    .map(({ args }) => args[1])
    .reverse();
}

/** A test sees one state, so it waits for the time that is written in it. */
function timeOfTest(test: Term): Term | undefined {
  const times = writtenTimes(test);
  const isFixed = times.some((time) => !(time instanceof Var));
  if (isFixed && new Set(times.map(textOf)).size > 1)
    throw new Malformed("the test of a conditional must be about one time");
  return times[0];
}

export function hasWrittenTime(literal: Term): boolean {
  return literalsOf(literal).some((term) => {
    const timed = timedEvent(term);
    return isTimedFluent(term) || (timed?.start ?? timed?.end) !== undefined;
  });
}
