import { find } from "../collections/id-set.js";
import { toArray } from "../collections/list.js";
import type { Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Read } from "./read-log.js";
import type { State } from "./state.js";
import { Dependency, type Binding, type Variable } from "./variable.js";

/** One committed proof as plain data. A term is the number that the encoder gave it, and lists are oldest first. */
export interface SavedActor<SavedDependency> {
  readonly goal: number;
  /** The parent, its generation and the slot. The parent's own list of children is newer, if it names this one. */
  readonly place: readonly [number, number, number];
  readonly generation: number;
  readonly chose: boolean;
  /** Each with its slot. */
  readonly children: readonly (readonly [number, number])[];
  readonly made: readonly SavedBinding[];
  readonly reads: readonly ({ readonly slot: number } & (SavedLook | SavedDependency))[];
}

export interface SavedLook {
  readonly variable: number;
  readonly seen: number;
}

interface SavedBinding {
  readonly id: number;
  readonly slot: number;
  readonly variable: number;
  readonly value: number;
  readonly imposed?: true;
  /** The value, and the slot from which it is seen. */
  readonly final?: readonly [number, number];
}

export interface Encoder<SavedDependency> {
  term(term: Term): number;
  dependency(dependency: Dependency): SavedDependency;
}

export function saveActor<D>({ board, results }: State, actor: Actor, encode: Encoder<D>): SavedActor<D> {
  const { continuation, sight } = results.get(actor)!;
  const binding = ({ id, variable, value, position, imposed }: Binding): SavedBinding => {
    const final = find(board.get(variable)!.bindings, id)?.final;
    return {
      id,
      slot: position.slot,
      variable: encode.term(variable),
      value: encode.term(value),
      ...(imposed && { imposed }),
      ...(final && { final: [encode.term(final.value), final.from.slot] as const }),
    };
  };
  const look = ({ variable, seen }: Read): SavedLook | D =>
    variable instanceof Dependency
      ? encode.dependency(variable)
      : { variable: encode.term(variable), seen: encode.term(seen) };
  const place = actor.placeOn(board);
  return {
    goal: encode.term(actor.goal),
    place: [place.actor.id, place.generation, place.slot],
    generation: sight.position.generation,
    chose: sight.chose,
    children: toArray(continuation.children)
      .reverse()
      .map((child) => [child.id, child.placeOn(board).slot]),
    made: toArray(continuation.made).reverse().map(binding),
    reads: sight.all().map((read) => ({ slot: read.position.slot, ...look(read) })),
  };
}

/** The id of the actor in whose proof a variable became common. It is saved with the variable's own id. */
export function ownerOf({ board }: State, variable: Variable): number | null {
  return board.get(variable)?.home?.actor.id ?? null;
}
