import { Float, Struct, Var, type Term } from "../terms/term.js";
import { clausesFrom } from "./clause-table.js";
import type { World } from "./world.js";

/**
 * Tells programs apart by their clauses as loaded, so layout, comments and the names of variables do not count.
 * It catches a mistake, and is no defence against a forger.
 */
export function fingerprint(world: World): string {
  const hash = new Hash();
  const own = [...world.asLoaded].filter(([{ origin }]) => origin === "user");
  own.sort(([a], [b]) => (a.name === b.name ? a.arity - b.arity : a.name < b.name ? -1 : 1));
  for (const [procedure, cursor] of own) {
    hash.addTerm(procedure.indicator);
    for (const { head, body } of clausesFrom(cursor)) for (const part of [head, body]) hash.addTerm(part);
  }
  return hash.toString();
}

/** Two 32-bit multiplicative hashes, side by side. */
class Hash {
  private low = 0x811c9dc5;
  private high = 0x9747b28c;

  addTerm(root: Term): void {
    const pending = [root];
    while (pending.length > 0) {
      const term = pending.pop()!;
      if (term instanceof Struct) {
        this.add(`s${term.args.length} ${term.name}`);
        for (const arg of term.args) pending.push(arg);
      } else if (term instanceof Var) this.add(`v${term.id}`);
      else this.add(term instanceof Float ? `f${term.value}` : typeof term === "string" ? `a${term}` : `i${term}`);
    }
  }

  private add(text: string): void {
    for (let i = 0; i <= text.length; i++) {
      const unit = i < text.length ? text.charCodeAt(i) : 0x10000;
      this.low = Math.imul(this.low ^ unit, 0x01000193);
      this.high = Math.imul(this.high ^ unit, 0x5bd1e995);
      this.high ^= this.high >>> 15;
    }
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}
