// Judges a trace by the definitions of slides 18 and 21, as its dialect reads them. It shares the reader with the cycle, and none of its steps.
import type { Resumable } from "../../../actors/resumable.js";
import { Budget, type Limits } from "../../../machine/budget.js";
import { isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { describeSteps } from "../describe.js";
import { FactSet, toFact, type FluentOrEvent } from "../facts.js";
import { Questions, SPARES } from "../questions.js";
import { replaced, type Framework } from "../syntax/framework.js";
import { SEMANTICS_OF } from "./extension.js";
import { Model, type Trace } from "./model.js";

export interface Fault {
  /** A state that does not follow, a broken constraint, an action that no rule called for, or a rule that is not true. */
  readonly kind: "state" | "constraint" | "unsupported" | "unmet";
  readonly time: number;
  readonly message: string;
}

export interface Verdict {
  /** The states follow from the events, and the rules and constraints are true. */
  readonly model: boolean;
  /** The states follow, the constraints are true, and a rule called for each action. With `model`, a reactive model. */
  readonly reactive: boolean;
  readonly faults: readonly Fault[];
}

const [A, B, C] = SPARES;

/** An event, its start and its end. */
type Stamped = readonly Term[];

export class Checker {
  readonly questions: Questions;
  private readonly model: Model;
  private readonly found = new Map<string, Fault>();
  private readonly rules: Framework["rules"];

  constructor(
    private readonly framework: Framework,
    trace: Trace,
    limits: Limits,
  ) {
    const { world } = framework;
    world.use(SEMANTICS_OF[framework.dialect]);
    this.model = new Model(trace, world);
    this.questions = new Questions(world, new Budget(limits), this.model);
    this.rules = framework.rules.filter(({ template }) => !isStruct((template.term as Struct).second, "$cause", 3));
  }

  *verdict(): Resumable<Verdict> {
    for (let time = 1; time <= this.model.last; time++) {
      yield* this.checkState(time);
      if (time > 1) yield* this.checkEvents(time);
    }
    yield* this.checkRules();
    const faults = [...this.found.values()].sort((a, b) => a.time - b.time);
    return {
      model: faults.every(({ kind }) => kind === "unsupported"),
      reactive: faults.every(({ kind }) => kind === "unmet"),
      faults,
    };
  }

  private *checkState(time: number): Resumable<void> {
    const { model, framework, questions } = this;
    model.now = Math.max(1, time - 1);
    model.draft = FactSet.of(time === 1 ? framework.initially.map(toFact) : model.at(time - 1).fluents.all());
    const events = model.at(time).events.all();
    const isJoint = ({ key }: FluentOrEvent): boolean => framework.words.unserializable.has(key);
    const stamped = ({ head }: FluentOrEvent): Stamped => [head, time - 1, time];
    if (framework.dialect === "kelps") yield* this.affectTogether(events.map(stamped));
    else {
      yield* this.affect(events.filter(isJoint).map(stamped), true);
      for (const event of events) if (!isJoint(event)) yield* this.affect([stamped(event)], false);
    }
    model.now = time;
    for (const { template } of framework.rules) {
      const [steps, cause] = (template.term as Struct).args;
      if (!isStruct(cause, "$cause", 3)) continue;
      const ending = yield* questions.all(struct("$true", [steps, "watch", time, 1, time]), cause);
      for (const { head } of FactSet.of(ending.map(toFact)).all()) yield* this.affect([(head as Struct).args], false);
    }
    const { fluents } = model.at(time);
    for (const fact of model.draft.all()) if (!fluents.has(fact)) this.fault("state", time, `${fact.text} should hold`);
    for (const fact of fluents.all())
      if (!model.draft.has(fact)) this.fault("state", time, `${fact.text} should not hold`);
  }

  /** Slide 18: the state, less all that is terminated, with all that is initiated. */
  private *affectTogether(events: readonly Stamped[]): Resumable<void> {
    const { draft } = this.model;
    const updates = yield* this.updatesOf(events);
    const terminated = [...(yield* this.terminatedBy(events)), ...updates.map(({ args }) => args[0])];
    const initiated = [...(yield* this.effectsOf(events, "initiate")), ...updates.map(({ args }) => args[1])];
    for (const fluent of terminated) draft.delete(toFact(fluent));
    for (const fluent of initiated) draft.add(toFact(fluent));
  }

  /** As LPS has it. */
  private *affect(events: readonly Stamped[], jointly: boolean): Resumable<void> {
    const { draft } = this.model;
    const early = jointly ? yield* this.updatesOf(events) : undefined;
    for (const fluent of yield* this.terminatedBy(events)) draft.delete(toFact(fluent));
    for (const fluent of yield* this.effectsOf(events, "initiate")) draft.add(toFact(fluent));
    const pairs = early ?? (yield* this.updatesOf(events));
    for (const { args } of pairs) draft.delete(toFact(args[0]));
    for (const { args } of pairs) draft.add(toFact(args[1]));
  }

  private *terminatedBy(events: readonly Stamped[]): Resumable<Term[]> {
    const found: Term[][] = [];
    for (const pattern of yield* this.effectsOf(events, "terminate"))
      found.push(yield* this.questions.all(struct("$latest", [pattern]), pattern));
    return found.flat();
  }

  private *effectsOf(events: readonly Stamped[], edit: "initiate" | "terminate"): Resumable<Term[]> {
    const found: (readonly Term[])[] = [];
    for (const stamped of events) {
      const [event] = stamped;
      found.push(
        isStruct(event, edit, 1) ? event.args : yield* this.questions.all(struct(`$${edit}s`, [...stamped, A]), A),
      );
    }
    return found.flat();
  }

  private *updatesOf(events: readonly Stamped[]): Resumable<Struct[]> {
    const found: Term[][] = [];
    for (const stamped of events) {
      const [event] = stamped;
      if (isStruct(event, "update", 2) && isStruct(event.first, "-", 2)) {
        const [[old, next], fluent] = [event.first.args, event.second];
        const pair = struct("-", [fluent, replaced(fluent, old, next)]);
        found.push(yield* this.questions.all(struct("$latest", [fluent]), pair));
      } else found.push(yield* this.questions.all(struct("$updates", [...stamped, A, B]), struct("-", [A, B])));
    }
    return found.flat() as Struct[];
  }

  private *checkEvents(time: number): Resumable<void> {
    const start = (this.model.now = time - 1);
    const { events, actions } = this.model.at(time);
    const tests = events.all().map(({ head }) => struct("$forbids", [head, start, time, A]));
    for (const test of [...tests, struct("$spoils", [start, time, A])])
      for (const place of yield* this.questions.all(test, A))
        this.fault("constraint", time, `the constraint at ${place as string} is broken`);
    for (const action of actions)
      if (!(yield* this.isCalledFor(action, start)))
        this.fault("unsupported", time, `no rule called for ${action.text}`);
  }

  private *isCalledFor({ head, size }: FluentOrEvent, start: number): Resumable<boolean> {
    // Its variables are its own, and not the rule's.
    const action = size === 0 ? head : C;
    for (const { template } of this.rules) {
      const goal = struct(",", [
        struct("copy_term", [head, action]),
        struct("$supports", [template.term, action, start]),
      ]);
      if ((yield* this.questions.first(goal)) !== undefined) return true;
    }
    return false;
  }

  private *checkRules(): Resumable<void> {
    for (const { template, place } of this.rules) {
      const result = struct("-", [A, (template.term as Struct).second]);
      for (const answer of yield* this.questions.all(struct("$unmet", [template.term, this.model.last, A]), result)) {
        const [since, consequent] = (answer as Struct).args;
        this.fault("unmet", since as number, `the rule at ${place} needs ${describeSteps(consequent)}`);
      }
    }
  }

  private fault(kind: Fault["kind"], time: number, message: string): void {
    this.found.set(`${time} ${message}`, { kind, time, message });
  }
}
