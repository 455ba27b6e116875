import { prologCases } from "../arbitraries/cases.js";
import { liveContract } from "./live.js";
import type { NamedLaw } from "./named.js";

export type { NamedLaw };

export const laws: readonly NamedLaw[] = [
  {
    name: "informed-contract",
    statement: "After every change a live goal is sound, complete and atomic, and reports exactly what changed.",
    cases: prologCases,
    check: (sample, options) => liveContract(sample, { ...options, strategy: "informed" }),
  },
];
