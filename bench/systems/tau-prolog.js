import { importPeer, timedRuns } from "../workload.js";

export async function plain(text) {
  const { default: tau } = await importPeer("tau-prolog");
  const session = tau.create(Number.MAX_SAFE_INTEGER);
  const call = (method, ...args) =>
    new Promise((resolve, reject) => {
      const error = (term) => reject(new Error(String(term)));
      session[method](...args, { success: () => resolve(true), fail: () => resolve(false), error });
    });
  await call("consult", text);
  return { batch: timedRuns((goal) => call("query", `${goal}.`).then(() => call("answer"))) };
}
