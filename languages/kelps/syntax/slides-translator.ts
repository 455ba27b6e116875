// On the slides every literal has a time. This gives one to those that have none written, whatever their order.
import { conjunction } from "../../../machine/terms/conjunction.js";
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { Struct, Var, isStruct, list, struct, type Term } from "../../../machine/terms/term.js";
import { textOf } from "../facts.js";
import {
  Malformed,
  TESTS,
  bodyLiterals,
  conditional,
  isNegation,
  isTimedFluent,
  keyOf,
  timedEvent,
  type Timed,
} from "./shapes.js";
import { hasWrittenTime, writtenTimes, type Translator } from "./translator.js";
import type { Vocabulary } from "./vocabulary.js";

/** A body's steps, with the times of its literals. */
interface Timing {
  readonly steps: Term[];
  readonly starts: Term[];
  readonly ends: Term[];
}

/** Where the literals without a time go: all at one time, or each at its own, no earlier than `after`. */
type Omitted = { readonly at: Term } | { readonly after: Term | undefined };

export class SlidesTranslator {
  constructor(
    private readonly translator: Translator,
    private readonly words: Vocabulary,
  ) {}

  rule(antecedent: Term, consequent: Term): readonly [watched: Term[], wanted: Term[]] {
    const fired = this.translator.fresh();
    const wanted = this.body(consequent, { after: fired }, false).steps;
    return [this.antecedent(antecedent, fired, variablesOf(list(wanted)).includes(fired)), wanted];
  }

  /** An end of the head that the body does not mention is the body's earliest or latest time. */
  composite({ start, end }: Required<Timed>, body: Term): Term[] {
    const { steps, starts, ends } = this.spanning(this.body(body, { after: undefined }, false));
    const mentioned = new Set<Term>(variablesOf(list(steps)));
    if (!mentioned.has(start)) steps.push(...this.extreme(start, "min", starts));
    if (!mentioned.has(end)) steps.push(...this.extreme(end, "max", ends));
    return steps;
  }

  /** `last` is the latest time that is written, and that of the literals without one. */
  private antecedent(body: Term, last: Var, isWanted: boolean): Term[] {
    const { steps, ends } = this.body(body, { at: last }, true);
    const written = ends.filter((end) => end !== last);
    const isUsed = variablesOf(list(steps)).includes(last);
    if (written.length > 0) return isUsed || isWanted ? [...steps, ...this.extreme(last, "max", written)] : steps;
    return isUsed ? steps : [...steps, struct("$call", [struct("=", [last, 1])])];
  }

  private body(body: Term, omitted: Omitted, watching: boolean): Timing {
    const timing: Timing = { steps: [], starts: [], ends: [] };
    this.translator.nested(() => {
      for (const literal of bodyLiterals(body)) {
        const isChoice = conditional(literal) !== undefined || isStruct(literal, ";", 2);
        if (isChoice && (this.words.mentionsEvent(literal) || countTimes(literal) > 1))
          this.choice(literal, omitted, watching, timing);
        else this.literal(literal, omitted, watching, timing);
      }
    });
    return timing;
  }

  private literal(literal: Term, omitted: Omitted, watching: boolean, { steps, starts, ends }: Timing): void {
    if (countTimes(literal) > 1) throw new Malformed(`the fluents inside ${keyOf(literal)} must all have one time`);
    const isOmitted = !hasWrittenTime(literal);
    const at = isOmitted && "at" in omitted ? omitted.at : this.translator.fresh();
    const stamped = isOmitted && "at" in omitted ? this.endingAt(literal, at) : literal;
    const made = this.translator.steps(stamped, stamped === literal ? at : this.translator.fresh(), watching).steps;
    for (const { name, args } of made as Struct[]) {
      if (args.length === 1) {
        steps.push(struct(TESTS.has(keyOf(args[0])) ? "$test" : name, args));
        continue;
      }
      const times = (name === "$state" ? args.slice(0, 1) : args.slice(1)).map((time) => this.named(time, steps));
      const goal =
        name === "$state" && times[0] !== args[0]
          ? this.translator.goal(retimed(literal, times[0]), times[0])
          : args[1];
      steps.push(struct(name, name === "$state" ? [times[0], this.needing(literal, goal)] : [args[0], ...times]));
      starts.push(times[0]);
      ends.push(times.at(-1)!);
      if (isOmitted && "after" in omitted && omitted.after !== undefined) steps.push(atMost(omitted.after, times[0]));
    }
  }

