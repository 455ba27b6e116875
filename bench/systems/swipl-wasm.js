import { importPeer, timedRuns } from "../workload.js";

export async function plain(text) {
  const { default: start } = await importPeer("swipl-wasm");
  const { FS, prolog } = await start({ arguments: ["-q"] });
  FS.writeFile("/program.pl", text);
  prolog.query("consult('/program.pl')").once();
  return { batch: timedRuns((goal) => prolog.query(`${goal}, Done = yes`).once().Done === "yes") };
}
