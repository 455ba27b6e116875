import type { Certificate } from "../../../proofs/certificates/format.js";
import { showProof } from "../../../proofs/certificates/show.js";
import { verify as verifyCertificate, type Verification } from "../../../proofs/certificates/verify.js";
import { readSource } from "../../node/files.js";
import { tablesOf } from "../facts/tables.js";
import type { CommonFlags } from "../flags.js";
import { StandardInput } from "../input.js";
import { loadProgram } from "../load.js";
import { loadOptions, queryOptions } from "../options.js";
import { HumanPrinter, JsonPrinter } from "../printers.js";
import { Status } from "../status.js";
import { writeErr, writeOut } from "../streams.js";

export interface VerifyFlags extends CommonFlags {
  readonly tree?: boolean;
}

/** `reprove verify`. */
export async function verify(path: string, files: readonly string[], flags: VerifyFlags): Promise<Status> {
  const { text } = readSource(path);
  const printer = flags.json ? new JsonPrinter() : new HumanPrinter();
  const factTables = await tablesOf(flags);
  const program = loadProgram(files, { ...loadOptions(queryOptions(flags), printer, new StandardInput()), factTables });
  let certificate: Certificate;
  let outcome: Verification;
  try {
    certificate = JSON.parse(typeof text === "string" ? text : new TextDecoder().decode(text)) as Certificate;
    outcome = verifyCertificate(certificate, program);
  } catch (error) {
    const reason = error instanceof SyntaxError ? "This is no certificate: it is not JSON." : undefined;
    if (reason === undefined && !(error instanceof TypeError)) throw error;
    writeErr(`reprove: ${path}: ${reason ?? (error as Error).message}\n`);
    return Status.error;
  }
  const claim = outcome.valid ? { goal: certificate.goal, answer: certificate.answer } : {};
  writeOut(`${flags.json ? JSON.stringify({ ...outcome, ...claim }) : inWords(certificate, outcome, flags)}\n`);
  return outcome.valid ? Status.yes : Status.no;
}

function inWords(certificate: Certificate, outcome: Verification, { tree }: VerifyFlags): string {
  if (!outcome.valid) return `invalid. ${outcome.reason}`;
  const answer = Object.entries(certificate.answer).map(([name, value]) => `${name} = ${value}`);
  return [
    ...(tree ? [showProof(certificate)] : []),
    `valid: ${certificate.goal}${answer.length > 0 ? ` with ${answer.join(", ")}` : ""}`,
    ...outcome.assumptions.map(({ kind, goal }) => `assumed (${kind}): ${goal}`),
  ].join("\n");
}
