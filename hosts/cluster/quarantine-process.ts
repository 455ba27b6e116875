// The child process of quarantine.ts. It does a request's work, and throws the result away.
import { failureOf } from "./confinement.js";
import { Proof } from "./proof.js";
import type { Failure } from "./protocol.js";
import type { Progress, Trial } from "./quarantine.js";

/** Resolves once it is sent, since the work that follows may never let the event loop turn. */
function report(progress: Progress): Promise<unknown> {
  return new Promise((resolve) => process.send!(progress, resolve));
}

async function attempt({ basis, task, settings }: Trial): Promise<Failure | undefined> {
  let proof: Proof;
  if (!("inputs" in task)) {
    proof = await Proof.restore(basis, settings);
    await report({ stage: "started" });
    const result = await ("change" in task ? proof.change(task.change, 0) : proof.query(task.query, 0, task.room));
    if ("failure" in result) return result.failure;
  } else {
    await report({ stage: "started" });
    proof = await Proof.first(basis, task.inputs, settings);
  }
  // Writing these out can cost more than the proof did.
  JSON.stringify([proof.answer(0), proof.takeEdits()]);
  return undefined;
}

async function run(trial: Trial): Promise<void> {
  const failure = await attempt(trial).catch(failureOf);
  await report({ stage: "ended", limit: failure?.reason === "limit" ? failure : undefined });
}

process.on("message", (trial: Trial) => void run(trial));
process.on("disconnect", () => process.exit());