  /** Marks the variables that a derived fluent must wait for. */
  private needing(literal: Term, goal: Term): Term {
    const inputs = this.words.inputs.of(literal);
    return inputs.length === 0 ? goal : struct(",", [struct("$needs", [list(inputs)]), goal]);
  }

  /** `(if C then A else B)` is `(C, A ; not C, B)`. */
  private choice(literal: Term, omitted: Omitted, watching: boolean, { steps, starts, ends }: Timing): void {
    const [start, end] = [this.translator.fresh(), this.translator.fresh()];
    const branches = this.branchesOf(literal, "after" in omitted ? omitted.after : undefined);
    const isShared = "at" in omitted && !hasWrittenTime(literal);
    const ways = branches.map((branch) => {
      if ("at" in omitted)
        return isShared ? this.body(branch, omitted, true).steps : this.antecedent(branch, end, true);
      const way = this.body(branch, omitted, watching);
      // Only a composite event has to know when its alternatives start and end.
      if (omitted.after !== undefined) return way.steps;
      this.spanning(way);
      return [...way.steps, ...this.extreme(start, "min", way.starts), ...this.extreme(end, "max", way.ends)];
    });
    if (isShared) steps.push(struct("$state", [omitted.at, "true"]));
    steps.push(struct("$or", [list(ways[0]), list(ways[1])]));
    starts.push(start);
    ends.push(isShared ? omitted.at : end);
  }

  private branchesOf(literal: Term, fired: Term | undefined): readonly Term[] {
    const parts = conditional(literal);
    if (parts === undefined) return (literal as Struct).args;
    if (this.words.mentionsEvent(parts[0])) throw new Malformed("the test of a conditional cannot be an event");
    const needsTime = fired !== undefined && this.words.mentionsFluent(parts[0]) && !hasWrittenTime(parts[0]);
    const timed = (test: Term): Term => (needsTime ? struct("at", [test, fired]) : test);
    return [conjunction([timed(parts[0]), parts[1]]), conjunction([timed(struct("not", [parts[0]])), parts[2]])];
  }

  /** A body that looks at no state still takes place at some time. */
  private spanning(timing: Timing): Timing {
    if (timing.ends.length > 0) return timing;
    const time = this.translator.fresh();
    timing.steps.push(struct("$state", [time, "true"]));
    timing.starts.push(time);
    timing.ends.push(time);
    return timing;
  }

  private endingAt(literal: Term, end: Term): Term {
    const inner = isNegation(literal) ? literal.first : literal;
    const event = timedEvent(inner)?.event ?? (this.words.isEvent(keyOf(inner)) ? inner : undefined);
    if (event === undefined) return literal;
    const ending = struct("to", [event, end]);
    return inner === literal ? ending : struct("not", [ending]);
  }

  /** An expression such as `T - 1` gets a variable, since its literal may come true before `T` is known. */
  private named(time: Term, steps: Term[]): Term {
    if (!(time instanceof Struct)) return time;
    const variable = this.translator.fresh();
    steps.push(struct("$test", [struct("=:=", [variable, time])]));
    return variable;
  }

  private extreme(result: Term, name: "min" | "max", times: readonly Term[]): Term[] {
    const distinct = [...new Set(times)];
    if (distinct.length === 1 && result instanceof Var) return [struct("$call", [struct("=", [result, distinct[0]])])];
    const value = distinct.reduce((others, time) => struct(name, [time, others]));
    const bounds = distinct.map((time) => (name === "min" ? atMost(result, time) : atMost(time, result)));
    return [struct("$call", [struct(result instanceof Struct ? "=:=" : "is", [result, value])]), ...bounds];
  }
}

function atMost(small: Term, large: Term): Term {
  return struct("$test", [struct("=<", [small, large])]);
}

/** How many different times its fluents have. */
function countTimes(literal: Term): number {
  return new Set(writtenTimes(literal).map(textOf)).size;
}

/** The condition with this time in place of the one expression that it has. */
function retimed(literal: Term, time: Term): Term {
  if (isTimedFluent(literal)) return struct("at", [literal.first, time]);
  if (!(literal instanceof Struct) || countTimes(literal) === 0) return literal;
  return struct(
    literal.name,
    literal.args.map((arg) => retimed(arg, time)),
  );
}
