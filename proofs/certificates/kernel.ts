// All that must be trusted to believe a certificate, with `kernel-tests.ts`. It does no search and no unification,
// and imports nothing but the classes of terms. Equal terms of a certificate are the same object.
import {
  Struct,
  Var,
  argsOf,
  callable,
  isCallable,
  isStruct,
  nameOf,
  sameAtomic,
  struct,
} from "../../machine/terms/term.js";
import type { Callable, Term } from "../../machine/terms/term.js";
import { decide, decideForAll, isLogical } from "./kernel-tests.js";

export class InvalidProof extends Error {}

export type Rule = "clause" | "asserted" | "left" | "right" | "if" | "actor" | "call" | "builtin" | "lemma";

export interface Step {
  readonly depth: number;
  readonly rule: Rule;
  readonly goal: Term;
  readonly clause?: number;
  readonly body?: Term;
  readonly lemma?: number;
}

export interface Proof {
  readonly goal: Term;
  readonly steps: readonly Step[];
}

/** What the program says about one predicate. One that it does not know may be the host's. */
export interface Definition {
  readonly kind: "static" | "dynamic" | "built-in" | "host" | "source" | "unknown";
  readonly clauses: readonly { readonly head: Callable; readonly body: Term }[];
}

export interface Assumption {
  readonly kind: "negation" | "exception" | "asserted" | "built-in" | "host" | "source";
  readonly goal: Term;
}

type Theory = (goal: Callable) => Definition;

interface Context {
  readonly theory: Theory;
  readonly decide: typeof decide;
  /** The lemmas that have been checked so far. No others can be cited, so no proof rests on itself. */
  readonly proved: readonly Term[];
  readonly assumed: Assumption[];
}

/** Throws unless each proof derives its goal. Returns what they take on trust. A cut is left to `cuts.ts`. */
export function check(main: Proof, lemmas: readonly Proof[], theory: Theory): Assumption[] {
  const [proved, assumed]: [Term[], Assumption[]] = [[], []];
  for (const lemma of lemmas) {
    checkSteps(lemma, ` of lemma ${proved.length + 1}`, { theory, decide: decideForAll, proved, assumed });
    proved.push(lemma.goal);
  }
  checkSteps(main, "", { theory, decide, proved, assumed });
  return assumed;
}

function checkSteps({ goal: conclusion, steps }: Proof, where: string, context: Context): void {
  const pending = [{ goal: conclusion, depth: 0 }];
  let taken = 0;
  while (pending.length > 0) {
    const { goal, depth } = pending.pop()!;
    if (goal === "true" || goal === "!") continue;
    if (isStruct(goal, ",", 2)) {
      pending.push({ goal: goal.args[1], depth }, { goal: goal.args[0], depth });
      continue;
    }
    const step = steps[taken++];
    const fits = step?.depth === depth && isCallable(goal) && same(step.goal, goal);
    const premises = fits ? premisesOf(step.goal as Callable, step, context) : undefined;
    if (premises === undefined)
      throw new InvalidProof(`Step ${taken}${where} ${step ? "does not follow" : "is missing"}.`);
    for (const premise of premises.toReversed()) pending.push({ goal: premise, depth: depth + 1 });
  }
  if (taken < steps.length) throw new InvalidProof(`Step ${taken + 1}${where} proves nothing that was asked for.`);
}

