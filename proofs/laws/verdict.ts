import { LimitError } from "../../index.js";
import { OutOfScopeError } from "../oracle/stops.js";
import type { Case, LawOptions } from "./case.js";

export type Verdict =
  | { readonly status: "holds" }
  | { readonly status: "inconclusive"; readonly message: string }
  | { readonly status: "violated"; readonly message: string };

export type Law<C extends Case = Case> = (sample: C, options?: LawOptions) => Verdict;

export const HOLDS: Verdict = { status: "holds" };

export function inconclusive(message: string): Verdict {
  return { status: "inconclusive", message };
}

export function violated(message: string): Verdict {
  return { status: "violated", message };
}

export function located(place: string, verdict: Verdict): Verdict {
  return verdict.status === "holds" ? verdict : { ...verdict, message: `${place}: ${verdict.message}` };
}

/** A law made of many checks. The first violation decides it, or else the first check that was inconclusive. */
export function law<C extends Case = Case>(checks: (sample: C, options: LawOptions) => Iterable<Verdict>): Law<C> {
  return (sample, options = {}) => {
    let result = HOLDS;
    try {
      for (const verdict of checks(sample, options)) {
        if (verdict.status === "violated") return verdict;
        if (result.status === "holds") result = verdict;
      }
    } catch (error) {
      if (error instanceof OutOfScopeError || error instanceof LimitError) return inconclusive(error.message);
      throw error;
    }
    return result;
  };
}
