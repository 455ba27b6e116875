// A predicate as an arithmetic function: in the clauses that follow, `Y is f(X) + 1` becomes `f(X, V), Y is V + 1`.
import { findFunction } from "../../arithmetic/functions.js";
import { expectIndicator } from "../../builtins/database.js";
import { charge } from "../../effort.js";
import { control, having, test } from "../../engine/builtin.js";
import { callGoal } from "../../engine/interpreter.js";
import type { Extension } from "../../program/extension.js";
import { EFFECTS } from "../../program/reach.js";
import type { World } from "../../program/world.js";
import { rebuild } from "../../terms/rebuild.js";
import type { Supply } from "../../terms/template.js";
import {
  Struct,
  Var,
  argsOf,
  arityOf,
  deref,
  isCallable,
  isStruct,
  nameOf,
  packed,
  setArg,
  shallowCopy,
  struct,
  type Term,
} from "../../terms/term.js";
import { DATA, type Part } from "./part.js";

const COMPARISONS = new Set(["=:=", "=\\=", "<", ">", "=<", ">="]);
/** A clause numbers its variables anew. */
const CLAUSE_VARIABLES: Supply = { newVariable: () => new Var(-1) };

/** An argument of a term that is still being made. */
type Hole = readonly [parent: Struct, index: number];

/** Puts a copy of the term in its place, and gives the copy, whose arguments are to be filled in. */
function opened(hole: Hole, term: Struct): Struct {
  const copy = shallowCopy(term);
  setArg(...hole, copy);
  return copy;
}

function termIn([parent, index]: Hole): Term {
  return parent.arg(index);
}

/** A program has this extension from its first declaration on. */
class DeclaredFunctions implements Extension {
  readonly indicators = new Set<string>();

  constructor(private readonly world: World) {}

  expand(term: Term): Term[] | undefined {
    if (!isStruct(term, ":-", 2)) return undefined;
    return [struct(":-", [term.first, this.rewritten(term.second, CLAUSE_VARIABLES)])];
  }

  rewritten(body: Term, supply: Supply): Term {
    const root = packed("root", [body], false);
    for (const holes: Hole[] = [[root, 0]]; holes.length > 0;) {
      const hole = holes.pop()!;
      const goal = termIn(hole);
      if (!(goal instanceof Struct)) continue;
      const copy = opened(hole, goal);
      if (goal.arity === 2 && (goal.name === "is" || COMPARISONS.has(goal.name))) {
        const expressions = (goal.name === "is" ? [1] : [0, 1]).map((i): Hole => [copy, i]);
        for (const call of this.takeCalls(expressions, supply)) setArg(...hole, struct(",", [call, termIn(hole)]));
      } else for (const i of this.goalsAmong(goal)) holes.push([copy, i]);
    }
    return root.first;
  }

  private goalsAmong({ name, args }: Struct): number[] {
    if (args.length === 2 && (name === "^" || name === ">>")) return [1];
    const called =
      this.world.find(name, args.length)?.origin === "user" ? [] : this.world.goalArguments(name, args.length);
    return args.flatMap((_, i) => (called?.[i] === 0 || called?.[i] === "^" ? [i] : []));
  }

  /** Replaces each declared function by a variable. Gives the goals that bind those, the last to run first. */
  private takeCalls(holes: Hole[], supply: Supply): Term[] {
    const calls: Term[] = [];
    while (holes.length > 0) {
      charge(1);
      const hole = holes.pop()!;
      const term = termIn(hole);
      if (!isCallable(term)) continue;
      if (this.indicators.has(`${nameOf(term)}/${arityOf(term)}`)) {
        const evaluations = argsOf(term).map((arg) => (isCallable(arg) ? [supply.newVariable(), arg] : [arg]));
        const result = supply.newVariable();
        setArg(...hole, result);
        calls.push(struct(nameOf(term), [...evaluations.map(([value]) => value), result]));
        for (const sides of evaluations.filter(({ length }) => length === 2)) {
          const evaluation = packed("is", sides, false);
          calls.push(evaluation);
          holes.push([evaluation, 1]);
        }
      } else if (term instanceof Struct) {
        const copy = opened(hole, term);
        for (let i = 0; i < copy.arity; i++) holes.push([copy, i]);
      }
    }
    return calls;
  }
}

export const arithmeticFunctions: Part = {
  provides: ["arithmetic"],
  calls: { "arithmetic_expression_value/2": [DATA, DATA, 0] },
  builtins: having(EFFECTS, {
    "arithmetic_function/1": test(({ world, runtime }, written) => {
      const { name, arity } = expectIndicator(withoutModule(written));
      runtime.database.checkMayModify(written);
      if (findFunction(name, arity, world.dialect) !== undefined) return true;
      const declared = world.parts.get(DeclaredFunctions);
      declared.indicators.add(`${name}/${arity}`);
      world.use(declared);
      return true;
    }),
    "arithmetic_expression_value/2": control((engine, next, [expression, value]) => {
      const goal = struct("is", [value, rebuild(expression, deref)]);
      return callGoal(engine, next, engine.world.parts.get(DeclaredFunctions).rewritten(goal, engine));
    }),
  }),
};

/** `M:F/N` reads as `M:(F/N)` or as `(M:F)/N`, by the priority of the colon. */
function withoutModule(written: Term): Term {
  const local = (term: Term): Term => (isStruct(term, ":", 2) ? deref(term.second) : term);
  const indicator = local(written);
  return isStruct(indicator, "/", 2) ? struct("/", [local(deref(indicator.first)), indicator.second]) : indicator;
}
