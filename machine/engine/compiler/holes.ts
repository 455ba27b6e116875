import { variablesOf } from "../../terms/rebuild.js";
import { ENCLOSED, LOOSE, Struct, Var, argsOf, arityOf, nameOf, type Term } from "../../terms/term.js";
import { nameFor, type Block } from "./block.js";
import { lookFiltered, match, matchStruct } from "./matching.js";
import { variablesIn, type Predicate, type Rule } from "./rules.js";
import { setting } from "./shapes.js";

/**
 * A variable that a rule only hands from an argument to the same argument of its recursive call, as
 * `append/3` does with the tail of its output. If the output began as a loose variable, nothing but the
 * loop can reach the hole. So filling it needs no occurs check, and the new cell can take the variable's
 * place in the last one, which frees the variable to be the next hole. While argument N is such a
 * hole, it is argument `slotN` of `cellN`. At other times `cellN` is undefined.
 */
export function holeAt({ head, body }: Rule, position: number, name: string): Var | undefined {
  const pattern = head[position];
  for (const goal of body) {
    if (goal.kind !== "call" || nameOf(goal.goal) !== name || arityOf(goal.goal) !== head.length) continue;
    const args = argsOf(goal.goal);
    const hole = args[position];
    const parts = pattern instanceof Struct ? pattern.args : [pattern];
    if (!(hole instanceof Var) || parts.length > 3 || !parts.includes(hole)) return undefined;
    const others: Term[] = [
      ...parts.toSpliced(parts.indexOf(hole), 1),
      ...head.toSpliced(position, 1),
      ...args.toSpliced(position, 1),
      ...body.filter((other) => other !== goal).flatMap(variablesIn),
    ];
    return others.some((term) => variablesOf(term).includes(hole)) ? undefined : hole;
  }
  return undefined;
}

/** The arguments in which some rule may build a cell around a hole. */
export function holePositions({ id, arity, rules }: Predicate, name: string): number[] {
  const builds = (rule: Rule, i: number): boolean => rule.head[i] instanceof Struct && Boolean(holeAt(rule, i, name));
  return Array.from({ length: arity }, (_, i) => i).filter((i) => id === 0 && rules.some((rule) => builds(rule, i)));
}

/** Unifies a head's argument, and notes in the block how the loop is to keep track of its hole. */
export function matchWithHole(
  block: Block,
  head: readonly Term[],
  position: number,
  hole: Var,
  isFiltered: boolean,
): void {
  const pattern = head[position];
  const [cell, slot] = [`cell${position}`, `slot${position}`];
  if (!(pattern instanceof Struct)) {
    block.holes.set(position, { hole, advance: "" });
    return match(block, pattern, `a${position}`, "anything");
  }
  const term = isFiltered ? lookFiltered(block, pattern, `a${position}`) : block.looked(`a${position}`);
  const next = block.temporary("undefined");
  block.holes.set(position, { hole, advance: `${cell} = ${next}; ${slot} = ${pattern.args.indexOf(hole)};` });
  matchStruct(block, pattern, term, isFiltered, 0, (occursCheck) => {
    // A choice point younger than the variable may want it back, unbound.
    const reuses = block.temporary(`${cell} !== undefined && ${term}.id >= m.boundary`);
    const parts = pattern.args.map((arg) => {
      if (arg !== hole) return block.build(arg, true);
      block.introduce(hole, `${reuses} ? (${term}.id = m.clock++, ${term}) : newVar(m, ${ENCLOSED})`, "enclosed");
      return nameFor(hole);
    });
    const built = block.temporary(block.buildFrom(pattern.name, parts));
    const apart = head.flatMap((_, i) => (i === position ? [] : [` && ${term} !== a${i}`])).join("");
    block.emit(`if (${cell} !== undefined || ${term}.mode === ${LOOSE}${apart}) ${next} = ${built};`);
    block.emit(`else {\n${occursCheck}}`);
    block.emit(
      `if (${reuses}) { if (${slot} === 1) ${cell}.second = ${built}; else if (${slot} === 0) ${cell}.first = ${built}; else ${cell}.last = ${built}; }\nelse ${setting(term, built)}`,
    );
  });
}
