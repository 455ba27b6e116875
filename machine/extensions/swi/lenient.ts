// Calls that are errors in ISO Prolog, and that SWI-Prolog answers.
import { builtins } from "../../builtins/all.js";
import { expectIndicator } from "../../builtins/database.js";
import { clausesFrom } from "../../database/clause-table.js";
import { control, having, relation, test, type Builtin, type Builtins, type Solution } from "../../engine/builtin.js";
import { isHarmless } from "../../engine/compiler/harmless.js";
import type { Engine } from "../../engine/engine.js";
import { callNamed } from "../../engine/interpreter.js";
import { INTERNAL } from "../../program/library.js";
import { EFFECTS } from "../../program/reach.js";
import {
  PrologString,
  Struct,
  argsOf,
  deref,
  isCallable,
  list,
  nameOf,
  struct,
  type Callable,
  type Term,
} from "../../terms/term.js";
import { isCharacter, isCharacterCode } from "../../builtins/text/text-of.js";
import { blame } from "../../terms/raised.js";
import { adapted, runStandard } from "./adapt.js";

const standardArg = builtins["arg/3"] as Builtin & { kind: "test" };

/** The last leaves no choice point. */
function* argumentsOf({ args }: Struct): Generator<Solution, Solution> {
  for (let i = 1; i < args.length; i++) yield [i, undefined, args[i - 1]];
  return [args.length, undefined, args.at(-1)];
}

/** In Prolog, so that the common call, with an index, is compiled as a plain test. */
export const lenientLibrary: string = String.raw`
arg(N, Term, Argument) :-
    ( var(N), compound(Term) -> '$each_argument'(N, Term, Argument) ; '$argument'(N, Term, Argument) ).
`;

/** A static predicate can be abolished too. */
function abolish(engine: Engine, target: Term): boolean {
  const { name, arity } = expectIndicator(target);
  const procedure = engine.world.find(name, arity);
  if (procedure?.origin !== "user" || procedure.dynamic) return runStandard("abolish/1", engine, target);
  engine.runtime.database.checkMayModify(procedure.indicator);
  engine.world.abolish(procedure);
  return true;
}

const standardClause = builtins["clause/2"] as Builtin & { kind: "control" };

/** A meta-interpreter can follow those of the library's predicates that only unify, such as `append/3`. */
const clause = control((engine, next, args) => {
  const head = deref(args[0]);
  const procedure = isCallable(head) ? engine.world.find(nameOf(head), argsOf(head).length) : undefined;
  if (procedure?.origin !== "library" || !isHarmless(procedure, engine.world))
    return standardClause.run(engine, next, args);
  const rows = clausesFrom(procedure.clauses.all()).map(({ head: own, body, size }) =>
    engine.fromTemplate({ term: list([body, ...argsOf(own)]), size }),
  );
  return callNamed(engine, next, `${INTERNAL}member`, [list([args[1], ...argsOf(head as Callable)]), list(rows)]);
});

function asCharacter(term: Term): Term {
  const text = term instanceof PrologString ? term.text : isCharacterCode(term) ? String.fromCodePoint(term) : term;
  return isCharacter(text) ? text : term;
}

export const lenientBuiltins: Builtins = {
  "$argument/3": test((engine, index, term, found) => {
    try {
      return standardArg.run(engine, index, term, found);
    } catch (error) {
      throw blame(error, "arg", 3);
    }
  }),
  "$each_argument/3": relation((_, __, term) => argumentsOf(term as Struct)),
  "clause/2": { ...clause, features: standardClause.features },
  ...having(EFFECTS, {
    "abolish/1": test(abolish),
    "abolish/2": test((engine, name, arity) => abolish(engine, struct("/", [name, arity]))),
  }),
  ...adapted(["put_char/1", "put_char/2"], (args) => args.with(-1, asCharacter(args.at(-1)!))),
};
