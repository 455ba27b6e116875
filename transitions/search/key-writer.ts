// Writes out all that is left to prove, and then the values of some variables, so that two such things can be compared.
import { AS_WRITTEN, deepKey } from "../../machine/database/keys.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import type { Reference, MemoryKey, Token } from "../../machine/state/memory.js";
import type { Position } from "../../machine/state/position.js";
import type { Goals, Subgoal } from "../../machine/state/subgoal.js";
import { Variable } from "../../machine/state/variable.js";
import { identical } from "../../machine/terms/identical.js";
import { lookUp, type Subst } from "../../machine/terms/subst.js";
import { hashOfRoot, mix } from "../../machine/terms/term-set.js";
import { Float, PrologString, Struct, isGround, type Term } from "../../machine/terms/term.js";
import { visibleBinding } from "../repair/look.js";

/** A longer key is given up, so a failure with more than this left to prove is not remembered. */
const MOST_TOKENS = 2 ** 15;

/** Each is followed by a fixed number of tokens or parts, so no key can be read in two ways. */
const [FUNCTOR, NUMBERED, UNBOUND, CHILD] = [{}, {}, {}, {}];

/** What the running actor is about to do: call an actor with this goal, or prove this actor again. */
export type Callee = { readonly goal: Term } | { readonly actor: Actor };

export class KeyWriter {
  /** The variables that have been met, by number, but for those that committed actors know. */
  readonly numbered: Variable[] = [];
  cost = 0;
  private readonly numbers = new Map<Variable, number>();
  /** How many of those the situation has. */
  private inSituation = 0;
  private tokens: Token[] = [];
  private hash = 0;
  /** Whether a kept child may be proved again in part, so that the variables inside it matter by name. */
  private isInsideKept = false;

  /** Values are seen from the position. Variables with ids below `firstId` were there before the change. */
  constructor(
    private readonly draft: Draft,
    private readonly position: Position,
    private readonly firstId: number,
  ) {}

  /** The call, the goals after it, and those of each invoker. `undefined` if they are too many, or out of program order. */
  situation(callee: Callee, after: Goals): MemoryKey | undefined {
    const stack: [Actor | undefined, Goals, Subst][] = [[undefined, after, this.draft.subst]];
    for (let { proof } = this.draft; proof.invoker !== undefined && this.cost++ < MOST_TOKENS;) {
      const waiting = this.draft.resultOf(proof.invoker);
      const { goals, subst } = waiting.continuation;
      // A sweep goes on from the place of the actor that it has called.
      stack.push(
        goals.tail!.head.kind === "restart" ? [proof.actor, goals.tail!.tail!, subst] : [undefined, goals.tail!, subst],
      );
      ({ proof } = waiting);
    }
    this.isInsideKept = stack.some(([, { head }]) => head.kind === "sweep" && head.scope === "kept");
    if ("goal" in callee) this.term(callee.goal, this.draft.subst);
    else stack[0][0] = callee.actor;
    for (const [called, goals, subst] of stack) {
      this.add(called ?? CHILD, called?.id ?? 0);
      if (!this.goals(goals, subst)) return undefined;
    }
    this.inSituation = this.numbered.length;
    return this.finish();
  }

  /** Adds a variable's value to the next key. */
  value(reference: Reference): void {
    const { board, subst } = this.draft;
    const variable = this.variableOf(reference);
    const walk = (part: Term): Term => {
      // What an active actor has bound is frozen into a value, and is no read of whoever looks at that.
      for (part = lookUp(subst, part); part instanceof Variable;) {
        const binding = visibleBinding(board, part, this.position);
        if (binding === undefined || binding.imposed || this.draft.phaseOf(binding.maker) === "proven") break;
        part = lookUp(subst, binding.value);
      }
      return part;
    };
    const own = lookUp(subst, variable);
    const binding = own === variable ? visibleBinding(board, variable, this.position) : undefined;
    if (own === variable && binding === undefined) this.add(UNBOUND, 1);
    else this.write(binding === undefined ? own : (binding.final?.value ?? binding.value), walk);
  }

