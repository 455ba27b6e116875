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
    attributed.put(suspensions, cons<Suspension>(this, earlier));
  }
}

/** Newest first. */
export const suspensions: AttributeKind<List<Suspension>> = {
  bound(engine, next, waiting, other) {
    const staying: Suspension[] = [];
    for (; waiting !== undefined; waiting = waiting.tail) {
      charge(1);
      const { head } = waiting;
      if (head.isSet) continue;
      if (other instanceof Attributed && !head.hearsAliases) staying.push(head);
      else next = new Frame(resume, next, head);
    }
    if (other instanceof Attributed && staying.length > 0)
      other.put(suspensions, prepend(staying, other.get(suspensions)));
    return next;
  },

  goals(variable, waiting, told) {
    const pending = toArray(waiting).filter(({ isSet }) => !isSet);
    return pending.reverse().flatMap((suspension) => suspension.goal(variable, told) ?? []);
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
