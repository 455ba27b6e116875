import { withSignal } from "reprove";

/** A source whose fetches the test ends by hand. Each is `{ key, signal, resolve, reject }`, in the order of beginning. */
export function manualSource() {
  const fetches = [];
  const source = withSignal(
    async (signal, key) => new Promise((resolve, reject) => fetches.push({ key, signal, resolve, reject })),
  );
  return { source, fetches, last: (key) => fetches.findLast((fetch) => fetch.key === key) };
}

/** The next report that a goal's subscribers hear. */
export function nextReport(live) {
  return new Promise((resolve) => {
    const unsubscribe = live.subscribe((report) => (unsubscribe(), resolve(report)));
  });
}
