import { writeq } from "../../actors/answer.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import type { Diagnostic } from "../../machine/errors.js";
import { loadError } from "../../machine/loader/diagnostics.js";
import type { World } from "../../machine/program/world.js";
import { argsOf, isGround, nameOf, type Callable } from "../../machine/terms/term.js";
import type { CheckedChange } from "./change.js";
import { checkRules, declareFacts } from "./check/check.js";
import { nameWithArity, type Signatures } from "./check/types.js";
import type { Rule } from "./rule.js";
import type { Forward } from "./run/forward.js";
import type { Memory } from "./run/memory.js";
import { isStatistic } from "./run/scheduler.js";

/** Checks the rules and facts that come from outside, and hands them to the forward computation. */
export class Admission {
  constructor(
    private readonly world: World,
    private readonly memory: Memory,
    private readonly forward: Forward,
    private signatures: Signatures,
  ) {}

  admit(transaction: CheckedChange): void {
    const { memory, forward } = this;
    const changesRules = transaction.rules.length + transaction.remove.length > 0;
    if (changesRules) forward.setRules(this.revisedRules(transaction));
    for (const pattern of transaction.retract) {
      this.expectFactual(pattern);
      for (const fact of memory.matching(pattern)) forward.remove(fact);
    }
    if (changesRules)
      for (const procedure of memory.procedures)
        for (const { head } of clausesFrom(procedure.clauses.all())) this.expectFitting(head);
    for (const fact of transaction.assert) {
      this.expectFactual(fact);
      if (!isGround(fact)) throw new TypeError(`${this.show(fact)} holds a variable, and a fact must be ground.`);
      this.expectFitting(fact);
      // A rule may call a part of it.
      this.world.reach.notice(fact);
      forward.add(fact);
    }
  }

  private revisedRules({ rules: written, remove }: CheckedChange): Rule[] {
    const { world, memory, signatures } = this;
    const rules = new Map([...this.forward.rules].map(([label, { rule }]) => [label, rule]));
    for (const label of remove) if (!rules.delete(label)) throw new RangeError(`There is no rule ${label}.`);
    const added = written.map(({ label, file, place, body, consuming }) => {
      // Under no heading, a rule is of the kind that it replaces.
      const rule = {
        ...body,
        label: label!,
        file,
        place,
        consuming: consuming ?? rules.get(label!)?.consuming ?? false,
      };
      // Last, so that a clash of types is blamed on it.
      rules.delete(rule.label);
      rules.set(rule.label, rule);
      return rule;
    });
    const known = new Set(world.ownProcedures());
    memory.transaction.onUndo(() => {
      this.signatures = signatures;
      for (const procedure of world.ownProcedures()) if (!known.has(procedure)) world.abolish(procedure);
    });
    const errors: Diagnostic[] = [];
    declareFacts(added, world, errors);
    if (errors.length === 0) this.signatures = checkRules([...rules.values()], world, errors);
    if (errors.length > 0) throw loadError(errors);
    return [...rules.values()];
  }

  private expectFactual(fact: Callable): void {
    const wanted = { name: nameOf(fact), arity: argsOf(fact).length };
    const procedure = this.world.find(wanted.name, wanted.arity);
    if (!procedure?.dynamic)
      throw new RangeError(`${nameWithArity(wanted)} is no fact of the memory: no rule has it, and it is not dynamic.`);
    if (isStatistic(procedure)) throw new RangeError(`Only the scheduler changes ${nameWithArity(wanted)}.`);
  }

  private expectFitting(fact: Callable): void {
    const misfit = this.signatures.misfit(this.memory.procedureOf(fact), fact);
    if (misfit !== undefined) throw new TypeError(`${this.show(fact)} does not fit the rules: ${misfit}.`);
  }

  private show(fact: Callable): string {
    return writeq(fact, this.world.operators);
  }
}
