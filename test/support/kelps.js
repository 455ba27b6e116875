import { loadKelps } from "reprove/kelps";

/** Runs a program, and has the checker confirm that the trace is reactive. */
export function trace(text, options) {
  const program = loadKelps(text, options);
  const cycles = [...program.run()];
  const { reactive, faults } = program.check(cycles);
  if (!reactive) throw new Error(`The trace is not reactive: ${JSON.stringify(faults)}`);
  return cycles;
}

/** The events of each time that has any, sorted, as one text. */
export function eventsOf(cycles) {
  const busy = cycles.filter(({ events }) => events.length > 0);
  return Object.fromEntries(busy.map(({ time, events }) => [time, events.toSorted().join(" ")]));
}
