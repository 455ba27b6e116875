// A trace as the slides' interpretation M: every state and every event at once, with time stamps.
import { errorAt, loadError } from "../../../machine/loader/diagnostics.js";
import { Operators } from "../../../machine/syntax/operators.js";
import { SyntaxFault, readGoal, type Syntax } from "../../../machine/syntax/reader.js";
import type { Term } from "../../../machine/terms/term.js";
import type { Situation } from "../builtins.js";
import { FactSet, toFact, type FluentOrEvent } from "../facts.js";
import type { Cycle } from "../report.js";

/** Cycles from time 1 on, as a run gives them or as `--json` prints them. Events that are not actions are external. */
export type Trace = Iterable<Pick<Cycle, "time" | "events" | "actions" | "fluents">>;

interface Moment {
  readonly fluents: FactSet;
  readonly events: FactSet;
  readonly actions: readonly FluentOrEvent[];
}

export class Model implements Situation {
  now = 1;
  /** The state that is being worked out from the one at `now`. */
  draft = new FactSet();
  private readonly moments: Moment[] = [];

  constructor(trace: Trace, syntax: Syntax) {
    const standard = { operators: Operators.standard(), doubleQuotes: syntax.doubleQuotes };
    const read = (text: string): FluentOrEvent => {
      try {
        return toFact(readGoal(text, standard).term);
      } catch (error) {
        throw error instanceof SyntaxFault ? loadError([errorAt("trace", error.place, error.message)]) : error;
      }
    };
    for (const { time, events, actions, fluents } of trace) {
      if (time !== this.last + 1) throw new RangeError(`The trace has time ${time} where ${this.last + 1} should be.`);
      if (![events, actions, fluents].every(Array.isArray))
        throw new TypeError(`Time ${time} of the trace needs arrays of events, actions and fluents.`);
      const happened = FactSet.of([...events, ...actions].map(read));
      this.moments.push({ fluents: FactSet.of(fluents.map(read)), events: happened, actions: actions.map(read) });
    }
    if (this.last === 0) throw new RangeError("The trace is empty.");
  }

  get last(): number {
    return this.moments.length;
  }

  get eventStart(): number {
    return this.now;
  }

  at(time: number): Moment {
    return this.moments[time - 1];
  }

  fluents(pattern: Term, time: number): Iterable<FluentOrEvent> {
    return this.at(time)?.fluents.candidates(pattern) ?? [];
  }

  events(pattern: Term, start: number): Iterable<FluentOrEvent> {
    return this.at(start + 1)?.events.candidates(pattern) ?? [];
  }

  latest(pattern: Term): Iterable<FluentOrEvent> {
    return this.draft.candidates(pattern);
  }
}
