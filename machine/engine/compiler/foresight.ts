import { variablesOf } from "../../terms/rebuild.js";
import { LOOSE, Struct, UNREAD, Var, argsOf, nameOf, type Term } from "../../terms/term.js";
import type { Block } from "./block.js";
import { areNumbers, onIntegersOf } from "./expressions.js";
import { COMPARISONS, typeTestFor, type TypeTest } from "./inline.js";
import { hasRoot } from "./matching.js";
import { testFor, type Rule } from "./rules.js";
import { argumentOf, holdsVar, isVar } from "./shapes.js";

/** What the arguments tell of a rule's first goal before its head is unified. Both may be false. */
export interface Guard {
  readonly holds: string;
  readonly fails: string;
  /** If either is true, these are integers. */
  readonly operands: readonly Term[];
}

/** For a rule that starts by comparing integers or variables of its head, or by testing the type of one. The code emitted neither binds nor looks. */
export function foreseeGuard(block: Block, { head, body: [first] }: Rule): Guard | undefined {
  if (first?.kind !== "call") return undefined;
  // What the head wakes comes before the test, and may write or throw.
  if (block.unit.world.mayWake && !bindsNothing(head)) return undefined;
  const code = testFor(first.goal, block.unit.world);
  const typeTest = code && typeTestFor(first.goal, block.unit.world);
  if (typeTest !== undefined) return foreseeType(block, typeTest, head.indexOf(argsOf(first.goal)[0]));
  const operator = COMPARISONS.get((code && onIntegersOf(code))?.comparison ?? nameOf(first.goal));
  const operands = argsOf(first.goal);
  if (operator === undefined || operands.length !== 2) return undefined;
  const places = operands.map((operand) => placeOf(block, head, operand));
  if (places.includes(undefined)) return undefined;
  const [x, y] = places.map((place, i) => {
    if (typeof operands[i] === "number") return place!;
    if (block.sights.has(place!)) return place!;
    const value = block.temporary(place!);
    block.emit(`if (typeof ${value} !== "number") ${value} = ${value}.ref;`);
    return value;
  });
  const comparison = `(${x} ${operator} ${y})`;
  return { holds: `${areNumbers(x, y)} && ${comparison}`, fails: `${areNumbers(x, y)} && !${comparison}`, operands };
}

function bindsNothing(head: readonly Term[]): boolean {
  return head.every((pattern, i) => pattern instanceof Var && head.indexOf(pattern) === i);
}

/** An argument that is bound keeps its type, whatever the head does. */
function foreseeType(block: Block, test: TypeTest, position: number): Guard | undefined {
  if (position < 0) return undefined;
  const value = block.peek(block.temporary(`a${position}`));
  return {
    holds: `!${isVar(value)} && (${test(value)})`,
    fails: `!${isVar(value)} && !(${test(value)})`,
    operands: [],
  };
}

/** An expression for the part of the arguments that the operand would be unified with. */
function placeOf(block: Block, head: readonly Term[], operand: Term): string | undefined {
  if (typeof operand === "number") return block.unit.constant(operand);
  if (!(operand instanceof Var)) return undefined;
  for (const [i, pattern] of head.entries()) {
    if (pattern === operand) return `a${i}`;
    if (pattern instanceof Struct && pattern.args.includes(operand))
      return `${hasRoot(block, `a${i}`, pattern)} ? ${argumentOf(`a${i}`, pattern.arity, pattern.args.indexOf(operand))} : ""`;
  }
  return undefined;
}

/**
 * A condition under which the head is sure to unify with arguments that have passed its filter: all
 * are only taken apart, except for one output. `integers` are the variables known to hold no other.
 */
export function headSucceeds(block: Block, head: readonly Term[], integers: readonly Term[]): string {
  const seen = new Set<Term>();
  const isNew = (term: Term): boolean => term instanceof Var && !seen.has(term) && Boolean(seen.add(term));
  const inputs: number[] = [];
  const outputs: { position: number; mayCycle: boolean }[] = [];
  for (const [position, pattern] of head.entries()) {
    if (isNew(pattern)) continue;
    const variables = variablesOf(pattern);
    const mayCycle = variables.some((variable) => seen.has(variable) && !integers.includes(variable));
    if (pattern instanceof Struct ? pattern.args.every(isNew) : typeof pattern !== "object") inputs.push(position);
    else outputs.push({ position, mayCycle });
    for (const variable of variables) seen.add(variable);
  }
  if (outputs.length > 1) return "false";
  // A pattern of new variables cannot fail in either direction.
  if (outputs.length === 0) inputs.pop();
  const conditions = inputs.map((position) => `!${isVar(`a${position}`)}`);
  for (const { position, mayCycle } of outputs) {
    const output = `a${position}`;
    const wasVariable = block.sights.has(output) ? isVar(output) : holdsVar(output);
    conditions.push(`${wasVariable} && ${output}.ref === undefined && ${output}.mode !== ${UNREAD}`);
    const apart = head.flatMap((_, i) => (i === position ? [] : [` && ${output} !== a${i}`])).join("");
    if (mayCycle) conditions.push(`(${output}.mode === ${LOOSE}${apart} || !m.flags.occursCheck)`);
  }
  return conditions.join(" && ") || "true";
}
