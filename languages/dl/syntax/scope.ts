import { asIs, rebuild } from "../../../machine/terms/rebuild.js";
import { Var, isCallable, type Callable } from "../../../machine/terms/term.js";
import type { Declaration, LocalType, Piece } from "../rule.js";
import type { Text } from "./text.js";

/** Gives the terms of one rule their shared variables. A local hides any other of its name. */
export class Scope {
  readonly variables: Declaration[] = [];
  private readonly logical = new Map<string, Var>();
  private locals = new Map<string, Var>();

  constructor(readonly text: Text) {}

  piece(from: number, to: number): Piece {
    const read = this.text.read(from, to);
    const shared = new Map([...read.variables].map(([name, own]) => [own, this.named(name)]));
    const term = rebuild(read.term, asIs, (own) => shared.get(own) ?? this.fresh({ name: "_" }));
    return { term, place: this.text.place(from) };
  }

  predicate(from: number, to: number, role: string): Piece<Callable> {
    const { term, place } = this.piece(from, to);
    if (!isCallable(term)) throw this.text.fault(from, `${role} must be a predicate, such as t(N, X)`);
    return { term, place };
  }

  within<T>(names: readonly string[], type: LocalType, read: (locals: Var[]) => T): T {
    const outer = this.locals;
    const declared = names.map((name) => [name, this.fresh({ name, type })] as const);
    this.locals = new Map([...outer, ...declared]);
    const result = read(declared.map(([, variable]) => variable));
    this.locals = outer;
    return result;
  }

  private named(name: string): Var {
    const known = this.locals.get(name) ?? this.logical.get(name);
    if (known === undefined) this.logical.set(name, this.fresh({ name }));
    return known ?? this.logical.get(name)!;
  }

  private fresh(declaration: Declaration): Var {
    return new Var(this.variables.push(declaration) - 1);
  }
}
