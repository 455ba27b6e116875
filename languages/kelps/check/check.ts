// Judges a trace by the definitions of slides 18 and 21. It shares the reader with the cycle, and none of its steps.
import { Budget, type Limits } from "../../../machine/budget.js";
import { consult } from "../../../machine/loader/consult.js";
import { isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { describeSteps } from "../describe.js";
import { FactSet, toFact, type FluentOrEvent } from "../facts.js";
import { Questions, SPARES } from "../questions.js";
import { replaced, type Framework } from "../syntax/framework.js";
import { Model, type Trace } from "./model.js";
import { SEMANTICS } from "./semantics.js";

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

export function checkTrace(framework: Framework, trace: Trace, limits: Limits): Verdict {
  const { world } = framework;
  if (world.find("$true", 5) === undefined) consult(world, [{ name: "semantics", text: SEMANTICS }]);
  const checker = new Checker(framework, new Model(trace, world), new Budget(limits));
  const faults = checker.faults().sort((a, b) => a.time - b.time);
  return {
    model: faults.every(({ kind }) => kind === "unsupported"),
    reactive: faults.every(({ kind }) => kind === "unmet"),
    faults,
  };
}

class Checker {
  private readonly questions: Questions;
  private readonly found = new Map<string, Fault>();
  private readonly rules: Framework["rules"];

  constructor(
    private readonly framework: Framework,
    private readonly model: Model,
    private readonly budget: Budget,
  ) {
    this.questions = new Questions(framework.world, budget, model);
    this.rules = framework.rules.filter(({ template }) => !isStruct((template.term as Struct).args[1], "$cause", 3));
  }

  faults(): Fault[] {
    this.questions.within(this.budget, () => {
      for (let time = 1; time <= this.model.last; time++) {
        this.checkState(time);
        if (time > 1) this.checkEvents(time);
      }
      this.checkRules();
    });
    return [...this.found.values()];
  }

  private checkState(time: number): void {
    const { model, framework } = this;
    model.now = Math.max(1, time - 1);
    model.draft = FactSet.of(time === 1 ? framework.initially.map(toFact) : model.at(time - 1).fluents.all());
    const events = model.at(time).events.all();
    const isJoint = ({ key }: FluentOrEvent): boolean => framework.words.unserializable.has(key);
    const stamped = ({ head }: FluentOrEvent): Term[] => [head, time - 1, time];
    this.affect(events.filter(isJoint).map(stamped), true);
    for (const event of events) if (!isJoint(event)) this.affect([stamped(event)], false);
    model.now = time;
    for (const { template } of framework.rules) {
      const [steps, cause] = (template.term as Struct).args;
      if (!isStruct(cause, "$cause", 3)) continue;
      const ending = this.answers(struct("$true", [steps, "watch", time, 1, time]), cause);
      for (const { head } of FactSet.of(ending.map(toFact)).all()) this.affect([(head as Struct).args], false);
    }
    const { fluents } = model.at(time);
    for (const fact of model.draft.all()) if (!fluents.has(fact)) this.fault("state", time, `${fact.text} should hold`);
    for (const fact of fluents.all())
      if (!model.draft.has(fact)) this.fault("state", time, `${fact.text} should not hold`);
  }

  private affect(events: readonly (readonly Term[])[], jointly: boolean): void {
    const { draft } = this.model;
    const effects = (name: string, edit: string): Term[] =>
      events.flatMap((e) => (isStruct(e[0], edit, 1) ? e[0].args : this.answers(struct(name, [...e, A]), A)));
    const updates = (): Struct[] => events.flatMap((event) => this.updatesOf(event));
    const early = jointly ? updates() : undefined;
    for (const pattern of effects("$terminates", "terminate"))
      for (const fluent of this.answers(struct("$latest", [pattern]), pattern)) draft.delete(toFact(fluent));
    for (const fluent of effects("$initiates", "initiate")) draft.add(toFact(fluent));
    const pairs = early ?? updates();
    for (const { args } of pairs) draft.delete(toFact(args[0]));
    for (const { args } of pairs) draft.add(toFact(args[1]));
  }

  private updatesOf(stamped: readonly Term[]): Struct[] {
    const [event] = stamped;
    if (!isStruct(event, "update", 2) || !isStruct(event.args[0], "-", 2))
      return this.answers(struct("$updates", [...stamped, A, B]), struct("-", [A, B])) as Struct[];
    const [[old, next], fluent] = [event.args[0].args, event.args[1]];
    return this.answers(struct("$latest", [fluent]), struct("-", [fluent, replaced(fluent, old, next)])) as Struct[];
  }

  private checkEvents(time: number): void {
    const start = (this.model.now = time - 1);
    const { events, actions } = this.model.at(time);
    const tests = events.all().map(({ head }) => struct("$forbids", [head, start, time, A]));
    for (const test of [...tests, struct("$spoils", [start, time, A])])
      for (const place of this.answers(test, A))
        this.fault("constraint", time, `the constraint at ${place as string} is broken`);
    for (const { head, text, size } of actions) {
      // Its variables are its own, and not the rule's.
      const action = size === 0 ? head : C;
      const copy = struct("copy_term", [head, action]);
      const isCalledFor = this.rules.some(({ template }) =>
        this.questions.first(struct(",", [copy, struct("$supports", [template.term, action, start])])),
      );
      if (!isCalledFor) this.fault("unsupported", time, `no rule called for ${text}`);
    }
  }

  private checkRules(): void {
    for (const { template, place } of this.rules) {
      const result = struct("-", [A, (template.term as Struct).args[1]]);
      for (const answer of this.answers(struct("$unmet", [template.term, this.model.last, A]), result)) {
        const [since, consequent] = (answer as Struct).args;
        this.fault("unmet", since as number, `the rule at ${place} needs ${describeSteps(consequent)}`);
      }
    }
  }

  private answers(goal: Term, result: Term): Term[] {
    return this.questions.all(goal, result).map(({ term }) => term);
  }

  private fault(kind: Fault["kind"], time: number, message: string): void {
    this.found.set(`${time} ${message}`, { kind, time, message });
  }
}
