// Type inference over one rule.
import type { World } from "../../../machine/program/world.js";
import type { Place } from "../../../machine/syntax/reader.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import { conjuncts } from "../../../machine/terms/conjunction.js";
import { Var, argsOf, isCallable, isStruct, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { Fault, MOST_NESTED, actionsOf, type Action, type Piece, type Rule } from "../rule.js";
import { branchesOf, comparesTerms, goalPositions, isComparison, roleOf } from "./expressions.js";
import { CONSTANTS } from "./numeric.js";
import { Type, kindOf, nameWithArity, type Signatures } from "./types.js";

const DECLARED = { int: "number", real: "number", bool: "symbol", symbol: "symbol", term: undefined } as const;

/** Throws a `Fault` at the first place where the rule disagrees with itself, or with the rules before it. */
export class Inference {
  private readonly types: Type[];
  /** False where Prolog's freedom holds: a variable may be a number in one solution and a symbol in the next. */
  private isTyped = true;
  /** Inside `=>` and `catch/3`, a goal may call what nothing defines. */
  private mayBeUndefined = false;
  private place: Place;

  constructor(
    private readonly rule: Rule,
    private readonly world: World,
    private readonly signatures: Signatures,
  ) {
    this.types = rule.variables.map(({ type }) => new Type(type && DECLARED[type]));
    this.place = rule.place;
  }

  run(): void {
    const { events, condition, postcondition } = this.rule;
    for (const piece of [...events, condition]) this.piece(piece);
    for (const action of actionsOf(this.rule)) this.action(action);
    this.piece(postcondition);
  }

  private action(action: Action): void {
    if ("test" in action) this.piece(action.test);
    if ("fact" in action) this.piece(action.fact);
    if (action.kind !== "assign") return;
    this.place = action.place;
    action.targets.forEach((target, i) =>
      this.expect(target, this.types[target.id], this.value(action.values[i], 0), "its value"),
    );
  }

  private piece({ term, place }: Piece): void {
    this.place = place;
    this.goal(term, 0);
  }

  private goal(term: Term, depth: number): void {
    this.limit(depth);
    for (const goal of conjuncts(term)) {
      if (goal instanceof Var && depth > 0) continue;
      if (!isCallable(goal)) throw new Fault(`${this.show(goal)} is not a goal`, this.place);
      const [branches, args] = [branchesOf(goal), argsOf(goal)];
      if (branches !== undefined) for (const branch of branches) this.goal(branch, depth + 1);
      else if (isComparison(goal) || isStruct(goal, "is", 2)) this.numbers(goal, depth);
      else if (isStruct(goal, "=", 2))
        this.expect(args[0], this.value(args[0], depth), this.value(args[1], depth), "the other side of =");
      else if (comparesTerms(goal)) this.untyped(() => args.forEach((side) => this.value(side, depth)));
      else {
        if (!isStruct(goal, "^", 2)) this.call(goal, args.length, (arg) => this.data(arg));
        for (const i of goalPositions(goal, this.world)) this.argument(args[i], nameOf(goal), depth + 1);
      }
    }
  }

  /** A goal that is handed to a built-in. */
  private argument(goal: Term, caller: string, depth: number): void {
    const { mayBeUndefined } = this;
    this.mayBeUndefined ||= caller === "=>" || caller === "catch";
    this.untyped(() => this.goal(goal, depth));
    this.mayBeUndefined = mayBeUndefined;
  }

  private untyped(check: () => void): void {
    const { isTyped } = this;
    this.isTyped = false;
    check();
    this.isTyped = isTyped;
  }

  /** Gives the type of the argument after those written, which is a function's result. */
  private call(goal: Callable, arity: number, typeOf: (arg: Term) => Type): Type {
    const procedure = this.world.find(nameOf(goal), arity);
    const shown = nameWithArity({ name: nameOf(goal), arity });
    if (procedure === undefined && this.mayBeUndefined) return new Type();
    if (procedure === undefined)
      throw new Fault(`nothing defines ${shown}; if its facts arrive later, declare :- dynamic(${shown}).`, this.place);
    const wanted = this.signatures.of(procedure);
    argsOf(goal).forEach((arg, i) => this.expect(arg, typeOf(arg), wanted[i], `argument ${i + 1} of ${shown}`));
    return wanted[argsOf(goal).length];
  }

  private value(term: Term, depth: number): Type {
    this.limit(depth);
    const role = roleOf(term, this.world);
    if (role === "data" || !isCallable(term)) return this.data(term);
    if (role === "arithmetic") return this.numbers(term, depth);
    if (role === "function") return this.call(term, argsOf(term).length + 1, (arg) => this.value(arg, depth + 1));
    for (const arg of argsOf(term)) this.value(arg, depth + 1);
    return this.data(term);
  }

  private numbers(term: Callable, depth: number): Type {
    for (const arg of argsOf(term))
      if (!CONSTANTS.includes(arg))
        this.expect(arg, this.value(arg, depth + 1), new Type("number"), `an operand of ${nameOf(term)}`);
    return new Type("number");
  }

  private data(term: Term): Type {
    return term instanceof Var ? this.types[term.id] : new Type(kindOf(term));
  }

  private expect(term: Term, found: Type, wanted: Type, role: string): void {
    if (!this.isTyped || found.join(wanted)) return;
    throw new Fault(`type error: ${this.show(term)} is a ${found.kind}, but ${role} is a ${wanted.kind}`, this.place);
  }

  private limit(depth: number): void {
    if (depth > MOST_NESTED) throw new Fault(`this is nested more than ${MOST_NESTED} deep`, this.place);
  }

  private show(term: Term): string {
    const variableName = ({ id }: Var): string => this.rule.variables[id].name;
    return writeTerm(term, { operators: this.world.operators, quoted: true, maxDepth: 6, variableName });
  }
}
