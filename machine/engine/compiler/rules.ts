import { hasCut, isConnective, type Clause } from "../../database/clause.js";
import { INTERNAL } from "../../program/library.js";
import type { NativeCode } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { variablesOf } from "../../terms/rebuild.js";
import {
  Struct,
  Var,
  argsOf,
  arityOf,
  isCallable,
  isGround,
  isStruct,
  nameOf,
  struct,
  type Callable,
  type Term,
} from "../../terms/term.js";

/** A procedure whose bodies are flat. Each disjunction, conditional and negation has become a local one. */
export interface Predicate {
  readonly id: number;
  readonly arity: number;
  readonly rules: Rule[];
}

export interface Rule {
  readonly head: readonly Term[];
  /** Stands for the choice point that a cut in this rule goes back to. */
  readonly barrier: Var;
  readonly body: readonly Goal[];
  /** The clause that it is, or is a branch of. */
  readonly clause: Clause;
}

export type Goal =
  /** `isLast` if nothing of its clause comes after it. */
  | { readonly kind: "call"; readonly goal: Callable; readonly isLast: boolean }
  | { readonly kind: "local"; readonly predicate: Predicate; readonly args: readonly Var[] }
  | { readonly kind: "cut"; readonly barrier: Var }
  /** The two halves of `*->`. The first names the newest choice point, and the second drops it unless it is the barrier. */
  | { readonly kind: "choice"; readonly choice: Var }
  | { readonly kind: "dismiss"; readonly choice: Var; readonly barrier: Var };

/** A larger clause is interpreted. This also bounds how deeply the compiler recurses. */
const MOST_NODES = 400;

/** About how much code the clause comes to, in nodes of terms that are not ground. `Infinity` if that is too much. */
export function weightOf({ head, body }: Clause): number {
  const goals: Term[] = [body];
  const data: Term[] = [];
  let nodes = 0;
  const count = (term: Callable, into: Term[]): void => {
    nodes += 1 + arityOf(term);
    if (nodes <= MOST_NODES) into.push(...argsOf(term));
  };
  count(head, data);
  for (const goal of goals) {
    if (isCallable(goal)) count(goal, isConnective(goal) || isStruct(goal, "\\+", 1) || isSpelled(goal) ? goals : data);
  }
  for (const term of data) if (term instanceof Struct && !isGround(term)) count(term, data);
  return nodes <= MOST_NODES ? nodes : Infinity;
}

function isSpelled(goal: Callable): boolean {
  return SPELLINGS.has(`${nameOf(goal).replace(INTERNAL, "")}/${arityOf(goal)}`);
}

/** The built-in that the goal calls, if that has at most one solution, and so runs inline. */
export function testFor(goal: Callable, world: World): NativeCode | undefined {
  const { definition } = world.link(nameOf(goal), arityOf(goal));
  return definition?.kind === "builtin" && definition.code.kind === "test" ? definition.code : undefined;
}

export function variablesIn(goal: Goal): readonly Var[] {
  if (goal.kind === "call") return variablesOf(goal.goal);
  if (goal.kind === "local") return goal.args;
  return goal.kind === "cut" ? [goal.barrier] : goal.kind === "choice" ? [goal.choice] : [goal.choice, goal.barrier];
}

