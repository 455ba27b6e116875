import { writeFileSync } from "node:fs";
import type { Answer, LiveGoal } from "../../index.js";
import { certify } from "../../proofs/certificates/certify.js";
import { showProof } from "../../proofs/certificates/show.js";
import { Status } from "./status.js";
import { writeErr } from "./streams.js";

export { recordProofs } from "../../proofs/certificates/record.js";

/** JSON, unless the name ends in `.txt`. */
export function writeProof(path: string, answer: Answer | LiveGoal): Status {
  const certificate = certify(answer);
  try {
    writeFileSync(path, `${path.endsWith(".txt") ? showProof(certificate) : JSON.stringify(certificate)}\n`);
    return Status.yes;
  } catch (error) {
    writeErr(`reprove: cannot write the proof: ${(error as Error).message}\n`);
    return Status.error;
  }
}
