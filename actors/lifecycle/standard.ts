import { MachineError } from "../../machine/errors.js";
import type { LifeEvent, Lifecycle, Phase } from "../../machine/state/phase.js";
import { STANDARD_TABLE } from "./standard-table.js";

/** The standard chart, where nobody watches. */
export const standardLifecycle: Lifecycle = (phase, event) => STANDARD_TABLE[phase]?.[event] ?? refuse(phase, event);

export function refuse(phase: Phase, event: LifeEvent): never {
  throw new MachineError(`The lifecycle allows no ${event} while an actor is ${phase}.`);
}
