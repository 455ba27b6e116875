// Checks that a variable has a value wherever one is needed, and that a logical one is defined once.
import type { Place } from "../../../machine/syntax/reader.js";
import { conjuncts } from "../../../machine/terms/conjunction.js";
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { Var, isStruct, type Struct, type Term } from "../../../machine/terms/term.js";
import { Fault, MOST_NESTED, type Action, type Assignment, type Piece, type Rule } from "../rule.js";
import { branchesOf, comparesTerms, isComparison } from "./expressions.js";
import { isArithmetic, operandsOf } from "./numeric.js";

/** The variables that have a value on every path to a point, and on some path. `undefined` if no path leads there. */
type Known = { readonly surely: ReadonlySet<Var>; readonly maybe: ReadonlySet<Var> } | undefined;

function define(known: Known, variables: readonly Var[]): Known {
  if (known === undefined) return undefined;
  return { surely: new Set([...known.surely, ...variables]), maybe: new Set([...known.maybe, ...variables]) };
}

function merge(a: Known, b: Known): Known {
  if (a === undefined || b === undefined) return a ?? b;
  const surely = new Set([...a.surely].filter((variable) => b.surely.has(variable)));
  return { surely, maybe: new Set([...a.maybe, ...b.maybe]) };
}

/** Which branch of a Prolog disjunction is taken may depend on what the rule goes on to test, so either will do. */
function either(a: Known, b: Known): Known {
  return a === undefined || b === undefined ? (a ?? b) : define(merge(a, b), [...a.surely, ...b.surely]);
}

export class Flow {
  private loops = 0;

  constructor(private readonly rule: Rule) {}

  run(): void {
    const { events, condition, modalities, postcondition } = this.rule;
    const matched = new Set(events.flatMap(({ term }) => variablesOf(term)));
    let known = this.test(condition, { surely: matched, maybe: matched });
    for (const { action } of modalities) known = this.action(action, known);
    this.need(postcondition.term, known, postcondition.place);
  }

  private action(action: Action, known: Known): Known {
    switch (action.kind) {
      case "test":
        return this.test(action.test, known);
      case "assign":
        return this.assign(action, known);
      case "assert":
        this.need(action.fact.term, known, action.fact.place);
        return known;
      case "retract":
        if (this.rule.consuming) return define(known, variablesOf(action.fact.term));
        throw new Fault(
          "a monotonic rule cannot retract; put it under the heading `consuming rules`",
          action.fact.place,
        );
      case "sequence":
        return action.parts.reduce((before, part) => this.action(part, before), known);
      case "choice":
        return action.parts.reduce<Known>((others, part) => merge(others, this.action(part, known)), undefined);
      case "if":
        return merge(this.action(action.yes, this.test(action.test, known)), this.action(action.no, known));
      case "block":
        return this.action(action.body, known);
      default:
        this.loops++;
        this.action(action.body, action.kind === "while" ? this.test(action.test, known) : known);
        this.loops--;
        return known;
    }
  }

  private assign({ targets, values, place }: Assignment, known: Known): Known {
    for (const value of values) this.need(value, known, place);
    for (const target of targets) {
      const { name, type } = this.rule.variables[target.id];
      if (type === undefined && (this.loops > 0 || known?.maybe.has(target)))
        throw new Fault(
          `the logical variable ${name} may be defined twice; assign a local one: int ${name} : ...`,
          place,
        );
    }
    return define(known, targets);
  }

  private test({ term, place }: Piece, known: Known, depth = 0): Known {
    if (depth > MOST_NESTED) throw new Fault(`this is nested more than ${MOST_NESTED} deep`, place);
    const inner = (part: Term, before: Known): Known => this.test({ term: part, place }, before, depth + 1);
    for (const goal of conjuncts(term)) {
      const branches = branchesOf(goal);
      if (branches === undefined) known = this.call(goal, known, place, depth > 0);
      else if (branches.length === 1) inner(branches[0], known);
      else if (isStruct(goal, ";", 2)) known = either(inner(branches[0], known), inner(branches[1], known));
      else known = inner(branches[1], inner(branches[0], known));
    }
    return known;
  }

  private call(goal: Term, known: Known, place: Place, inBranch: boolean): Known {
    if (goal === "fail" || goal === "false" || isStruct(goal, "throw", 1)) return undefined;
    if (isComparison(goal)) this.need(goal, known, place);
    if (isStruct(goal, "is", 2)) this.need(goal.second, known, place);
    if (comparesTerms(goal)) {
      for (const side of goal.args)
        if (isArithmetic(side) && (goal.name === "=" || !this.isPattern(side))) this.need(side, known, place);
      if (goal.name !== "=") return known;
      if (!inBranch && this.missing(goal.first, known)) this.need(goal.second, known, place);
    }
    return define(known, variablesOf(goal));
  }

  /** As `b-N` or `K-_`, which can never be a number. */
  private isPattern(term: Struct): boolean {
    return operandsOf(term).some((operand) =>
      operand instanceof Var ? this.rule.variables[operand.id].name === "_" : typeof operand === "string",
    );
  }

  private missing(term: Term, known: Known): Var | undefined {
    return known && variablesOf(term).find((variable) => !known.surely.has(variable));
  }

  private need(term: Term, known: Known, place: Place): void {
    const missing = this.missing(term, known);
    if (missing !== undefined) throw new Fault(`${this.rule.variables[missing.id].name} may have no value here`, place);
  }
}