  /** The values of these variables. `undefined` if one of them is not there to be met. */
  values(references: readonly Reference[]): MemoryKey | undefined {
    while (this.numbered.length > this.inSituation) this.numbers.delete(this.numbered.pop()!);
    const areThere = references.every((each) => this.variableOf(each) !== undefined && (this.value(each), true));
    const key = this.finish();
    return areThere ? key : undefined;
  }

  /** The tokens since the last key. */
  finish(): MemoryKey | undefined {
    const key = { id: this.hash, tokens: this.tokens };
    [this.hash, this.tokens] = [0, []];
    return key.tokens.length < MOST_TOKENS ? key : undefined;
  }

  variableOf(reference: Reference): Variable {
    return typeof reference === "number" ? this.numbered[reference] : reference;
  }

  /** Whether actors that are not being proved can reach the variable. Any other could be renamed. */
  isKnown(variable: Variable): boolean {
    if (variable.id >= this.firstId) return false;
    const home = this.draft.board.get(variable)?.home?.actor;
    return this.isInsideKept || home === undefined || home.id === OUTSIDE || this.draft.phaseOf(home) === "proven";
  }

  /** No cut is pending where there are actors, so each subgoal is either one that the program wrote, or the end of a proof. */
  private goals(first: Goals, subst: Subst): boolean {
    for (let goals: Goals | undefined = first; goals !== undefined; goals = goals.tail)
      for (const pending: Subgoal[] = [goals.head]; pending.length > 0;) {
        const subgoal = pending.pop()!;
        const { kind } = subgoal;
        if (this.tokens.length >= MOST_TOKENS || (kind === "sweep" && subgoal.scope === "backward")) return false;
        this.add(kind === "if" && subgoal.soft ? "*->" : kind, kind.length);
        if (kind === "and" || kind === "or" || kind === "if") pending.push(subgoal.right, subgoal.left);
        if (kind === "if") pending.push(subgoal.condition);
        else if (kind === "unify" || kind === "assign")
          [subgoal.left, subgoal.right].forEach((side) => this.term(side, subst));
        else if ("goal" in subgoal) this.term(subgoal.goal, subst);
      }
    return true;
  }

  private term(root: Term, subst: Subst): void {
    this.write(root, (part) => lookUp(subst, part));
  }

  private write(root: Term, walk: (part: Term) => Term): void {
    for (const pending = [root]; pending.length > 0 && this.tokens.length < MOST_TOKENS;) {
      const term = walk(pending.pop()!);
      if (term instanceof Variable) this.variable(term);
      else if (!(term instanceof Struct) || isGround(term)) this.add(term, hashOfTop(term));
      else {
        this.tokens.push(FUNCTOR, term.name);
        this.add(term.args.length, term.name.length);
        for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
      }
    }
  }

  private variable(variable: Variable): void {
    if (this.isKnown(variable)) return this.add(variable, variable.id);
    if (!this.numbers.has(variable)) this.numbers.set(variable, this.numbered.push(variable) - 1);
    this.tokens.push(NUMBERED);
    this.add(this.numbers.get(variable)!, this.numbers.get(variable)!);
  }

  private add(token: Token, hash: number): void {
    this.tokens.push(token);
    this.hash = mix(this.hash + 1, hash);
    this.cost++;
  }
}

function hashOfTop(term: Term): number {
  return term instanceof Struct ? deepKey(term, AS_WRITTEN)! : hashOfRoot(term);
}

export function isSameKey({ tokens: some }: MemoryKey, { tokens: others }: MemoryKey): boolean {
  const isBoxed = (token: Token): token is Struct | Float | PrologString =>
    token instanceof Struct || token instanceof Float || token instanceof PrologString;
  const isAlike = (a: Token, b: Token): boolean => a === b || (isBoxed(a) && isBoxed(b) && identical(a, b));
  return some.length === others.length && some.every((token, i) => isAlike(token, others[i]));
}
