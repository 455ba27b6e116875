import type { Program } from "../../index.js";
import { fingerprint, formerFingerprint } from "../../machine/program/fingerprint.js";
import type { Term } from "../../machine/terms/term.js";
import { bestAnswersIn } from "./citations.js";
import { skipsIn } from "./cuts.js";
import { FORMAT, VERSIONS, readTable, type Certificate, type CertificateLemma } from "./format.js";
import { InvalidProof, check, type Assumption, type Proof } from "./kernel.js";
import { claimOf, showGoal, showSkip } from "./show.js";
import { formerTheoryOf, theoryOf, type Theory } from "./theory.js";

export type Verification =
  | {
      readonly valid: true;
      readonly steps: number;
      /** What the kernel could not replay, each once. The answer holds if these do. */
      readonly assumptions: readonly { readonly kind: Assumption["kind"] | "cut" | "best"; readonly goal: string }[];
    }
  | { readonly valid: false; readonly reason: string };

/** Checks a certificate against a program. Throws a `TypeError` if it is no certificate of a known version. */
export function verify(certificate: Certificate, { world }: Program): Verification {
  if (certificate?.format !== FORMAT)
    throw new TypeError(`This is no certificate: its "format" is not "${String(FORMAT)}".`);
  if (!VERSIONS.includes(certificate.version))
    throw new TypeError(
      `The certificate has version ${JSON.stringify(certificate.version)}, and this release reads versions ${VERSIONS.join(", ")}.`,
    );
  const now = verifyBy(certificate, fingerprint(world), theoryOf(world));
  // Where modules or a dialect give a goal another meaning, an earlier release's proof says nothing.
  if (now.valid || world.dialect !== "reprove" || world.modulesInUse?.keepsApart) return now;
  const formerly = verifyBy(certificate, formerFingerprint(world), formerTheoryOf(world));
  return formerly.valid ? formerly : now;
}

function verifyBy(certificate: Certificate, program: string, theory: Theory): Verification {
  try {
    if (certificate.program !== program) throw new InvalidProof("It was made for another program.");
    if (!Array.isArray(certificate.terms) || !Array.isArray(certificate.steps))
      throw new InvalidProof("Its terms or its steps are missing.");
    const { termAt, nameOf } = readTable(certificate.terms);
    const [query, conclusion] = [termAt(certificate.query), termAt(certificate.conclusion)];
    const claim = claimOf(query, conclusion, nameOf);
    if (claim === undefined || claim.goal !== certificate.goal || !sameFields(claim.answer, certificate.answer))
      throw new InvalidProof("Its goal and answer are not what its steps conclude.");
    const main = readProof({ goal: certificate.conclusion, steps: certificate.steps }, termAt);
    const written = certificate.version === 1 ? [] : certificate.lemmas;
    if (!Array.isArray(written)) throw new InvalidProof("Its lemmas are missing.");
    const lemmas = (written as CertificateLemma[]).map((lemma) => readProof(lemma, termAt));
    const unchecked = [
      ...check(main, lemmas, theory),
      ...bestAnswersIn(main, lemmas, theory).map((goal) => ({ kind: "best" as const, goal })),
    ];
    const skips = skipsIn(query, main, lemmas, theory, certificate.terms.length);
    const assumed = [
      ...unchecked.map(({ kind, goal }) => ({ kind, goal: showGoal(goal, nameOf) })),
      ...skips.map((skip) => ({ kind: "cut" as const, goal: showSkip(skip) })),
    ];
    return {
      valid: true,
      steps: lemmas.reduce((sum, { steps }) => sum + steps.length, main.steps.length),
      assumptions: [...new Map(assumed.map((each) => [each.goal, each])).values()],
    };
  } catch (error) {
    if (error instanceof InvalidProof) return { valid: false, reason: error.message };
    throw error;
  }
}

function readProof(written: CertificateLemma, termAt: (index: unknown) => Term): Proof {
  if (!Array.isArray(written?.steps)) throw new InvalidProof("A lemma has no steps.");
  const steps = (written.steps as Certificate["steps"]).map((step) => ({
    ...step,
    goal: termAt(step?.goal),
    body: step.body === undefined ? undefined : termAt(step.body),
  }));
  return { goal: termAt(written.goal), steps };
}

function sameFields(expected: Certificate["answer"], given: Certificate["answer"] | undefined): boolean {
  const fields = Object.entries(given ?? {});
  return fields.length === Object.keys(expected).length && fields.every(([name, text]) => expected[name] === text);
}
