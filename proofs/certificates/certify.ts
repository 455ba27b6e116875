import { anonymous } from "../../actors/answer.js";
import { GoalVariable } from "../../actors/goal.js";
import type { Answer, LiveGoal } from "../../index.js";
import { find } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import type { Database } from "../../machine/engine/runtime.js";
import { fingerprint } from "../../machine/program/fingerprint.js";
import type { Actor } from "../../machine/state/actor.js";
import { resultOf, type State } from "../../machine/state/state.js";
import { Variable } from "../../machine/state/variable.js";
import { throughWrappers } from "../../machine/terms/constrained.js";
import { asIs, rebuild } from "../../machine/terms/rebuild.js";
import { Struct, argsOf, isStruct, struct, type Callable, type Term, type Var } from "../../machine/terms/term.js";
import type { Rules } from "../../transitions/rules/rules.js";
import { FORMAT, type Certificate, type CertificateLemma, type CertificateStep } from "./format.js";
import { called, isConditional, keepsModules, type Rule } from "./kernel.js";
import { runtimeLike } from "./lemmas/circumstances.js";
import type { Claim } from "./lemmas/claims.js";
import { Deriver } from "./lemmas/deriver.js";
import type { Event, TableRead } from "./lemmas/events.js";
import { Recorder, origins } from "./record.js";
import { claimOf } from "./show.js";
import { Table } from "./table.js";
import { theoryOf, type Theory } from "./theory.js";

/** The proof of an answer, or of a live goal's present answer. It must have been made under `recordProofs`. */
export function certify(proved: Answer | LiveGoal): Certificate {
  const origin =
    "repairer" in proved ? { state: proved.repairer.state, rules: proved.repairer.machine.rules } : origins.get(proved);
  if (!(origin?.rules.scribe instanceof Recorder))
    throw new TypeError(
      "No proof was recorded. Give recordProofs() as the options of query() or open(), and certify an answer or the live goal.",
    );
  const present = (): Database =>
    "repairer" in proved ? proved.repairer.facts.committed() : origin.rules.runtime.database;
  return new Certifier(origin.state, origin.rules, origin.rules.scribe, present).certificate();
}

/** What is left to read of one actor's log. */
interface Thread {
  readonly events: Event[];
  readonly children: Actor[];
  readonly intern: (term: Term) => Term;
}

interface Task {
  readonly goal: Term;
  readonly depth: number;
  readonly thread: Thread;
}

interface Inference {
  readonly rule: Rule;
  readonly premises: readonly Term[];
  readonly clause?: number;
  readonly body?: number;
  readonly lemma?: number;
  readonly thread?: Thread;
}

function nameOf(variable: Var): string {
  return variable instanceof GoalVariable && !/^_G\d+$/.test(variable.name) ? variable.name : anonymous(variable);
}

class Certifier {
  private readonly table = new Table(nameOf);
  private readonly known = new Map<Struct, Term>();
  private readonly theory: Theory;
  private readonly numbers = new Map<object, number>();
  private readonly derivers = new Map<Database | undefined, Deriver>();
  private readonly lemmas: CertificateLemma[] = [];
  private readonly lemmaNumbers = new Map<Claim, number>();

  constructor(
    private readonly state: State,
    private readonly rules: Rules,
    private readonly recorder: Recorder,
    private readonly presentFacts: () => Database,
  ) {
    this.theory = theoryOf(rules.world);
  }

  certificate(): Certificate {
    const { table, rules, lemmas } = this;
    const target = find(this.state.census.actors, 0)!;
    const thread = this.threadOf(target);
    const [query, conclusion] = [table.intern(target.goal, asIs, new Map()), thread.intern(target.goal)];
    const steps = this.stepsFrom({ goal: conclusion, depth: 0, thread });
    const hasString = table.rows.some((row) => typeof row === "object" && "string" in row);
    const version = hasString ? 3 : lemmas.length > 0 ? 2 : 1;
    return {
      format: FORMAT,
      version,
      program: fingerprint(rules.world),
      ...claimOf(query, conclusion, nameOf)!,
      query: table.indexOf(query),
      conclusion: table.indexOf(conclusion),
      steps,
      ...(version > 1 && { lemmas }),
      terms: table.rows,
    };
  }

