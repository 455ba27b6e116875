// The facts that say how long a run lasts, and for which moments its times stand.
import { isStruct, type Term } from "../../../machine/terms/term.js";
import { BEGINNING, Clock, PER_CYCLE, secondsIn, stampIn } from "./clock.js";
import { Malformed } from "./shapes.js";

export const SETTINGS = ["maxTime", "maxRealTime", "minCycleTime", BEGINNING, PER_CYCLE] as const;
type Setting = (typeof SETTINGS)[number];

const DEFAULT_MAX_TIME = 20;
export const NEEDS_CLOCK = `needs ${BEGINNING} and ${PER_CYCLE}, since the real clock is not supported`;

export function settingIn(term: Term): Setting | undefined {
  return SETTINGS.find((name) => isStruct(term, name, 1));
}

export class Settings {
  private readonly values: Partial<Record<Setting, number>> = {};

  set(name: Setting, value: Term): void {
    if (name === "maxTime") {
      if (typeof value !== "number" || value < 1) throw new Malformed("maxTime needs a whole number, 1 or more");
      this.values[name] = value;
    } else if (name === BEGINNING) {
      const stamp = stampIn(value);
      if (stamp === undefined) throw new Malformed(`${name} needs a date, such as '2030-01-31' or '2030-01-31T09:30'`);
      this.values[name] = stamp;
    } else if (name !== "minCycleTime") this.values[name] = secondsIn(name, value);
  }

  get clock(): Clock | undefined {
    const { [BEGINNING]: beginning, [PER_CYCLE]: perCycle } = this.values;
    return beginning === undefined || perCycle === undefined ? undefined : new Clock(beginning, perCycle);
  }

  get maxTime(): number {
    const { maxTime, maxRealTime } = this.values;
    const simulated = maxRealTime === undefined ? undefined : this.clock?.cyclesIn(maxRealTime);
    return simulated === undefined ? (maxTime ?? DEFAULT_MAX_TIME) : Math.min(simulated, maxTime ?? Infinity);
  }

  /** Why the setting has no effect, if it has none. */
  warningFor(name: Setting): string | undefined {
    if (name === "maxTime" || this.clock !== undefined) return undefined;
    if (name === "minCycleTime") return "minCycleTime is ignored: cycles follow each other without a pause";
    return `${name} is ignored: it ${NEEDS_CLOCK}`;
  }
}
