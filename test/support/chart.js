import { lifecycleChart } from "reprove";
import { createMachine } from "xstate";

/** The lifecycle chart, after `alter` has had a copy of its states. It gets the stages of `active` among them. */
export function alteredChart(alter, extra = {}) {
  const config = structuredClone(lifecycleChart.config);
  alter({ ...config.states, ...config.states.active.states });
  return createMachine({ ...config, ...extra });
}
