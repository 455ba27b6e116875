import { Float, PrologString, Var, integer, struct, type Term } from "../../machine/terms/term.js";
import { InvalidProof, type Rule } from "./kernel.js";

export const FORMAT = "reprove-proof";
/** The second adds lemmas, and the third strings. A certificate is written in the first that can hold it. */
export const VERSIONS = [1, 2, 3] as const;

/** An atom, a safe integer, any other number, a string, a variable, or a functor with the indexes of its arguments. */
export type Row =
  | string
  | number
  | { readonly integer: string }
  | { readonly float: string }
  | { readonly string: string }
  | { readonly variable: string }
  | readonly [string, ...number[]];

/** A node of the proof tree. Terms are indexes into the table. */
export interface CertificateStep {
  readonly depth: number;
  readonly rule: Rule;
  readonly goal: number;
  /** Which clause of its predicate, from 1. */
  readonly clause?: number;
  readonly body?: number;
  /** Which lemma it cites, from 1. */
  readonly lemma?: number;
}

/** The proof of one tabled answer. It may cite only the lemmas before it. */
export interface CertificateLemma {
  readonly goal: number;
  readonly steps: readonly CertificateStep[];
}

/** The proof of one answer, as plain JSON. It is flat, so that no reader of it needs to recurse. */
export interface Certificate {
  readonly format: typeof FORMAT;
  readonly version: (typeof VERSIONS)[number];
  /** The fingerprint of the program's clauses. */
  readonly program: string;
  /** The query and its answer as text. They are checked too. */
  readonly goal: string;
  readonly answer: Readonly<Record<string, string>>;
  readonly query: number;
  /** The query as the answer instantiates it. */
  readonly conclusion: number;
  /** The tree in preorder. */
  readonly steps: readonly CertificateStep[];
  /** From version 2 on. */
  readonly lemmas?: readonly CertificateLemma[];
  /** Every term once, after its arguments. */
  readonly terms: readonly Row[];
}

export function floatText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** No term may be there twice, so that equal terms are the same object. Returns a look-up that checks its index. */
export function readTable(rows: readonly Row[]): {
  termAt: (index: unknown) => Term;
  nameOf: (variable: Var) => string;
} {
  const terms: Term[] = [];
  const termAt = (index: unknown): Term => {
    if (!Number.isInteger(index) || terms[index as number] === undefined)
      throw new InvalidProof("It refers to a term that is not in its table.");
    return terms[index as number];
  };
  const seen = new Set<string>();
  for (const row of rows) {
    const [key, term] = [JSON.stringify(row), readRow(row, terms.length, termAt)];
    if (term === undefined || seen.has(key))
      throw new InvalidProof(`Its term ${terms.length} is ill-formed, or there twice.`);
    seen.add(key);
    terms.push(term);
  }
  return { termAt, nameOf: ({ id }) => (rows[id] as { variable: string }).variable };
}

function readRow(row: unknown, index: number, termAt: (index: unknown) => Term): Term | undefined {
  if (typeof row === "string") return row;
  if (typeof row === "number") return Number.isSafeInteger(row) ? row + 0 : undefined;
  if (Array.isArray(row))
    return typeof row[0] === "string" && row.length > 1 ? struct(row[0], row.slice(1).map(termAt)) : undefined;
  const [field, ...others] = Object.entries(row ?? {});
  const [kind, text] = field ?? [];
  if (typeof text !== "string" || others.length > 0) return undefined;
  if (kind === "variable") return new Var(index);
  if (kind === "string") return new PrologString(text);
  if (kind === "float") return floatText(Number(text)) === text ? new Float(Number(text)) : undefined;
  const big = kind === "integer" && /^-?[1-9]\d*$/.test(text) ? integer(BigInt(text)) : undefined;
  return typeof big === "bigint" ? big : undefined;
}