/** What remains to be proved, or `undefined` if the rule does not apply. */
function premisesOf(goal: Callable, step: Step, { theory, decide, proved, assumed }: Context): Term[] | undefined {
  const [{ rule, body }, { kind, clauses }] = [step, theory(goal)];
  const [first, second, third] = argsOf(goal);
  const assume = (what: Assumption["kind"], claim: Term, ...premises: Term[]): Term[] => {
    assumed.push({ kind: what, goal: claim });
    return premises;
  };
  const refute = (test: Term, ...premises: Term[]): Term[] | undefined => {
    const verdict = decide(test);
    if (verdict === false) return premises;
    return verdict === true && isLogical(test) ? undefined : assume("negation", struct("\\+", [test]), ...premises);
  };
  if (isStruct(goal, ";", 2)) {
    if (rule !== "right") return rule === "left" ? [first] : undefined;
    return isConditional(first) ? refute(first.args[0], second) : [second];
  }
  if (isConditional(goal)) return rule === "if" ? [first, second] : undefined;
  if (isStruct(goal, "catch", 3)) {
    if (rule !== "right") return rule === "left" ? [first] : undefined;
    return assume("exception", struct("throws", [first, second]), third);
  }
  if (isStruct(goal, "@", 1)) return rule === "actor" || rule === "call" ? [first] : undefined;
  if (goal instanceof Struct && goal.name === "call")
    return rule === "call" ? [called(goal, keepsModules(theory))] : undefined;
  if (isStruct(goal, "\\+", 1)) return rule === "builtin" ? refute(first) : undefined;
  if (rule === "lemma") {
    const lemma = Number.isInteger(step.lemma) ? proved[step.lemma! - 1] : undefined;
    return lemma !== undefined && (lemma === step.goal || match([lemma], [step.goal])) ? [] : undefined;
  }
  if (rule === "clause") {
    const clause = clauses[step.clause! - 1];
    if (clause === undefined || body === undefined) return undefined;
    return match([...argsOf(clause.head), clause.body], [...argsOf(goal), body]) && [body];
  }
  if (rule === "asserted" && body !== undefined && (kind === "dynamic" || kind === "unknown"))
    return assume("asserted", body === "true" ? goal : struct(":-", [goal, body]), body);
  if (rule !== "builtin") return undefined;
  const verdict = decide(goal);
  if (verdict !== undefined) return verdict ? [] : undefined;
  if (kind === "static" || kind === "dynamic" || isStruct(goal, "=", 2) || isStruct(goal, ":=", 2)) return undefined;
  return assume(kind === "unknown" ? "host" : kind, goal);
}

export function isConditional(term: Term): term is Struct & { readonly conditional: true } {
  return isStruct(term, "->", 2) || isStruct(term, "*->", 2);
}

/** Whether `M:G` may be another goal than `G`, so that its clause does more than call `G`. */
export function keepsModules(theory: Theory): boolean {
  return !isStruct(theory(struct(":", ["user", "true"])).clauses[0]?.body ?? "true", "call", 1);
}

/** The goal that `call/N` makes. */
export function called({ args: [written, ...added] }: Struct, keepsModule: boolean): Term {
  let [module, closure]: Term[] = ["user", written];
  while (isStruct(closure, ":", 2)) [module, closure] = closure.args;
  if (!isCallable(closure) || added.length === 0) return keepsModule ? written : closure;
  const goal = callable(nameOf(closure), [...argsOf(closure), ...added]);
  return keepsModule && module !== "user" ? struct(":", [module, goal]) : goal;
}

/** `call/N` makes a term that is not from the table, but its arguments are. */
function same(a: Term, b: Term): boolean {
  if (isStruct(a, ":", 2) && isStruct(b, ":", 2) && a.args[0] === b.args[0]) [a, b] = [a.args[1], b.args[1]];
  if (a === b || !(a instanceof Struct)) return a === b;
  return isStruct(b, a.name, a.args.length) && a.args.every((arg, i) => arg === b.args[i]);
}

/** The values for the patterns' variables that make them equal to the instances, if there are any. */
export function match(patterns: Term[], instances: Term[]): Map<Var, Term> | undefined {
  const values = new Map<Var, Term>();
  while (patterns.length > 0) {
    const [pattern, instance] = [patterns.pop()!, instances.pop()!];
    if (pattern instanceof Var) {
      if ((values.get(pattern) ?? instance) !== instance) return undefined;
      values.set(pattern, instance);
    } else if (pattern instanceof Struct) {
      if (!isStruct(instance, pattern.name, pattern.args.length)) return undefined;
      pattern.args.forEach((arg, i) => (patterns.push(arg), instances.push(instance.args[i])));
    } else if (!sameAtomic(pattern, instance)) return undefined;
  }
  return values;
}
