import { certify } from "../../../proofs/certificates/certify.js";
import { recordProofs } from "../../../proofs/certificates/record.js";
import { proofLines } from "../../../proofs/certificates/show.js";
import { verify } from "../../../proofs/certificates/verify.js";
import type { LiveGoal } from "../../../index.js";
import type { Debugger, Setup, Turn } from "../protocol.js";
import { seeded } from "./chance.js";
import { History } from "./history.js";
import { Listener } from "./listener.js";
import { OpenedGoal, loadSetup } from "./opened-goal.js";

/** Recording is slow, so it is done only when asked for, on a twin of the goal. */
export function proofOf(
  live: LiveGoal,
  setup: Setup,
  [opening, ...changes]: readonly Turn[],
): ReturnType<Debugger["proof"]> {
  const history = new History();
  history.begin(opening.picks);
  const [program, twin] = seeded(opening.seed, () => {
    const loaded = loadSetup(setup, new Listener().host);
    return [loaded, new OpenedGoal(loaded, setup, history, recordProofs)] as const;
  });
  for (const { edits, picks, seed, isPassedOver } of changes) {
    history.begin(picks);
    if (!isPassedOver) seeded(seed, () => twin.change(twin.read(edits)));
  }
  if (answerOf(twin.live) !== answerOf(live))
    throw new Error("the goal gave another answer when it was proved again, as one that reads the clock may.");
  const certificate = certify(twin.live);
  const verdict = verify(certificate, program);
  if (!verdict.valid) throw new Error(`The proof does not verify. ${verdict.reason}`);
  return {
    lines: proofLines(certificate),
    assumptions: verdict.assumptions.map(({ kind, goal }) => `${kind}: ${goal}`),
  };
}

/** The numbers of unbound variables depend on the size of the steps. */
function answerOf(live: LiveGoal): string {
  return JSON.stringify(live.getSnapshot().text).replace(/_G\d+/g, "_");
}
