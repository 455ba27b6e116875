// The kernel reads a cut as `true`. This finds what that hides: the clauses and branches that a proof passed over,
// and to which a cut would have committed. That depends on each call as it was made, and a certificate has only its
// final instance. So the checked steps are replayed from the query, left to right, with unification.
import { Struct, Var, argsOf, callable, isGround, isStruct, nameOf, struct } from "../../machine/terms/term.js";
import type { Callable, Term } from "../../machine/terms/term.js";
import { CallValues, type Clause } from "./call-values.js";
import { holdsCut, isRefuted } from "./guards.js";
import { decide, isLogical } from "./kernel-tests.js";
import { called, isConditional, keepsModules, match, type Proof, type Step } from "./kernel.js";
import type { Theory } from "./theory.js";

/** A way that the proof passed over. It is assumed to have failed before it reached a cut. */
export interface Skip {
  /** The clause or the branch, to be read under `values`. */
  readonly way: Term;
  readonly values: CallValues;
}

/** One goal: as it was called, and as it was proved. */
interface Task {
  readonly call: Term;
  readonly proved: Term;
  /** How many of the open choices lie outside the reach of a cut here. */
  readonly barrier: number;
}

/** The proofs must have passed the kernel. No variable in them has an id as high as `fresh`. */
export function skipsIn(query: Term, main: Proof, lemmas: readonly Proof[], theory: Theory, fresh: number): Skip[] {
  const replay = new Replay(theory, lemmas);
  replay.run(query, main, new CallValues(fresh));
  for (const { lemma, given } of replay.citations.values()) {
    const values = new CallValues(fresh);
    const goal = lemma.goal as Callable;
    const args = argsOf(goal).map((arg, i) => (given[i] ? arg : values.newVariable()));
    replay.run(callable(nameOf(goal), args), lemma, values);
  }
  return replay.skips;
}

class Replay {
  readonly skips: Skip[] = [];
  /** Each lemma is replayed once for each set of arguments that its calls have had ground. */
  readonly citations = new Map<string, { readonly lemma: Proof; readonly given: readonly boolean[] }>();
  /** For each choice so far, the ways with no cut that it passed over. They matter only if a later cut reaches them. */
  private open: (() => void)[] = [];
  private values!: CallValues;
  private readonly cutting = new Map<readonly Clause[], number[]>();

  constructor(
    private readonly theory: Theory,
    private readonly lemmas: readonly Proof[],
  ) {}

  run(call: Term, { goal, steps }: Proof, values: CallValues): void {
    [this.values, this.open] = [values, []];
    let taken = 0;
    for (const pending: Task[] = [{ call, proved: goal, barrier: 0 }]; pending.length > 0;)
      pending.push(...this.premisesOf(pending.pop()!, () => steps[taken++]).reverse());
  }

  private premisesOf({ call: written, proved, barrier }: Task, nextStep: () => Step): Task[] {
    const call = this.values.named(written, proved) as Callable;
    const part = (i: number, reach = barrier): Task => ({
      call: argsOf(call)[i],
      proved: (proved as Struct).args[i],
      barrier: reach,
    });
    const here = this.open.length;
    if (proved === "!") for (const assume of this.open.splice(barrier)) assume();
    if (proved === "true" || proved === "!") return [];
    if (isStruct(proved, ",", 2)) return [part(0), part(1)];

    const step = nextStep();
    if (isStruct(proved, ";", 2) && step.rule === "right") this.passBranch(part(0));
    if (isStruct(proved, ";", 2)) return [part(step.rule === "left" ? 0 : 1)];
    if (isStruct(proved, "->", 2)) return [part(0, here), { call: "!", proved: "!", barrier: here }, part(1)];
    if (isStruct(proved, "*->", 2)) return [part(0, here), part(1)];
    if (isStruct(proved, "catch", 3)) return [part(step.rule === "left" ? 0 : 2, here)];
    if (isStruct(proved, "@", 1)) return [part(0, here)];
    if (step.rule === "call") return [{ ...this.made(call as Struct, proved as Struct), barrier: here }];
    if (isStruct(proved, "\\+", 1)) this.passCondition(part(0));
    else if (step.rule === "lemma") this.cite(call, step.lemma!);
    else if (step.rule === "builtin") this.bindOutputs(call, proved as Callable);
    else return [this.enter(call, proved as Callable, step)];
    return [];
  }