/** The predicate that the clauses make. Its goals hold the local ones. */
export function flatten(arity: number, clauses: readonly Clause[], world: World): Predicate {
  let predicates = 0;
  // Negative ids keep the barriers apart from the clauses' own variables.
  let barriers = 0;
  const newBarrier = (): Var => new Var(-++barriers);
  const newPredicate = (size: number): Predicate => ({ id: predicates++, arity: size, rules: [] });

  /** `outside` holds the variables that occur beyond the body, which a local predicate must therefore share. */
  const goalsOf = (clause: Clause, body: Term, barrier: Var, outside: readonly Term[], endsClause: boolean): Goal[] => {
    const parts = conjuncts(body);
    return parts.map((part, i) => {
      if (part === "!") return { kind: "cut", barrier };
      const branches = branchesOf(spelledOut(part, world));
      const isLast = endsClause && i === parts.length - 1;
      if (branches === undefined) return { kind: "call", goal: part, isLast };
      const shared = new Set([...outside, ...parts.toSpliced(i, 1)].flatMap((term) => variablesOf(term)));
      const args = variablesOf(part).filter((variable) => shared.has(variable));
      if (hasCut(part)) args.push(barrier);
      const predicate = newPredicate(args.length);
      for (const { condition, action, isSoft } of branches) {
        const own = newBarrier();
        const test: Goal[] = condition === undefined ? [] : goalsOf(clause, condition, own, [...args, action], false);
        if (isSoft) {
          const choice = newBarrier();
          test.unshift({ kind: "choice", choice });
          test.push({ kind: "dismiss", choice, barrier: own });
        } else if (condition !== undefined) test.push({ kind: "cut", barrier: own });
        const rest = goalsOf(clause, action, barrier, [...args, condition ?? "true"], isLast);
        predicate.rules.push({ head: args, barrier: own, body: [...test, ...rest], clause });
      }
      return { kind: "local", predicate, args };
    });
  };

  const main = newPredicate(arity);
  for (const clause of clauses) {
    const [head, barrier] = [argsOf(clause.head), newBarrier()];
    main.rules.push({ head, barrier, body: goalsOf(clause, clause.body, barrier, head, true), clause });
  }
  return main;
}

function conjuncts(body: Term): Callable[] {
  if (isStruct(body, ",", 2)) return body.args.flatMap(conjuncts);
  return body === "true" ? [] : [body as Callable];
}

const SPELLINGS = new Map<string, (first: Term, second: Term) => Term>([
  ["once/1", (goal) => struct("->", [goal, "true"])],
  ["ignore/1", (goal) => struct(";", [struct("->", [goal, "true"]), "true"])],
  ["not/1", (goal) => struct("\\+", [goal])],
  ["forall/2", (each, test) => struct("\\+", [struct(",", [opaque(each), struct("\\+", [test])])])],
]);

/** The connectives that a call of the library's stands for, so that its goals are compiled with the clause. */
function spelledOut(goal: Callable, world: World): Term {
  const args = argsOf(goal);
  const { name, origin } = world.link(nameOf(goal), args.length);
  const spell = origin === "core" || origin === "library" ? SPELLINGS.get(`${name}/${args.length}`) : undefined;
  return spell !== undefined && args.every(isWellFormed) ? spell(args[0], args[1]) : goal;
}

interface Branch {
  readonly condition?: Term;
  readonly action: Term;
  readonly isSoft?: boolean;
}

function branchesOf(goal: Term): Branch[] | undefined {
  if (isStruct(goal, "\\+", 1))
    return isWellFormed(goal.first) ? [guarded(goal.first, "fail"), { action: "true" }] : undefined;
  if (isConditional(goal)) return [branchOf(goal)];
  if (!isStruct(goal, ";", 2)) return undefined;
  const [left, right] = goal.args;
  return [branchOf(left), ...(branchesOf(right) ?? [{ action: right }])];
}

function isConditional(goal: Term): boolean {
  return isStruct(goal, "->", 2) || isStruct(goal, "*->", 2);
}

function branchOf(goal: Term): Branch {
  const { name, first, second } = goal as Struct;
  return isConditional(goal) ? { ...guarded(first, second), isSoft: name === "*->" } : { action: goal };
}

/** A cut in a condition is local to it. */
function guarded(condition: Term, action: Term): Branch {
  return { condition: opaque(condition), action };
}

function opaque(goal: Term): Term {
  return hasCut(goal) ? struct("call", [goal]) : goal;
}

/** The goal of `\+` is not checked until it runs. */
function isWellFormed(goal: Term): boolean {
  return isConnective(goal) ? goal.args.every(isWellFormed) : isCallable(goal);
}
