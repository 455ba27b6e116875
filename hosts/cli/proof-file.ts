import { writeFileSync } from "node:fs";
import type { Answer, LiveGoal } from "../../index.js";
import { certify } from "../../proofs/certificates/certify.js";
import type { Certificate } from "../../proofs/certificates/format.js";
import { NoDerivationError } from "../../proofs/certificates/lemmas/deriver.js";
import { showProof } from "../../proofs/certificates/show.js";
import { Status } from "./status.js";
import { writeErr } from "./streams.js";

export { recordProofs } from "../../proofs/certificates/record.js";

/** JSON, unless the name ends in `.txt`. */
export function writeProof(path: string, answer: Answer | LiveGoal): Status {
  let certificate: Certificate;
  try {
    certificate = certify(answer);
  } catch (error) {
    if (error instanceof NoDerivationError) return cannotWrite(error);
    throw error;
  }
  try {
    writeFileSync(path, `${path.endsWith(".txt") ? showProof(certificate) : JSON.stringify(certificate)}\n`);
    return Status.yes;
  } catch (error) {
    return cannotWrite(error as Error);
  }
}

function cannotWrite({ message }: Error): Status {
  writeErr(`reprove: cannot write the proof: ${message}\n`);
  return Status.error;
}
