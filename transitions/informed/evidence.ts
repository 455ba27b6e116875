import type { Actor } from "../../machine/state/actor.js";
import type { State } from "../../machine/state/state.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import type { Witness } from "../rules.js";

export type Sighting = Binding | Variable;

/** What one attempt at a change did, on every branch. Only a failed attempt's is ever studied. */
export class Evidence implements Witness {
  reproved: Actor[] = [];
  links: Binding[] = [];
  private readers: Actor[] = [];
  private sightings: Sighting[] = [];
  /** False while a goal is being opened: its search leaves nothing out, so it needs no widening. */
  listening = false;

  saw(reader: Actor, what: Sighting): void {
    if (!this.listening) return;
    this.readers.push(reader);
    this.sightings.push(what);
  }

  linked(binding: Binding): void {
    if (this.listening) this.links.push(binding);
  }

  clear(): void {
    [this.reproved, this.links, this.readers, this.sightings] = [[], [], [], []];
  }

  byReader(): Map<Actor, Sighting[]> {
    const seen = new Map<Actor, Sighting[]>(this.reproved.map((actor) => [actor, []]));
    this.readers.forEach(
      (reader, i) => seen.get(reader)?.push(this.sightings[i]) ?? seen.set(reader, [this.sightings[i]]),
    );
    return seen;
  }

  /** What each re-proved actor saw. An actor that the attempt created counts as its nearest committed ancestor. */
  study(committed: State): Study {
    const owners = new Map<Actor, Actor>();
    const ownerOf = (actor: Actor): Actor => {
      const created: Actor[] = [];
      for (; actor.id >= committed.census.nextId && !owners.has(actor); actor = actor.parent!) created.push(actor);
      const owner = owners.get(actor) ?? actor;
      for (const each of created) owners.set(each, owner);
      return owner;
    };
    const seenBy = new Map(this.reproved.map((actor) => [ownerOf(actor), new Set<Sighting>()]));
    this.readers.forEach((reader, i) => seenBy.get(ownerOf(reader))?.add(this.sightings[i]));
    return { seenBy, links: this.links };
  }
}

export interface Study {
  readonly seenBy: ReadonlyMap<Actor, ReadonlySet<Sighting>>;
  readonly links: readonly Binding[];
}
