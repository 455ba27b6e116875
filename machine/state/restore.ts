import { byId, insert, type IdSet } from "../collections/id-set.js";
import { prepend } from "../collections/list.js";
import type { Term } from "../terms/term.js";
import { Actor, OUTSIDE } from "./actor.js";
import { share } from "./board.js";
import { CommittedResult } from "./committed.js";
import type { Draft } from "./draft.js";
import { Position } from "./position.js";
import { ReadLog } from "./read-log.js";
import type { SavedActor, SavedLook } from "./save.js";
import {
  BLANK,
  Binding,
  FIRST_VERSION,
  FinalizedBinding,
  ImposedBinding,
  Variable,
  type Dependency,
} from "./variable.js";

/** A saved proof, with the terms that its numbers stand for. */
export interface RestoredActor<SavedDependency> {
  readonly id: number;
  readonly saved: SavedActor<SavedDependency>;
  readonly terms: readonly Term[];
}

/** Puts saved proofs back into a vacant state. Nothing is proved: the board follows from the actors' results. */
export class Restorer<SavedDependency extends object> {
  private readonly actors = new Map<number, Actor>();
  private readonly variables = new Map<number, Variable>();
  private readonly owners = new Map<Variable, number | null>();

  constructor(
    private readonly draft: Draft,
    private readonly dependencyOf: (saved: SavedDependency, terms: readonly Term[]) => Dependency,
  ) {
    this.actors.set(OUTSIDE, draft.actor);
  }

  /** The variable that was saved with this id and this `ownerOf`. */
  variable(id: number, owner: number | null): Variable {
    if (!this.variables.has(id)) this.owners.set(this.variables.set(id, new Variable(id)).get(id)!, owner);
    return this.variables.get(id)!;
  }

  /** Takes the actors oldest first. Returns their bindings, oldest first, for the strategy to put on the board. */
  restore(all: readonly RestoredActor<SavedDependency>[], nextActor: number, fresh: number): Binding[] {
    const { draft } = this;
    draft.fresh = fresh;
    draft.census = { actors: this.createActors(all), size: all.length, nextId: nextActor };
    for (const [variable, owner] of this.owners) {
      const actor = this.actors.get(owner ?? OUTSIDE) ?? draft.actor;
      // No proof has this generation, so the variable is left over for whichever comes next.
      draft.post(variable, BLANK.withHome(new Position(actor, -1, 0)));
    }
    return all.flatMap((each) => this.restoreResult(each)).sort(byId);
  }

  /** A parent is older than its children, so it has been made by the time that they need it. */
  private createActors(all: readonly RestoredActor<SavedDependency>[]): IdSet<Actor> {
    const places = new Map<number, Position>();
    let created: IdSet<Actor>;
    for (const { id, saved, terms } of all) {
      const [parent, generation, slot] = saved.place;
      const place = places.get(id) ?? new Position(this.actors.get(parent)!, generation, slot);
      const actor = new Actor(id, terms[saved.goal], place);
      for (const [child, at] of saved.children) places.set(child, new Position(actor, saved.generation, at));
      this.actors.set(id, actor);
      created = insert(created, actor);
    }
    return created;
  }

  private restoreResult({ id, saved, terms }: RestoredActor<SavedDependency>): Binding[] {
    const { draft } = this;
    const actor = this.actors.get(id)!;
    const at = (slot: number): Position => new Position(actor, saved.generation, slot);
    share(draft, actor);
    let log = ReadLog.at(at(0));
    for (const read of saved.reads) {
      const [variable, seen] = isLook(read)
        ? [terms[read.variable] as Variable, terms[read.seen]]
        : [this.dependencyOf(read, terms), FIRST_VERSION];
      while (log.position.slot < read.slot) log = log.advanced();
      log = log.noting(variable, seen, log.readOf(variable));
      const entry = draft.entry(variable);
      draft.post(variable, entry.withReaders(insert(entry.readers, actor)));
    }
    const made = saved.made.map(({ id, slot, variable, value, imposed = false, final }) => {
      const binding = new (imposed ? ImposedBinding : Binding)(id, terms[variable] as Variable, terms[value], at(slot));
      return final ? new FinalizedBinding(binding, { value: terms[final[0]], from: at(final[1]) }) : binding;
    });
    const children = prepend(saved.children.map(([child]) => this.actors.get(child)!).reverse());
    const result = new CommittedResult(children, prepend(made.toReversed()), log, saved.chose);
    draft.results = draft.results.set(actor, result);
    return made;
  }
}

function isLook(read: object): read is SavedLook {
  return "seen" in read;
}
