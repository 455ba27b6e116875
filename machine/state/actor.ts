import type { Cell, Store } from "../collections/store.js";
import type { Owner } from "../terms/ball.js";
import type { Term } from "../terms/term.js";
import type { Position } from "./position.js";
import type { Result } from "./state.js";

/** The id of ω, the outer world, which opens a live goal and makes each change to it. */
export const OUTSIDE = -1;

/** The fixed part of ⟨α, M, R⟩. The list of results R changes, so the actor is its key in Γ. */
export class Actor implements Cell<Result | undefined> {
  content: Result | undefined = undefined;
  readonly parent: Actor | undefined;
  readonly depth: number;
  /** An ancestor, spaced as in a skew-binary list, so that any other is a logarithmic number of hops away. */
  readonly jump: Actor;
  /** Where it stands in its parent's proof. A cell of the board, because a kept child moves. */
  readonly place: Cell<Position | undefined>;

  /** Older actors have lower ids, and the target has 0. */
  constructor(
    readonly id: number,
    readonly goal: Term,
    place: Position | undefined,
    /** Whose goal it is. Once another clause has kept it as a child, that too is in a cell of the board. */
    private owner?: Owner | Cell<Owner>,
  ) {
    const parent = (this.parent = place?.actor);
    this.place = { content: place };
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    const even = parent && parent.depth - parent.jump.depth === parent.jump.depth - parent.jump.jump.depth;
    this.jump = even ? parent.jump.jump : (parent ?? this);
  }

  get name(): string {
    return this.id === OUTSIDE ? "ω" : this.id === 0 ? "τ" : `α${this.id}`;
  }

  ownerOn(board: Store): Owner {
    const { owner } = this;
    return owner !== undefined && "content" in owner ? board.get(owner) : owner;
  }

  /** Few actors ever need one. */
  ownerCell(): Cell<Owner> {
    const { owner } = this;
    return owner !== undefined && "content" in owner ? owner : (this.owner = { content: owner });
  }

  /** Whether it is the other actor, or a descendant of it. */
  isWithin(other: Actor): boolean {
    return this.depth >= other.depth && ancestorAt(this, other.depth) === other;
  }
}

export function ancestorAt(actor: Actor, depth: number): Actor {
  while (actor.depth > depth) actor = actor.jump.depth >= depth ? actor.jump : actor.parent!;
  return actor;
}
