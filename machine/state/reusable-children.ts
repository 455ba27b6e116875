import { cons, type List } from "../collections/list.js";
import type { Cell } from "../collections/store.js";
import { Float, PrologString, Struct, type Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Draft } from "./draft.js";
import { Variable } from "./variable.js";

/** A key spells out no more nodes of a goal than this. */
const KEY_NODES = 128;

/** The children of an actor's last proof, which its new proof may keep. */
export class ReusableChildren {
  /** On the board: whether this branch has kept a child. */
  readonly anyKept: Cell<boolean> = { content: false };
  /** With the results, where backtracking leaves it alone: how often a kept child has been proved afresh. */
  readonly retries: Cell<number> = { content: 0 };
  /** Made when first needed. It follows from the children alone. */
  private byShape: Map<string, Cell<List<Actor>>> | undefined = undefined;

  /** The children come newest first. */
  constructor(private readonly children: List<Actor>) {}

  /** The cell of the board that lists the unclaimed children whose goals look like this one, oldest first. */
  withShapeOf(draft: Draft, goal: Term): Cell<List<Actor>> | undefined {
    if (this.byShape === undefined) {
      this.byShape = new Map();
      for (let each = this.children; each !== undefined; each = each.tail) {
        const key = shapeOf(draft, each.head.goal);
        this.byShape.set(key, { content: cons(each.head, this.byShape.get(key)?.content) });
      }
    }
    return this.byShape.get(shapeOf(draft, goal));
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
    else if (term instanceof PrologString) key += `"${term.text},`;
    else key += `${term instanceof Float ? term.value : (term as string)},`;
  }
  return key;
}
