import type { Engine } from "../../engine/engine.js";
import type { ChoicePoint } from "../../engine/frames.js";
import { residueOf, restating } from "../../engine/residue.js";
import { keepSpecimen } from "../../specimens.js";
import { UNNAMED, type OwnClause } from "../../terms/ball.js";
import { splitList } from "../../terms/expect.js";
import { emptySlots, type Slots, type Supply } from "../../terms/template.js";
import { list, type Term } from "../../terms/term.js";
import { Step } from "./plan.js";
import { FEW_VARIABLES, filled, type Numbering } from "./variant.js";

/** One use of a clause inside a table. */
export class Activation {
  readonly depth: number;
  /** If it has been restored: the constraints that were waiting, which each of its runs must state again. */
  residue: readonly Term[] | undefined = undefined;

  constructor(
    readonly slots: Slots,
    /** Where its cuts go back to. None is ahead of a fork, so a restored activation needs none. */
    readonly barrier: ChoicePoint | undefined,
    /** The step after the call, in the caller. */
    readonly returnTo: Step | undefined,
    readonly caller: Activation | undefined,
    /** The owner of those steps that have none of their own: the library's, and a meta-call's. */
    readonly owner?: OwnClause,
  ) {
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }
}

export function ownerOf(step: Step, at: Activation): OwnClause | undefined {
  return step.owner ?? at.owner;
}

/** The rest of a proof as one template: from the innermost activation out, each step and then its live variables' values. */
export type Saved = readonly (Step | Term)[];

export function save(first: Step, innermost: Activation, numbering: Numbering, mayWake: boolean): Saved {
  let size = 1 + first.live.length;
  for (let each = innermost; each.caller !== undefined; each = each.caller) size += 1 + each.returnTo!.live.length;
  const saved = arrayOf<Step | Term>(size, first);
  numbering.restart();
  for (let at = 0, step = first, each = innermost; at < size; step = each.returnTo!, each = each.caller!) {
    const { live } = step;
    saved[at++] = step;
    for (let i = 0; i < live.length; i++) saved[at++] = numbering.copy(each.slots[live[i]]!);
  }
  const goals = mayWake && numbering.count > 0 ? residueOf(numbering.originals()).goals : [];
  return goals.length === 0 ? saved : [...saved, RESIDUE, numbering.copy(list(goals))];
}

/** Comes before the last item, if that is a list of constraints. */
const RESIDUE = new Step("true", undefined);

/** Has the constraints of a restored activation stated before the next step. */
export function restate(engine: Engine, { residue }: Activation): void {
  if (residue !== undefined) engine.wake((next) => restating(next, residue));
}

/** Gives the innermost activation. Its step is the first item. */
export function restore(saved: Saved, supply: Supply): Activation {
  const fresh = emptySlots(FEW_VARIABLES);
  let activation: Activation | undefined;
  let returnTo: Step | undefined;
  for (let at = saved.length - 1; at >= 0; at--) {
    const step = saved[at];
    if (!(step instanceof Step) || step === RESIDUE) continue;
    const { live } = step;
    const slots = step.blank.slice();
    for (let i = 0; i < live.length; i++) slots[live[i]] = filled(saved[at + 1 + i] as Term, fresh, supply);
    // Whoever made a last call into the library is not saved.
    activation = new Activation(slots, undefined, returnTo, activation, activation && UNNAMED);
    returnTo = step;
  }
  if (saved.at(-2) === RESIDUE) activation!.residue = splitList(filled(saved.at(-1) as Term, fresh, supply)).items;
  return activation!;
}

/** With no room to spare, and from a literal, for the reason given in `nodes.ts`. */
// prettier-ignore
function arrayOf<T>(length: number, x: T): T[] {
  switch (length) {
    case 2: return [x, x];
    case 3: return [x, x, x];
    case 4: return [x, x, x, x];
    case 5: return [x, x, x, x, x];
    case 6: return [x, x, x, x, x, x];
    case 7: return [x, x, x, x, x, x, x];
    case 8: return [x, x, x, x, x, x, x, x];
    case 9: return [x, x, x, x, x, x, x, x, x];
    default: return Array<T>(length).fill(x);
  }
}

keepSpecimen(Activation);
