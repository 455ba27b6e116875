import type { Diagnostic } from "../../../machine/errors.js";
import { errorAt } from "../../../machine/loader/diagnostics.js";
import type { World } from "../../../machine/program/world.js";
import { argsOf, nameOf, type Callable } from "../../../machine/terms/term.js";
import { Fault, actionsOf, isFactual, type Piece, type Rule } from "../rule.js";
import { isStatistic } from "../run/scheduler.js";
import { Flow } from "./flow.js";
import { Inference } from "./infer.js";
import { Signatures, Type, nameWithArity } from "./types.js";

/** The library defines these, and a program may take their names. But a rule that has one means the connective. */
const CONNECTIVES = ["forall/2", "exists/2", "=>/2", "&/2", "|/2", ":-/2", ":/2", "not/1", "once/1", "dif/2"];

function writtenBy(rule: Rule): Piece<Callable>[] {
  const consumed = rule.events.filter(({ kept }) => rule.consuming && !kept);
  const edited = actionsOf(rule).flatMap((action) => ("fact" in action ? [action.fact] : []));
  return [...consumed, ...edited, ...(isFactual(rule.postcondition.term) ? [rule.postcondition] : [])];
}

/** Makes the predicates that the rules match, add or remove into those of the memory. */
export function declareFacts(rules: readonly Rule[], world: World, errors: Diagnostic[]): void {
  for (const rule of rules)
    reporting(rule, errors, () => {
      const written = writtenBy(rule);
      for (const piece of new Set([...rule.events, ...written])) {
        const [name, arity] = [nameOf(piece.term), argsOf(piece.term).length];
        const found = world.find(name, arity);
        const shown = nameWithArity({ name, arity });
        if (found?.origin !== "user" && CONNECTIVES.includes(`${name}/${arity}`))
          throw new Fault(`${shown} is no fact of the memory; test it after |`, piece.place);
        if (found !== undefined && isStatistic(found) && written.includes(piece))
          throw new Fault(`only the scheduler changes ${shown}; to keep an event, write ? after it`, piece.place);
        if (found === undefined || found.origin === "library") world.declareDynamic(name, arity);
        else if (!found.dynamic) throw new Fault(`${shown} is no fact of the memory; test it after |`, piece.place);
      }
    });
}

/** Checks the rules together, since they share the types of the facts. */
export function checkRules(rules: readonly Rule[], world: World, errors: Diagnostic[]): Signatures {
  const signatures = new Signatures();
  for (const procedure of world.ownProcedures())
    if (isStatistic(procedure)) signatures.of(procedure)[1].join(new Type("number"));
  for (const rule of rules)
    reporting(rule, errors, () => {
      new Flow(rule).run();
      new Inference(rule, world, signatures).run();
    });
  return signatures;
}

function reporting({ file }: Rule, errors: Diagnostic[], check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    errors.push(errorAt(file, error.place, error.message));
  }
}
