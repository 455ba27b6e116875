import { cons, prepend, toArray, type List } from "../../collections/list.js";
import { charge } from "../../effort.js";
import { Attributed, type AttributeKind } from "../../engine/attributed.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import type { Term, Undoable, Var } from "../../terms/term.js";

/** Something that is switched on once, until backtracking switches it off. */
export class Latch implements Undoable {
  readonly id: number;
  isSet = false;

  constructor(engine: Engine) {
    this.id = engine.clock++;
  }

  set(engine: Engine): void {
    this.isSet = true;
    engine.remember(this);
  }

  undo(): void {
    this.isSet = false;
  }
}

/** A goal of `freeze`, `dif` or `when` that waits until one of some variables is bound. It is resumed at most once. */
export abstract class Suspension extends Latch {
  /** Whether it has to look again when its variable is only given another name. */
  abstract readonly hearsAliases: boolean;

  abstract resume(engine: Engine, next: Frame): Next;

  /** The call that would make it again, unless that has been said, or can no longer matter. */
  abstract goal(variable: Attributed, told: Set<unknown>): Term | undefined;

  waitFor(variable: Var, engine: Engine): void {
    const attributed = Attributed.from(variable, engine);
    let earlier = attributed.get(suspensions);
    while (earlier?.head.isSet) earlier = earlier.tail;
    attributed.put(suspensions, cons<Suspension | Bundle>(this, earlier));
  }
}

/** Suspensions that have passed from one variable to its alias. They pass on as one, or a chain of aliases would be quadratic. */
class Bundle {
  readonly hearsAliases = false;
  readonly isSet = false;

  constructor(readonly parts: readonly (Suspension | Bundle)[]) {}
}

/** Newest first. */
type Waiting = List<Suspension | Bundle>;

/** Those that have not been resumed, newest first. */
function pendingIn(waiting: Waiting): Suspension[] {
  const pending: Suspension[] = [];
  while (waiting !== undefined) {
    charge(1);
    const { head, tail } = waiting;
    waiting = head instanceof Bundle ? prepend(head.parts, tail) : tail;
    if (head instanceof Suspension && !head.isSet) pending.push(head);
  }
  return pending;
}

export const suspensions: AttributeKind<Waiting> = {
  bound(engine, next, waiting, other) {
    if (other instanceof Attributed) {
      const all = toArray(waiting);
      const staying = all.filter(({ isSet, hearsAliases }) => !isSet && !hearsAliases);
      if (staying.length > 0) other.put(suspensions, cons(new Bundle(staying), other.get(suspensions)));
      waiting = prepend(all.filter(({ hearsAliases }) => hearsAliases));
    }
    for (const suspension of pendingIn(waiting)) next = new Frame(resume, next, suspension);
    return next;
  },

  goals(variable, waiting, told) {
    return pendingIn(waiting)
      .reverse()
      .flatMap((suspension) => suspension.goal(variable, told) ?? []);
  },
};

function resume(engine: Engine, { next, a: suspension }: Frame<Suspension>): Next {
  if (suspension!.isSet) return next;
  suspension!.set(engine);
  return suspension!.resume(engine, next);
}

/** True only the first time. */
export function isUntold(told: Set<unknown>, what: unknown): boolean {
  return !told.has(what) && told.add(what) !== undefined;
}
