import { writtenCall } from "../../machine/database/qualified.js";
import { INTERNAL } from "../../machine/program/library.js";
import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import { variablesOf } from "../../machine/terms/rebuild.js";
import { Struct, packed, type Term, type Var } from "../../machine/terms/term.js";
import type { Skip } from "./cuts.js";
import { readTable, type Certificate, type CertificateStep } from "./format.js";
import { match } from "./kernel.js";

/** The standard ones, so that a certificate reads the same without its program. */
const operators = Operators.standard();
/** Each line of a tree cuts its term short here, and its indentation there. */
const [TERM_DEPTH, MOST_INDENT] = [12, 40];

type NameOf = (variable: Var) => string;

function showTerm(term: Term, variableName: NameOf): string {
  return writeTerm(term, { operators, quoted: true, variableName });
}

/** A private predicate has its module in front. */
export function showGoal(goal: Term, variableName: NameOf, maxDepth?: number): string {
  return writeTerm(goal, { operators, quoted: true, variableName, maxDepth, resolve: writtenCall });
}

/** As `skips(Way)`, with the values that the way would have met. Each step may have one, so a large term is cut short. */
export function showSkip({ way, values }: Skip): string {
  const numbers = new Map<Var, number>();
  return writeTerm(packed("skips", [way], false), {
    operators,
    quoted: true,
    variableName: (variable) => `_${numbers.get(variable) ?? numbers.set(variable, numbers.size + 1).size}`,
    maxDepth: 2 * TERM_DEPTH,
    resolve: (term) => writtenCall(values.walk(term)),
  });
}

/** The query and the answer as text, if the conclusion is an instance of the query. */
export function claimOf(
  query: Term,
  conclusion: Term,
  nameOf: NameOf,
): Pick<Certificate, "goal" | "answer"> | undefined {
  const values = match([query], [conclusion]);
  if (values === undefined) return undefined;
  const shown = variablesOf(query).filter((variable) => !nameOf(variable).startsWith("_"));
  const answer = Object.fromEntries(
    shown.map((variable) => [nameOf(variable), showTerm(values.get(variable)!, nameOf)]),
  );
  return { goal: showTerm(query, nameOf), answer };
}

export interface ProofLine {
  readonly depth: number;
  readonly goal: string;
  /** The rule, in words. */
  readonly by: string;
}

const BY = {
  asserted: "asserted clause",
  left: "first branch",
  right: "second branch",
  if: "condition holds",
  actor: "actor",
  call: "call",
  builtin: "built in",
};

function inWords({ rule, clause, lemma }: CertificateStep): string {
  if (rule === "lemma") return `by lemma ${lemma}`;
  return rule === "clause" ? `clause ${clause}` : BY[rule];
}

/** The proof tree in preorder, and then that of each lemma, from the last to the first. */
export function proofLines({ steps, lemmas = [], terms }: Certificate): ProofLine[] {
  const { termAt, nameOf } = readTable(terms);
  const resolve = (term: Term): Term =>
    term instanceof Struct && term.name.startsWith(INTERNAL)
      ? packed(term.name.slice(INTERNAL.length), term.args, false)
      : writtenCall(term);
  const lineOf = (step: CertificateStep, title = ""): ProofLine => {
    const goal = writeTerm(termAt(step.goal), {
      operators,
      quoted: true,
      variableName: nameOf,
      maxDepth: TERM_DEPTH,
      resolve,
    });
    return { depth: step.depth, goal, by: title + inWords(step) };
  };
  const trees = lemmas.map((lemma, i) =>
    lemma.steps.map((step, at) => lineOf(step, at === 0 ? `lemma ${i + 1}: ` : "")),
  );
  return [...steps.map((step) => lineOf(step)), ...trees.reverse().flat()];
}

export function showProof(certificate: Certificate): string {
  const lines = proofLines(certificate).map(({ depth, goal, by }) => {
    const indent = "  ".repeat(Math.min(depth, MOST_INDENT)) + (depth > MOST_INDENT ? `[${depth}] ` : "");
    return `${indent}${goal}  % ${by}`;
  });
  return lines.join("\n") || "true";
}
