import { clausesFrom } from "../../../machine/database/clause-table.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { showIndicator } from "../../../machine/program/sites.js";
import { NIL, Var, argsOf, isNumeric, type Callable, type Term } from "../../../machine/terms/term.js";

export type Kind = "number" | "symbol" | "structure";

/** A type that may not be known yet. Those that must be equal are joined, as in union-find. */
export class Type {
  private parent: Type | undefined;

  constructor(private own?: Kind) {}

  get kind(): Kind | undefined {
    return Type.root(this).own;
  }

  /** False if the two differ. */
  join(other: Type): boolean {
    const [a, b] = [Type.root(this), Type.root(other)];
    if (a.own !== undefined && b.own !== undefined) return a.own === b.own;
    if (a !== b) [b.parent, a.own] = [a, a.own ?? b.own];
    return true;
  }

  private static root(type: Type): Type {
    while (type.parent !== undefined) type = type.parent = type.parent.parent ?? type.parent;
    return type;
  }
}

export function kindOf(term: Term): Kind | undefined {
  if (term instanceof Var) return undefined;
  if (isNumeric(term) || term === "inf") return "number";
  return typeof term === "string" && term !== NIL ? "symbol" : "structure";
}

export function nameWithArity({ name, arity }: Pick<Procedure, "name" | "arity">): string {
  return showIndicator(name, arity);
}

/** The types of the predicates' arguments, as one set of rules implies them. */
export class Signatures {
  private readonly ofFacts = new Map<Procedure, Type[]>();
  private readonly ofAxioms = new Map<Procedure, (Kind | undefined)[]>();

  /** A fact's argument has one type throughout. An axiom's has the one that all its heads show, or else any. */
  of(procedure: Procedure): Type[] {
    const each = <T>(make: (i: number) => T): T[] => Array.from({ length: procedure.arity }, (_, i) => make(i));
    if (procedure.dynamic) {
      if (!this.ofFacts.has(procedure))
        this.ofFacts.set(
          procedure,
          each(() => new Type()),
        );
      return this.ofFacts.get(procedure)!;
    }
    if (!this.ofAxioms.has(procedure)) {
      const clauses = procedure.origin === "user" ? clausesFrom(procedure.clauses.all()) : [];
      const kinds = each((i) => new Set(clauses.map(({ head }) => kindOf(argsOf(head)[i]))));
      this.ofAxioms.set(
        procedure,
        kinds.map((shown) => (shown.size === 1 ? [...shown][0] : undefined)),
      );
    }
    return this.ofAxioms.get(procedure)!.map((kind) => new Type(kind));
  }

  /** Why the rules cannot take a fact, if they cannot. */
  misfit(procedure: Procedure, fact: Callable): string | undefined {
    const types = this.of(procedure);
    const at = argsOf(fact).findIndex((arg, i) => (types[i].kind ?? kindOf(arg)) !== kindOf(arg));
    return at < 0 ? undefined : `argument ${at + 1} of ${nameWithArity(procedure)} must be a ${types[at].kind}`;
  }
}
