import { spawn } from "node:child_process";
import { once } from "node:events";
import { COMMAND } from "./command.js";

/** Starts `reprove ui`, and waits for its address. `stop` gives its exit status. */
export async function startUi(args, cwd) {
  const child = spawn(process.execPath, [COMMAND, "ui", ...args], { cwd, timeout: 900_000 });
  const closed = once(child, "close");
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const [line] = await Promise.race([once(child.stdout, "data"), closed]);
  const [url] = /http:\S+/.exec(String(line)) ?? [];
  if (url === undefined) throw new Error(`reprove ui did not start: ${errors}`);
  return { url, stop: async () => (child.kill("SIGINT"), (await closed)[0]) };
}
