import type { ChoicePoint } from "../../engine/frames.js";
import type { Slots, Supply } from "../../terms/template.js";
import type { Term } from "../../terms/term.js";
import { Step } from "./plan.js";
import { filled, type Numbering } from "./variant.js";

/** One use of a clause inside a table. */
export class Activation {
  readonly depth: number;

  constructor(
    readonly slots: Slots,
    /** Where its cuts go back to. None is ahead of a fork, so a restored activation needs none. */
    readonly barrier: ChoicePoint | undefined,
    /** The step after the call, in the caller. */
    readonly returnTo: Step | undefined,
    readonly caller: Activation | undefined,
  ) {
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }
}

/** The rest of a proof as one template: from the innermost activation out, each step and then its live variables' values. */
export type Saved = readonly (Step | Term)[];

export function save(first: Step, innermost: Activation, numbering: Numbering): Saved {
  const saved: (Step | Term)[] = [];
  numbering.restart();
  let step: Step | undefined = first;
  for (let each: Activation | undefined = innermost; each !== undefined; step = each.returnTo, each = each.caller) {
    saved.push(step!);
    for (const slot of step!.live) saved.push(numbering.copy(each.slots[slot]!));
  }
  // Without the room that the array has reserved for growth.
  return saved.slice();
}

/** Gives the innermost activation. Its step is the first item. */
export function restore(saved: Saved, supply: Supply): Activation {
  const fresh: Slots = [];
  let activation: Activation | undefined;
  let returnTo: Step | undefined;
  for (let at = saved.length - 1; at >= 0; at--) {
    const step = saved[at];
    if (!(step instanceof Step)) continue;
    const { live } = step;
    const slots: Slots = [];
    for (let i = 0; i < live.length; i++) slots[live[i]] = filled(saved[at + 1 + i] as Term, fresh, supply);
    activation = new Activation(slots, undefined, returnTo, activation);
    returnTo = step;
  }
  return activation!;
}
