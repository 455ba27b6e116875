import { Hash } from "../collections/hash.js";
import { clausesFrom } from "../database/clause-table.js";
import type { Clause } from "../database/clause.js";
import { Float, PrologString, Struct, Var, type Term } from "../terms/term.js";
import type { World } from "./world.js";

/**
 * Tells programs apart by their clauses and `:- table` declarations as loaded, so layout, comments and the names of
 * variables do not count. It catches a mistake, and is no defence against a forger.
 */
export function fingerprint(world: World): string {
  return hashOf(world, ({ body }) => body);
}

/** What the releases without modules gave. A grammar rule then lost its qualifiers. */
export function formerFingerprint(world: World): string {
  return hashOf(world, (clause) => world.formerBodies.get(clause) ?? clause.body);
}

function hashOf(world: World, bodyOf: (clause: Clause) => Term): string {
  const hash = new Hash();
  const own = [...world.asLoaded].filter(([{ origin }]) => origin === "user");
  own.sort(([a], [b]) => (a.name === b.name ? a.arity - b.arity : a.name < b.name ? -1 : 1));
  for (const [procedure, cursor] of own) {
    addTerm(hash, procedure.indicator);
    const definition = world.definitionsAsLoaded.get(procedure)!;
    if ("tabling" in definition) hash.addText(`table ${JSON.stringify(definition.tabling)}`);
    for (const clause of clausesFrom(cursor)) for (const part of [clause.head, bodyOf(clause)]) addTerm(hash, part);
  }
  return [hash.high, hash.low].map((half) => half.toString(16).padStart(8, "0")).join("");
}

/** No UTF-16 unit is as high, so it parts one node's text from the next. */
const END_OF_NODE = 0x10000;

function addTerm(hash: Hash, root: Term): void {
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.pop()!;
    hash.addText(nodeText(term));
    hash.addUnit(END_OF_NODE);
    if (term instanceof Struct) for (const arg of term.args) pending.push(arg);
  }
}

function nodeText(term: Term): string {
  if (term instanceof Struct) return `s${term.arity} ${term.name}`;
  if (term instanceof Var) return `v${term.id}`;
  if (term instanceof PrologString) return `q${term.text}`;
  return term instanceof Float ? `f${term.value}` : typeof term === "string" ? `a${term}` : `i${term}`;
}
