// Textbook SLD resolution: leftmost goal, clauses in order, depth first. It is the meaning that the machine
// is held to, so it shares only the term classes and the reader with it, and prefers plainness to speed.
import { Operators } from "../../machine/syntax/operators.js";
import { Reader, readGoal } from "../../machine/syntax/reader.js";
import { type Term, Var, argsOf, isCallable, isStruct, nameOf, struct } from "../../machine/terms/term.js";
import { Substitution, rebuild } from "./substitution.js";

/** The values of a goal's variables, by name. Names that start with `_` are left out. */
export type Solution = Readonly<Record<string, Term>>;

export interface SldResult {
  /** "inconclusive" means that the budget ran out: the solutions hold, but there may be more. */
  readonly status: "complete" | "inconclusive";
  readonly solutions: readonly Solution[];
}

interface Clause {
  readonly head: Term;
  readonly body: Term;
}

type Procedures = ReadonlyMap<string, readonly Clause[]>;

/** The goals that remain, as a list whose tail the branches share. */
type Goals = { readonly first: Term; readonly rest: Goals } | undefined;

/** Every solution of a pure goal, in Prolog's order, with `@G` read as `G` and `:=` as `=`. */
export function solve(programText: string, goalText: string, maxSteps: number = 100_000): SldResult {
  const syntax = { operators: Operators.standard(), doubleQuotes: "codes" } as const;
  const procedures = readProcedures(new Reader(programText, syntax));
  const { term, size, variables } = readGoal(goalText, syntax);
  const shown = [...variables].filter(([name]) => !name.startsWith("_"));

  const bindings = new Substitution();
  const renaming = new Renaming(size);
  const solutions: Solution[] = [];
  const branches: { goals: Goals; mark: number }[] = [{ goals: { first: term, rest: undefined }, mark: 0 }];

  for (let steps = 0; branches.length > 0; steps++) {
    if (steps >= maxSteps) return { status: "inconclusive", solutions };
    const { goals, mark } = branches.pop()!;
    bindings.undo(mark);
    if (goals === undefined) {
      solutions.push(Object.fromEntries(shown.map(([name, variable]) => [name, bindings.resolve(variable)])));
      continue;
    }
    for (const body of alternatives(goals.first, procedures, bindings, renaming).toReversed()) {
      const next = body.reduceRight<Goals>((rest, first) => ({ first, rest }), goals.rest);
      branches.push({ goals: next, mark: bindings.mark() });
    }
  }
  return { status: "complete", solutions };
}

/** The ways to prove a goal, each a list of goals to put in its place. */
function alternatives(written: Term, procedures: Procedures, bindings: Substitution, renaming: Renaming): Term[][] {
  const goal = written instanceof Var ? bindings.resolve(written) : written;
  if (goal === "true") return [[]];
  if (goal === "fail") return [];
  if (isStruct(goal, ",", 2) || isStruct(goal, "@", 1)) return [[...goal.args]];
  if (isStruct(goal, ";", 2)) return goal.args.map((branch) => [branch]);
  if (isStruct(goal, "=", 2) || isStruct(goal, ":=", 2)) return bindings.unify(goal.args[0], goal.args[1]) ? [[]] : [];

  const clauses = procedures.get(keyOf(goal));
  if (clauses === undefined) throw new Error(`the oracle proves pure programs only, and ${keyOf(goal)} is not defined`);
  return clauses.map(({ head, body }) => {
    const rename = renaming.fresh();
    return [struct("=", [goal, rename(head)]), rename(body)];
  });
}

class Renaming {
  constructor(private nextId: number) {}

  /** A function that copies terms, giving each variable the same new one every time. */
  fresh(): (term: Term) => Term {
    const renamed = new Map<Var, Var>();
    return (term) =>
      rebuild(term, (variable) => {
        if (!renamed.has(variable)) renamed.set(variable, new Var(this.nextId++));
        return renamed.get(variable)!;
      });
  }
}

function readProcedures(reader: Reader): Procedures {
  const procedures = new Map<string, Clause[]>();
  for (let read = reader.next(); read !== undefined; read = reader.next()) {
    const [head, body] = isStruct(read.term, ":-", 2) ? read.term.args : [read.term, "true"];
    const key = keyOf(head);
    if (key === ":-/1") throw new Error("the oracle proves pure programs only, and cannot run a directive");
    if (!procedures.has(key)) procedures.set(key, []);
    procedures.get(key)!.push({ head, body });
  }
  return procedures;
}

function keyOf(goal: Term): string {
  if (!isCallable(goal)) throw new Error("the oracle met a goal that is neither an atom nor a compound term");
  return `${nameOf(goal)}/${argsOf(goal).length}`;
}
