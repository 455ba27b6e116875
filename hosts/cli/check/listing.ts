import { isInformedLaw } from "../../../proofs/check/plan.js";
import { laws } from "../../../proofs/laws/catalogue.js";
import { brokenVariants } from "../../../proofs/variants/index.js";
import type { CommonFlags } from "../flags.js";

/** The lines of `reprove check --list`. */
export function listing({ json, paper }: CommonFlags): string[] {
  const shown = laws.filter((law) => !(paper && isInformedLaw(law)));
  if (json)
    return [
      ...shown.map(({ name, statement }) => ({ law: name, statement })),
      ...brokenVariants.map(({ name, description, caughtBy }) => ({ variant: name, description, caughtBy })),
    ].map((entry) => JSON.stringify(entry));
  const width = Math.max(...[...shown, ...brokenVariants].map(({ name }) => name.length));
  return [
    "Laws (--law NAME)",
    ...shown.map(({ name, statement }) => `  ${name.padEnd(width)}  ${statement}`),
    "",
    "Broken variants (--variant NAME)",
    ...brokenVariants.map(({ name, description }) => `  ${name.padEnd(width)}  ${description}`),
  ];
}
