import type { FluentOrEvent } from "./facts.js";

/** A goal that can no longer be met. */
export interface Failure {
  /** The consequent, as its rule fired it. */
  readonly goal: string;
  /** The rule's `file:line`. */
  readonly rule: string;
  /** When the rule fired. */
  readonly since: number;
  /** The `file:line` of a constraint that stood in its way in the last cycle. */
  readonly constraint?: string;
}

/** The transition that ends at `time`, and the state then. Terms are text, as `writeq` prints them. */
export interface Cycle {
  readonly time: number;
  /** The external events, and then the actions. */
  readonly events: readonly string[];
  readonly actions: readonly string[];
  readonly initiated: readonly string[];
  readonly terminated: readonly string[];
  readonly failed: readonly Failure[];
  /** External events that did not happen, because together they broke the constraint at this `file:line`. */
  readonly rejected?: { readonly events: readonly string[]; readonly constraint: string };
  /** Worked out when first read, however much later that is. */
  readonly fluents: readonly string[];
}

export function texts(facts: readonly FluentOrEvent[]): string[] {
  return facts.map(({ text }) => text);
}

class LazyCycle {
  /** Shared, since an accessor for each cycle would be a large part of a cycle's cost. */
  static readonly #FLUENTS = {
    enumerable: true,
    get(this: LazyCycle): string[] {
      return (this.#fluents ??= texts(this.#snapshot()));
    },
  };

  readonly #snapshot: () => FluentOrEvent[];
  #fluents: string[] | undefined;

  constructor(parts: Omit<Cycle, "fluents">, snapshot: () => FluentOrEvent[]) {
    this.#snapshot = snapshot;
    Object.defineProperty(Object.assign(this, parts), "fluents", LazyCycle.#FLUENTS);
  }
}

export function toCycle(parts: Omit<Cycle, "fluents">, snapshot: () => FluentOrEvent[]): Cycle {
  return new LazyCycle(parts, snapshot) as unknown as Cycle;
}
