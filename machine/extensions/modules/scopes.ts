// The operators and flags of the module that is being loaded.
import { stripModule } from "../../database/qualified.js";
import { declareOperator } from "../../program/declare-operator.js";
import type { Operator } from "../../syntax/operators.js";
import { splitList } from "../../terms/expect.js";
import { CONS, deref, isStruct, list, type Term } from "../../terms/term.js";
import type { Module } from "./module.js";
import type { Names } from "./names.js";

/** The world has one table of operators: `user`'s, with those of the current module laid over it. */
export class Scopes {
  current: Module;
  /** What the current module's operators hide, oldest first. */
  private hidden: Operator[] = [];

  constructor(private readonly names: Names) {
    this.current = names.user;
  }

  enter(module: Module): void {
    const { world, isStrict, user } = this.names;
    if (module === this.current) return;
    const { flags } = world;
    this.uncover();
    if (isStrict) {
      this.current.flags = { doubleQuotes: flags.doubleQuotes, unknown: flags.unknown };
      flags.doubleQuotes = module.flags?.doubleQuotes ?? (world.dialect === "swi" ? "string" : "codes");
      flags.unknown = (module.flags ?? user.flags)?.unknown ?? "error";
    }
    this.current = module;
    this.cover();
  }

  /** `op/3`, in the current module unless the names are qualified. Gives what it has declared. */
  declare(priority: Term, type: Term, target: Term): Operator[] {
    const [outer, written] = stripModule(this.current.name, target, deref);
    const { items, tail } = isStruct(written, CONS, 2) ? splitList(written) : { items: [written], tail: undefined };
    const owned = items.map((item) => stripModule(outer, item, deref));
    const plain = owned.map(([, name]) => name);
    const { operators, dialect } = this.names.world;
    const unqualified = tail === undefined ? plain[0] : list(plain, tail);
    // On a copy, which checks the arguments. ISO allows no module among them.
    declareOperator(operators.clone(), priority, type, dialect === "iso" ? target : unqualified);
    const declared = plain.map((name) => ({ priority: deref(priority), type: deref(type), name }) as Operator);
    for (const [i, operator] of declared.entries()) this.add(this.names.module(owned[i][0]), operator);
    return declared;
  }

  /** With no dialect, an operator that takes no other's place is everyone's, as it was when there were no modules. */
  add(module: Module, operator: Operator): void {
    const { world, user, system, isStrict } = this.names;
    const { priority, type, name } = operator;
    this.uncover();
    const isNew = !isStrict && world.operators.counterpart(operator) === undefined;
    if (module === user || module === system || isNew) world.operators.define(priority, type, name);
    if (module !== user && module !== system) module.operators.push(operator);
    this.cover();
  }

  private cover(): void {
    const { operators } = this.names.world;
    for (const operator of this.current.operators) {
      const { priority, type, name } = operator;
      this.hidden.push(operators.counterpart(operator) ?? { priority: 0, type, name });
      operators.define(priority, type, name);
    }
  }

  private uncover(): void {
    for (const { priority, type, name } of this.hidden.toReversed())
      this.names.world.operators.define(priority, type, name);
    this.hidden = [];
  }
}
