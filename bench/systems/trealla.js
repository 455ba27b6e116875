import { importPeer, timedRuns } from "../workload.js";

export async function plain(text) {
  const { load, Prolog } = await importPeer("trealla");
  await load();
  const prolog = new Prolog();
  await prolog.consultText(text);
  return { batch: timedRuns(async (goal) => (await prolog.queryOnce(`${goal}.`)).status === "success") };
}
