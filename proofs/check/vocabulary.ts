// The values worth trying on a given program: its own constants, and those in its goal's answers.
import fc from "fast-check";
import {
  Float,
  Struct,
  type Term,
  argsOf,
  isCallable,
  isGround,
  isNumeric,
  isStruct,
} from "../../machine/terms/term.js";
import { weighted } from "../arbitraries/weighted.js";
import { showTerm } from "../laws/show.js";
import type { Clause } from "../oracle/clause.js";
import { BACKCHAIN, headsOf } from "../oracle/formulas.js";
import { subtermsOf } from "../oracle/inspection.js";

/** Keeps a large table from making the pools slow to build. */
const MAX_POOL = 500;

export class Vocabulary {
  private readonly constants: readonly Term[];

  /** The atoms in bodies are mostly goals, so of those only the arguments of `=` and `:=` are taken. */
  constructor(clauses: readonly Clause[], goal: Term, known: readonly Term[]) {
    const code = [goal, ...clauses.map(({ body }) => body)].flatMap(subtermsOf);
    const equated = code.flatMap((part) => (part instanceof Struct && /^:?=$/.test(part.name) ? part.args : []));
    const written = clauses.flatMap(({ head, body }) =>
      isStruct(body, BACKCHAIN, 2) ? headsOf(body.args[0]) : [head],
    );
    const heads = written.flatMap((head) => (isCallable(head) ? argsOf(head) : []));
    this.constants = distinct([...known, ...equated, ...code.filter(isNumeric), ...heads, 0, 1]);
  }

  /** As text: mostly the values seen in a place, their neighbours, and constants of the same kinds. */
  like(seen: readonly Term[]): fc.Arbitrary<string> {
    const own = distinct(seen);
    const kinds = new Set(own.map(kindOf));
    const akin = this.constants.filter((constant) => kinds.has(kindOf(constant)));
    const pools: [number, readonly Term[]][] = [
      [8, own],
      [3, distinct(own.flatMap(neighbours))],
      [6, akin],
      [2, distinct(akin.filter(isNumeric).flatMap(neighbours))],
      [1, this.constants],
    ];
    const filled = pools.filter(([, pool]) => pool.length > 0);
    return weighted(...filled.map(([weight, pool]): [number, fc.Arbitrary<string>] => [weight, textsOf(pool)]));
  }
}

function textsOf(pool: readonly Term[]): fc.Arbitrary<string> {
  return fc.constantFrom(...pool.map((term) => showTerm(term)));
}

function distinct(terms: readonly Term[]): Term[] {
  const byText = new Map<string, Term>();
  for (const term of terms) if (byText.size < MAX_POOL && isGround(term)) byText.set(showTerm(term), term);
  return [...byText.values()];
}

function kindOf(term: Term): string {
  if (isNumeric(term)) return "number";
  if (term instanceof Struct) return term.name === "." ? "list" : `${term.name}/${term.args.length}`;
  return term === "[]" ? "list" : "atom";
}

function neighbours(term: Term): Term[] {
  if (typeof term === "number") return [term - 1, term + 1, term * 2].filter(Number.isSafeInteger);
  if (term instanceof Float) return [new Float(term.value / 2)];
  return term instanceof Struct && kindOf(term) === "list" ? [term.args[1]] : [];
}