  /** A later cut commits to the table's first answer, which this is sure to be only if the call can have no other. */
  private cite(call: Callable, number: number): void {
    const lemma = this.lemmas[number - 1];
    const [args, answer] = [argsOf(call), argsOf(lemma.goal as Callable)];
    const competing = this.theory(call).tabling?.mode?.index;
    const isBound = args.map((arg) => isGround(this.values.resolve(arg)));
    const given = answer.map((value, i) => i !== competing && isBound[i] && isGround(value));
    this.citations.set(`${number} ${given.join()}`, { lemma, given });
    if (isBound.some((is, i) => !is && i !== competing)) {
      const values = this.values.aside();
      this.open.push(() => this.skips.push({ way: call, values }));
    }
    answer.forEach((value, i) => isGround(value) && this.values.equate(args[i], value));
  }

  /** An asserted clause may stand after all those that were loaded. */
  private enter(call: Callable, proved: Callable, { rule, clause, body }: Step): Task {
    const { clauses } = this.theory(proved);
    const index = rule === "clause" ? clause! - 1 : clauses.length;
    const before = this.values.aside();
    const pass = (earlier: Clause): void => {
      const values = before.aside();
      const way = values.enter(earlier, call);
      if (way === undefined || isRefuted(way, values.aside())) return;
      this.skips.push({ way: way === "true" ? call : struct(":-", [call, way]), values });
    };
    for (const i of this.withCuts(clauses)) if (i < index) pass(clauses[i]);
    if (index > 0) this.open.push(() => clauses.slice(0, index).forEach(pass));
    if (rule !== "clause") this.bindOutputs(call, proved);
    const entered = rule === "clause" ? this.values.enter(clauses[index], call)! : this.values.newVariable();
    return { call: entered, proved: body!, barrier: this.open.length };
  }

  private withCuts(clauses: readonly Clause[]): number[] {
    if (!this.cutting.has(clauses))
      this.cutting.set(
        clauses,
        clauses.flatMap(({ body }, i) => (holdsCut(body) ? [i] : [])),
      );
    return this.cutting.get(clauses)!;
  }

  private passBranch({ call, proved }: Task): void {
    const way = this.values.named(call, proved);
    if (isConditional(proved)) return this.passCondition({ call: (way as Struct).args[0], proved: proved.args[0] });
    const values = this.values.aside();
    const pass = (): void => {
      if (!isRefuted(way, values.aside())) this.skips.push({ way, values });
    };
    if (holdsCut(proved)) pass();
    else this.open.push(pass);
  }

  /** The kernel deals with the condition's final instance, which is not enough if it was bound after the test. */
  private passCondition({ call, proved }: Omit<Task, "barrier">): void {
    const isComparison = isLogical(proved) && !["=", "is"].includes((proved as Struct).name);
    // A comparison cannot be made before its values are there.
    if (isComparison && decide(proved) === false) return;
    const [way, values] = [this.values.walk(call), this.values.aside()];
    if (isRefuted(way, values.aside())) return;
    const later = [...match([values.resolve(way)], [proved])!.values()];
    if (later.some((value) => !(value instanceof Var)) || new Set(later).size < later.length)
      this.skips.push({ way, values });
  }

  /** An assumed fact gives its values. Of a built-in, only what it is sure to have bound counts. */
  private bindOutputs(call: Callable, proved: Callable): void {
    const args = argsOf(call);
    if (isStruct(call, "=", 2) || isStruct(call, ":=", 2)) return void this.values.equate(args[0], args[1]);
    const output = isStruct(call, "is", 2) ? 0 : isStruct(call, "findall", 3) ? 2 : undefined;
    const isFact = decide(proved) === undefined && this.theory(proved).kind !== "built-in";
    argsOf(proved).forEach((value, i) => {
      if ((isFact || i === output) && isGround(value)) this.values.equate(args[i], value);
    });
  }

  /** The goal that `call/N` makes. */
  private made({ args: [written, ...added] }: Struct, proved: Struct): Omit<Task, "barrier"> {
    const keepsModule = keepsModules(this.theory);
    let [closure, final] = [this.values.named(written, proved.args[0]), proved.args[0]];
    const modules: Term[] = [];
    while (isStruct(final, ":", 2)) {
      modules.push(final.args[0]);
      final = final.args[1];
      closure = this.values.named((closure as Struct).args[1], final);
    }
    const whole = modules.reduceRight((inner, module) => struct(":", [module, inner]), closure);
    return { call: called(struct("call", [whole, ...added]), keepsModule), proved: called(proved, keepsModule) };
  }
}
