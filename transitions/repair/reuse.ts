import { prepend } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import type { ReusableChildren } from "../../machine/state/reusable-children.js";
import { Variable } from "../../machine/state/variable.js";
import { identical } from "../../machine/terms/identical.js";
import { someVariable } from "../../machine/terms/rebuild.js";
import { lookUp } from "../../machine/terms/subst.js";
import { Struct, isGround, type Term } from "../../machine/terms/term.js";
import { sameFunctor } from "../../machine/terms/unify.js";
import { ActorBindings, SilentBindings } from "../rules/bindings.js";
import type { Rules } from "../rules/rules.js";
import { seenFrom } from "./look.js";

/** Of the old children with one shape, so many are tried. */
const CANDIDATES = 8;

export interface ReusableChild {
  readonly child: Actor;
  /** For each variable of the child's goal, the one that stands there in the new goal. */
  readonly renaming: ReadonlyMap<Variable, Variable>;
  /** Takes the child off the list. */
  claim(): void;
}

/** The first unclaimed child of the last proof whose goal is the same up to renaming. */
export function findReusable(draft: Draft, reusable: ReusableChildren, goal: Term): ReusableChild | undefined {
  const cell = reusable.withShapeOf(draft, goal);
  const passed: Actor[] = [];
  for (let each = cell && draft.board.get(cell); each && passed.length < CANDIDATES; each = each.tail) {
    const { head: child, tail } = each;
    const renaming = renamingOf(draft, child.goal, goal);
    if (renaming && !isCircular(draft, renaming))
      return { child, renaming, claim: () => draft.post(cell!, prepend(passed, tail)) };
    passed.push(child);
  }
  return undefined;
}

/** Whether an override has put one of the old variables into the value of a new one. */
function isCircular(draft: Draft, renaming: ReadonlyMap<Variable, Variable>): boolean {
  if (!draft.board.get(draft.notices.flowsBack)) return false;
  const walk = (part: Term): Term => {
    const own = lookUp(draft.subst, part);
    return own instanceof Variable ? seenFrom(draft.board, own, draft.position) : own;
  };
  const isRenamed = (old: Variable): boolean => renaming.has(old) && renaming.get(old) !== old;
  return [...renaming.values()].some((now) => someVariable(now, walk, (inner) => isRenamed(inner as Variable)));
}

/** Whether only an earlier proof of the running actor has used the variable, so that it may stand for a new one. */
function isLeftOver(draft: Draft, variable: Variable): boolean {
  const { home } = draft.entry(variable);
  if (home?.actor !== draft.actor || home.generation === draft.position.generation) return false;
  // An override may have shown it to this proof, which may have bound it.
  return lookUp(draft.subst, variable) === variable && seenFrom(draft.board, variable, draft.position) === variable;
}

export function renamingOf(draft: Draft, oldGoal: Term, newGoal: Term): Map<Variable, Variable> | undefined {
  const renaming = new Map<Variable, Variable>();
  const taken = new Set<Variable>();
  const pending = [oldGoal, newGoal];
  while (pending.length > 0) {
    const [now, old] = [pending.pop()!, pending.pop()!];
    if (old instanceof Variable) {
      if (renaming.get(old) === now) continue;
      if (!(now instanceof Variable) || renaming.has(old) || taken.has(now)) return undefined;
      if (lookUp(draft.subst, old) !== now && (!isLeftOver(draft, old) || isLeftOver(draft, now))) return undefined;
      renaming.set(old, now);
      taken.add(now);
    } else if (old instanceof Struct && !isGround(old)) {
      if (!sameFunctor(old, now)) return undefined;
      old.args.forEach((arg, i) => pending.push(arg, now.args[i]));
    } else if (!identical(old, now)) return undefined;
  }
  return renaming;
}

/** Makes one an alias of the other, in the direction that leaves the reads of the old one as they were. */
export function identify(draft: Draft, old: Variable, now: Variable, rules: Rules): void {
  if (isLeftOver(draft, old)) draft.post(old, draft.entry(old).withHome(draft.position));
  if (lookUp(draft.subst, old) === now) return;
  const bindings = new ActorBindings(draft, rules);
  if (new SilentBindings(draft, rules).walk(now) === now) bindings.assign(bindings.walk(now) as Variable, old);
  else bindings.assign(old, now);
}
