import { cons, toArray, type List } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Blame } from "../../machine/state/blame.js";
import type { State } from "../../machine/state/state.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import type { ReadObserver } from "./rules.js";

export type Observed = Binding | Variable;

interface Note {
  readonly reader: Actor;
  readonly what: Observed;
  readonly earlier: Note | undefined;
}

/** What one attempt at a change did, on every branch. Only a failed attempt's is ever studied. */
export class AttemptLog implements ReadObserver {
  private reproved: List<Actor> = undefined;
  private links: List<Binding> = undefined;
  private notes: Note | undefined = undefined;
  /** False while a goal is being opened: its search leaves nothing out, so it needs no widening. */
  listening = false;

  saw(reader: Actor, what: Observed): void {
    if (this.listening) this.notes = { reader, what, earlier: this.notes };
  }

  linked(binding: Binding): void {
    if (this.listening) this.links = cons(binding, this.links);
  }

  recalled(actor: Actor): void {
    if (this.listening) this.reproved = cons(actor, this.reproved);
  }

  clear(): void {
    this.reproved = this.links = this.notes = undefined;
  }

  /** What each re-proved actor saw. An actor that the attempt created counts as its nearest committed ancestor. */
  summary(committed: State, cutShort: boolean, blame?: Blame): FailedAttempt {
    const owners = new Map<Actor, Actor>();
    const ownerOf = (actor: Actor): Actor => {
      const created: Actor[] = [];
      for (; actor.id >= committed.census.nextId && !owners.has(actor); actor = actor.parent!) created.push(actor);
      const owner = owners.get(actor) ?? actor;
      for (const each of created) owners.set(each, owner);
      return owner;
    };
    const seenBy = new Map(toArray(this.reproved).map((actor) => [ownerOf(actor), new Set<Observed>()]));
    for (let note = this.notes; note !== undefined; note = note.earlier)
      seenBy.get(ownerOf(note.reader))?.add(note.what);
    return { seenBy, cutShort, links: toArray(this.links), blame };
  }
}

export interface FailedAttempt {
  readonly seenBy: ReadonlyMap<Actor, ReadonlySet<Observed>>;
  /** Whether an error ended the attempt, with alternatives untried. */
  readonly cutShort: boolean;
  readonly links: readonly Binding[];
  /** What the failure comes down to in the end, if that is clear. */
  readonly blame?: Blame;
}
