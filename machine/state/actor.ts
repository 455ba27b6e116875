import type { Cell, Store } from "../collections/store.js";
import type { Owner } from "../terms/ball.js";
import type { Term } from "../terms/term.js";
import { Position } from "./position.js";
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
  /** The proof of its parent's that made it. */
  private readonly generation: number;
  /** Its slot in that proof, until somebody asks for the cell. */
  private slot: number | Cell<Position | undefined>;

  /** Older actors have lower ids, and the target has 0. */
  constructor(
    readonly id: number,
    readonly goal: Term,
    place: Position | undefined,
    /** Whose goal it is. Once another clause has kept it as a child, that too is in a cell of the board. */
    private owner?: Owner | Cell<Owner>,
  ) {
    const parent = (this.parent = place?.actor);
    this.generation = place?.generation ?? 0;
    this.slot = place?.slot ?? { content: undefined };
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    const even = parent && parent.depth - parent.jump.depth === parent.jump.depth - parent.jump.jump.depth;
    this.jump = even ? parent.jump.jump : (parent ?? this);
  }

  get name(): string {
    return this.id === OUTSIDE ? "ω" : this.id === 0 ? "τ" : `α${this.id}`;
  }

  /** Where it stands in its parent's proof. It must have a parent. */
  placeOn(board: Store): Position {
    const { slot } = this;
    return typeof slot === "number" ? new Position(this.parent!, this.generation, slot) : board.get(slot)!;
  }

  /** The same as a cell of the board, which only a child that is kept, and so moves, has need of. */
  get place(): Cell<Position | undefined> {
    const { slot } = this;
    return typeof slot === "number"
      ? (this.slot = { content: new Position(this.parent!, this.generation, slot) })
      : slot;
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
    return this.depth >= other.depth && this.ancestorAt(other.depth) === other;
  }

  ancestorAt(depth: number): Actor {
    if (this.depth <= depth) return this;
    let actor = this.parent!;
    while (actor.depth > depth) actor = actor.jump.depth >= depth ? actor.jump : actor.parent!;
    return actor;
  }
}
