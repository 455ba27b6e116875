// Calls that are errors in ISO Prolog, and that SWI-Prolog answers.
import { builtins } from "../../builtins/all.js";
import { expectIndicator } from "../../builtins/database.js";
import { clausesFrom } from "../../database/clause-table.js";
import { control, having, relation, test, type Builtin, type Builtins, type Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { callNamed } from "../../engine/interpreter.js";
import { INTERNAL } from "../../program/library.js";
import { EFFECTS } from "../../program/reach.js";
import {
  NIL,
  PrologString,
  Struct,
  Var,
  argsOf,
  arityOf,
  deref,
  isCallable,
  isStruct,
  list,
  nameOf,
  type Callable,
  type Term,
} from "../../terms/term.js";
import { isCharacter, isCharacterCode } from "../../builtins/text/text-of.js";
import { splitList } from "../../terms/expect.js";
import { blame } from "../../terms/raised.js";
import { changing, type Adapter } from "../modules/adapters.js";
import { runStandard } from "./standard.js";

const standardArg = builtins["arg/3"] as Builtin & { kind: "test" };

/** The last leaves no choice point. */
function* argumentsOf({ args }: Struct): Generator<Solution, Solution> {
  for (let i = 1; i < args.length; i++) yield [i, undefined, args[i - 1]];
  return [args.length, undefined, args.at(-1)];
}

export const lenientLibrary: string = String.raw`
abolish(Name, Arity) :- abolish(Name/Arity).

% In Prolog, so that the common call, with an index, is compiled as a plain test.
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

/** A meta-interpreter can follow the library's predicates that are written in Prolog, and may ask for a connective's. */
const clause = control((engine, next, args) => {
  const head = deref(args[0]);
  if (isStruct(head, ",", 2) || isStruct(head, ";", 2)) return undefined;
  const procedure = isCallable(head) ? engine.world.find(nameOf(head), arityOf(head)) : undefined;
  if (procedure?.origin !== "library" || procedure.definition?.kind !== "clauses")
    return standardClause.run(engine, next, args);
  const rows = clausesFrom(procedure.clauses.all()).map(({ head: own, body, size }) =>
    engine.fromTemplate({ term: list([body, ...argsOf(own)]), size }),
  );
  return callNamed(engine, next, `${INTERNAL}member`, [list([args[1], ...argsOf(head as Callable)]), list(rows)]);
});

function asCharacter(_: Engine, term: Term): Term {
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
  "atom/1": test((_, term) => typeof term === "string" && term !== NIL),
  "$each_argument/3": relation((_, __, term) => argumentsOf(term as Struct)),
  "clause/2": { ...clause, features: standardClause.features },
  ...having(EFFECTS, {
    "abolish/1": test(abolish),
  }),
};

/** A result that no list can match is a failure. */
const ifListed = changing((_, result) => {
  const { tail } = splitList(result);
  return tail === NIL || tail instanceof Var ? result : undefined;
}, 1);

export const lenientAdapters: Readonly<Record<string, Adapter>> = {
  ...Object.fromEntries(["sort/2", "msort/2", "keysort/2", "term_variables/2"].map((key) => [key, ifListed])),
  "put_char/1": changing(asCharacter),
  "put_char/2": changing(asCharacter, 1),
};
