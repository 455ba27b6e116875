// The paper's D-formulas, as ordinary clauses.
import { toBody } from "../../machine/database/clause.js";
import { LimitError } from "../../machine/errors.js";
import { toSubgoal } from "../../machine/state/body.js";
import { cuts } from "../../machine/state/subgoal.js";
import { expectAtom } from "../../machine/terms/expect.js";
import { domainError, instantiationError, typeError } from "../../machine/terms/raised.js";
import { asIs, rebuild, variablesOf } from "../../machine/terms/rebuild.js";
import type { Supply } from "../../machine/terms/template.js";
import {
  CONS,
  NIL,
  Var,
  argsOf,
  callable,
  deref,
  isCallable,
  isStruct,
  nameOf,
  struct,
  type Atom,
  type Callable,
  type Term,
} from "../../machine/terms/term.js";

export interface Rule {
  readonly head: Callable;
  readonly body: Term;
}

/** The head that stands for `Module:Head`. */
export type Naming = (module: Atom, head: Callable) => Callable;

/** What the loader or LinWeb gives a meaning, and the core does not protect. `&/4` is a choice in front of `-->`. */
const CONTROL: ReadonlyMap<Atom, number> = new Map(
  Object.entries({ "=>": 2, "-->": 2, "|": 2, ":-": 1, "?-": 1, "&": 4 }),
);

export function isControl(head: Callable): boolean {
  return CONTROL.get(nameOf(head)) === argsOf(head).length;
}

/** A chain of `&` or of `,` is walked in a loop. Only a mixture of forms nests, and no more deeply than this. */
const DEEPEST = 100;

export function and(left: Term, right: Term): Term {
  return left === "true" ? right : right === "true" ? left : struct(",", [left, right]);
}

export function equations(lefts: readonly Term[], rights: readonly Term[], rest: Term): Term {
  return lefts.reduceRight(
    (goal, left, i) => (left === rights[i] ? goal : and(struct("=", [left, rights[i]]), goal)),
    rest,
  );
}

/** `forall(X, D)`, or `forall([X, Y], D)`. With anything else in front it is a clause of `forall/2`. */
export function isQuantified(term: Term): boolean {
  if (!isStruct(term, "forall", 2)) return false;
  const names = deref(term.first);
  return (names instanceof Var || names === NIL || isStruct(names, CONS, 2)) && isCallable(deref(term.second));
}

/** The term with new variables in place of those that a quantifier names. */
export function renameBound(quantified: Term, term: Term, supply: Supply): Term {
  const renaming = new Map(variablesOf(quantified).map((variable) => [variable, supply.newVariable()]));
  return rebuild(term, asIs, (variable) => renaming.get(variable) ?? variable);
}

/**
 * Each variable that it takes from the supply is one to rename at every use of a rule. Without a naming, `:` is a
 * predicate like any other.
 */
export function rulesOf(formula: Term, supply: Supply, naming: Naming | undefined, module?: Atom, depth = 0): Rule[] {
  if (depth > DEEPEST) throw new LimitError("memory", `A clause nests its forms more than ${DEEPEST} deep.`);
  if (formula instanceof Var) throw instantiationError();
  if (!isCallable(formula)) throw typeError("callable", formula);
  const inner = (part: Term): Rule[] => rulesOf(part, supply, naming, module, depth + 1);
  const [first, second] = argsOf(formula);
  if (formula === NIL) return [];
  if (isQuantified(formula)) return inner(renameBound(first, second, supply));
  if (isStruct(formula, ":", 2) && naming !== undefined)
    return rulesOf(second, supply, naming, expectAtom(first), depth + 1);
  if (isStruct(formula, ":-", 2)) {
    const condition = toBody(module === undefined || second === "true" ? second : struct(":", [module, second]), asIs);
    return inner(first).map(({ head, body }) => ({ head, body: and(body, condition) }));
  }
  if (isStruct(formula, ",", 2) || isStruct(formula, CONS, 2)) return chain(formula, formula.name).flatMap(inner);
  if (isControl(formula)) throw domainError("clause", formula);
  if (!isStruct(formula, "&", 2))
    return [{ head: module === undefined ? formula : naming!(module, formula), body: "true" }];

  const byPredicate = new Map<string, Map<number, Rule[]>>();
  chain(formula, "&").forEach((alternative, i) => {
    for (const rule of inner(alternative)) {
      const alternatives = byPredicate.get(keyOf(rule.head)) ?? new Map<number, Rule[]>();
      byPredicate.set(keyOf(rule.head), alternatives.set(i, [...(alternatives.get(i) ?? []), rule]));
    }
  });
  return [...byPredicate.values()].flatMap((alternatives) => choice([...alternatives.values()], supply));
}

export function keyOf(goal: Callable): string {
  return `${nameOf(goal)}/${argsOf(goal).length}`;
}

/** `true` in front keeps a way that is an if-then from taking the next for its else. */
export function anyOf(ways: readonly Term[]): Term {
  return ways
    .slice(0, -1)
    .reduceRight((others, way) => struct(";", [struct(",", ["true", way]), others]), ways.at(-1) ?? "fail");
}

function chain(term: Term, name: string): Term[] {
  const links: Term[] = [];
  for (; isStruct(term, name, 2); term = term.second) links.push(term.first);
  return [...links, term];
}

/** The first alternative that has an answer gives all its answers, and the others give none: `*->`. */
function choice(alternatives: readonly Rule[][], supply: Supply): Rule[] {
  const [rules] = alternatives;
  if (alternatives.length === 1) return rules;
  const args = argsOf(rules[0].head).map(() => supply.newVariable());
  const attempts = alternatives.map((each) => anyOf(each.map(({ head, body }) => equations(args, argsOf(head), body))));
  // The last needs no condition, so recursion through it stays a loop. Its cut must be as local as the others'.
  const last = attempts.pop()!;
  const body = attempts.reduceRight<Term>(
    (otherwise, attempt) => struct(";", [struct("*->", [attempt, "true"]), otherwise]),
    cuts(toSubgoal(last)) ? struct("call", [last]) : last,
  );
  return [{ head: callable(nameOf(rules[0].head), args), body }];
}