  private stepsFrom(root: Task): CertificateStep[] {
    const steps: CertificateStep[] = [];
    for (const pending = [root]; pending.length > 0;) {
      const task = pending.pop()!;
      const { goal, depth } = task;
      if (isStruct(goal, ",", 2)) pending.push({ ...task, goal: goal.args[1] }, { ...task, goal: goal.args[0] });
      else if (goal !== "true" && goal !== "!") {
        const { premises, thread = task.thread, ...step } = this.infer(goal as Callable, task.thread);
        steps.push({ depth, goal: this.table.indexOf(goal), ...step });
        for (const premise of premises.toReversed()) pending.push({ goal: premise, depth: depth + 1, thread });
      }
    }
    return steps;
  }

  private infer(goal: Callable, thread: Thread): Inference {
    const { events, children } = thread;
    const [first, second, third] = argsOf(goal);
    if (isStruct(goal, ";", 2) || isStruct(goal, "catch", 3)) {
      // One If step stands for both the `;` and its `->`.
      const event = events.at(-1) === "if" ? "left" : events.pop();
      return event === "left" ? { rule: "left", premises: [first] } : { rule: "right", premises: [third ?? second] };
    }
    if (isConditional(goal)) return { rule: events.pop() as "if", premises: [first, second] };
    if (isStruct(goal, "@", 1)) {
      if (events.pop() === "inline") return { rule: "call", premises: [first] };
      return { rule: "actor", premises: [first], thread: this.threadOf(children.pop()!) };
    }
    if (goal instanceof Struct && goal.name === "call") {
      const made = called(goal, keepsModules(this.theory));
      const shared = (term: Term): Term => (term instanceof Struct ? this.table.compound(term.name, term.args) : term);
      const whole = isStruct(made, ":", 2) ? struct(":", [made.args[0], shared(made.args[1])]) : made;
      return { rule: "call", premises: [shared(whole)] };
    }
    const { kind, clauses } = this.theory(goal);
    const primitive = isStruct(goal, "\\+", 1) || isStruct(goal, "=", 2) || isStruct(goal, ":=", 2);
    if (primitive || kind === "built-in" || kind === "host" || kind === "source")
      return { rule: "builtin", premises: [] };

    const event = events.pop() as Exclude<Event, string>;
    if (!("clause" in event))
      return {
        rule: "lemma",
        lemma: this.lemmaFor("claim" in event ? event.claim : this.derive(event, goal)),
        premises: [],
      };
    const { clause, slots } = event;
    if (clauses.length > 0 && !this.numbers.has(clauses[0]))
      clauses.forEach((each, i) => this.numbers.set(each, i + 1));
    const instance = thread.intern(rebuild(clause.body, asIs, ({ id }) => slots[id]!));
    const [number, body] = [this.numbers.get(clause), this.table.indexOf(instance)];
    return number === undefined
      ? { rule: "asserted", body, premises: [instance] }
      : { rule: "clause", clause: number, body, premises: [instance] };
  }

  private derive({ asked, facts }: TableRead, instance: Term): Claim {
    if (!this.derivers.has(facts))
      this.derivers.set(facts, new Deriver(runtimeLike(this.rules.runtime, facts ?? this.presentFacts())));
    return this.derivers.get(facts)!.derive(asked, instance);
  }

  /** The number of the claim's lemma, which is written, if it is new, after those that it cites. */
  private lemmaFor(root: Claim): number {
    const { table, lemmas, lemmaNumbers } = this;
    const intern = (term: Term): Term => table.intern(term, asIs, this.known);
    for (const pending = [root]; pending.length > 0;) {
      const claim = pending.pop()!;
      if (lemmaNumbers.has(claim)) continue;
      const { events, premises } = claim.proof!;
      const unwritten = premises.filter((premise) => !lemmaNumbers.has(premise));
      if (unwritten.length > 0) {
        for (const each of [claim, ...unwritten.reverse()]) pending.push(each);
        continue;
      }
      const goal = intern(claim.term);
      const steps = this.stepsFrom({ goal, depth: 0, thread: { events: [...events], children: [], intern } });
      lemmaNumbers.set(claim, lemmas.push({ goal: table.indexOf(goal), steps }));
    }
    return lemmaNumbers.get(root)!;
  }

  private threadOf(actor: Actor): Thread {
    const { state, rules } = this;
    const { events, subst } = this.recorder.logOf(state, actor);
    const walk = throughWrappers((term) => {
      // σ speaks only for private variables. A common one has the value that all the actors agree on.
      while (term instanceof Variable) {
        const value =
          state.board.get(term) === undefined ? find(subst, term.id)?.value : rules.strategy.valueIn(state, term);
        if (value === undefined) break;
        term = value;
      }
      return term;
    });
    const children = toArray(resultOf(state, actor)!.continuation.children);
    return { events: toArray(events), children, intern: (term) => this.table.intern(term, walk, this.known) };
  }
}
