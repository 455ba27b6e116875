import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import { identical } from "../../machine/state/identical.js";
import { cons, prepend, type List } from "../../machine/state/list.js";
import type { Cell } from "../../machine/state/store.js";
import { lookUp } from "../../machine/state/subst.js";
import { Variable } from "../../machine/state/variable.js";
import { Float, Struct, isGround, type Term } from "../../machine/terms/term.js";
import { sameFunctor } from "../../machine/terms/unify.js";
import type { Rules } from "../rules.js";
import { Glance, View } from "../view.js";
import { seenFrom } from "./look.js";

/** A key spells out no more nodes of a goal than this. */
const KEY_NODES = 128;
/** Of the old children with one key, so many are tried. */
const CANDIDATES = 8;

export interface Heir {
  readonly child: Actor;
  /** For each variable of the child's goal, the one that stands there in the new goal. */
  readonly renaming: ReadonlyMap<Variable, Variable>;
  /** Takes the child off the list. */
  claim(): void;
}

/** The children of an actor's last proof, by the shape of their goals. */
export class Heirs {
  /** On the board: whether this branch has kept a child. */
  readonly anyKept: Cell<boolean> = { content: false };
  /** With the results, where backtracking leaves it alone: how often a kept child has been proved afresh. */
  readonly retries: Cell<number> = { content: 0 };
  private readonly byShape = new Map<string, Cell<List<Actor>>>();

  /** The children come newest first. */
  constructor(draft: Draft, children: List<Actor>) {
    for (; children !== undefined; children = children.tail) {
      const key = shapeOf(draft, children.head.goal);
      this.byShape.set(key, { content: cons(children.head, this.byShape.get(key)?.content) });
    }
  }

  /** The first unclaimed child whose goal is the same up to renaming. */
  find(draft: Draft, goal: Term): Heir | undefined {
    const cell = this.byShape.get(shapeOf(draft, goal));
    const passed: Actor[] = [];
    for (let each = cell && draft.board.get(cell); each && passed.length < CANDIDATES; each = each.tail) {
      const { head: child, tail } = each;
      const renaming = renamingOf(draft, child.goal, goal);
      if (renaming) return { child, renaming, claim: () => draft.post(cell!, prepend(passed, tail)) };
      passed.push(child);
    }
    return undefined;
  }
}

/** The running actor's own variables are all alike in it. */
function shapeOf(draft: Draft, goal: Term): string {
  const pending = [goal];
  let key = "";
  for (let nodes = 0; nodes < KEY_NODES && pending.length > 0; nodes++) {
    const term = pending.pop()!;
    if (term instanceof Struct) {
      key += `${term.name}(`;
      for (let i = Math.min(term.args.length, KEY_NODES) - 1; i >= 0; i--) pending.push(term.args[i]);
    } else if (term instanceof Variable) key += draft.entry(term).home?.actor === draft.actor ? "_," : `_${term.id},`;
    else key += `${term instanceof Float ? term.value : (term as string)},`;
  }
  return key;
}

/** Whether only an earlier proof of the running actor has used the variable, so that it may stand for a new one. */
function isLeftOver(draft: Draft, variable: Variable): boolean {
  const { home } = draft.entry(variable);
  if (home?.actor !== draft.actor || home.generation === draft.position.generation) return false;
  return seenFrom(draft.board, variable, draft.position) === variable;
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
  const view = new View(draft, rules);
  if (new Glance(draft, rules).walk(now) === now) view.assign(view.walk(now) as Variable, old);
  else view.assign(old, now);
}
