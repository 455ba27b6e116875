// The code that unifies a value with a term of a clause.
import { variablesOf } from "../../terms/rebuild.js";
import { Float, LOOSE, PrologString, Struct, Var, isGround, type Term } from "../../terms/term.js";
import { nameFor, type Block, type Knowledge } from "./block.js";
import { argumentOf, isAtom, isCompound, isSimple, isSmallInteger, isVar, setting } from "./shapes.js";

type Pattern = Exclude<Term, Var>;

/** Each level has code to build all below it. So that stays linear in size, what lies deeper is built and then unified. */
const DEEPEST = 6;

/** A small ground term is quicker to compare part by part than to unify with. */
function isSmall(term: Term, levels: number): boolean {
  if (!(term instanceof Struct)) return true;
  return levels > 0 && term.arity <= 3 && term.args.every((arg) => isSmall(arg, levels - 1));
}

/** Unifies the pattern with the value of an expression, of which `knowledge` is sure. */
export function match(block: Block, pattern: Term, value: string, knowledge: Knowledge, depth = 0): void {
  if (pattern instanceof Var && !block.known.has(pattern)) return block.introduce(pattern, value, knowledge);
  if (pattern instanceof Var && knowledge === "number") return matchNumber(block, block.valueOf(pattern), value);
  if (pattern instanceof Var) return matchValues(block, block.valueOf(pattern), block.looked(value));
  if (pattern instanceof Struct && depth === DEEPEST)
    return matchValues(block, block.valueOf(pattern), block.looked(value));
  matchLooked(block, pattern, block.looked(value), false, depth);
}

/** As `match`, for a parameter that was a variable or had the pattern's principal functor when it was last looked at. */
export function matchFiltered(block: Block, pattern: Pattern, parameter: string): void {
  matchLooked(block, pattern, lookFiltered(block, pattern, parameter), true, 0);
}

export function lookFiltered(block: Block, pattern: Pattern, parameter: string): string {
  const term = block.temporary(parameter);
  return block.look(term, `if (!(${mayMatch(block, term, pattern)})) ${block.fail}\n`);
}

function matchLooked(block: Block, pattern: Pattern, term: string, isFiltered: boolean, depth: number): void {
  if (pattern instanceof Struct && (!isGround(pattern) || isSmall(pattern, 2)))
    return matchStruct(block, pattern, term, isFiltered, depth);
  const constant = block.unit.constant(pattern);
  const same = typeof pattern === "object" ? `unify(m, ${term}, ${constant})` : hasRoot(block, term, pattern);
  const binding = `if ${isVar(term)} ${setting(term, constant)}`;
  block.emit(isFiltered && typeof pattern !== "object" ? binding : `${binding} else if (!(${same})) ${block.fail}`);
  block.noteBinding();
}

function matchNumber(block: Block, term: string, number: string): void {
  block.emit(`if ${isVar(term)} ${setting(term, number)}
else if (!(${isSmallInteger(term)} ? ${term} === ${number} : unify(m, ${term}, ${number}))) ${block.fail}`);
  block.noteBinding();
}

/** Unifies two dereferenced values. A binding that needs no occurs check is made on the spot. */
function matchValues(block: Block, x: string, y: string): void {
  const binding = (variable: string, value: string): string =>
    `if (${isVar(variable)} && (${isSimple(value)} || ${isCompound(value)} && ${variable}.mode === ${LOOSE})) ${setting(variable, value)}`;
  block.emit(`${binding(y, x)}
else ${binding(x, y)}
else if (${isSimple(x)} || ${isSimple(y)} ? ${x} !== ${y} : !unifyObjects(m, ${x}, ${y})) ${block.fail}`);
  block.noteBinding();
}

/** `write` may emit its own way to bind `term`, when that is a variable. */
export function matchStruct(
  block: Block,
  pattern: Struct,
  term: string,
  isFiltered: boolean,
  depth: number,
  write?: (occursCheck: string) => void,
): void {
  // A new variable cannot hold the one being bound, so only the older ones need the occurs check.
  const cycles = variablesOf(pattern)
    .filter((variable) => (block.known.get(variable) ?? "number") !== "number")
    .map(nameFor)
    .map((name) => `typeof ${name} === "object" && occursIn(m, ${term}, ${name})`);
  const occursCheck =
    cycles.length === 0 ? "" : `if (${term}.mode !== ${LOOSE} && (${cycles.join(" || ")})) ${block.fail}\n`;
  block.alternatives(
    () => {
      block.emit(`if ${isVar(term)} {`);
      if (write !== undefined) write(occursCheck);
      else block.emit(occursCheck + setting(term, block.build(pattern)));
      block.noteBinding();
    },
    () => {
      block.emit("} else {");
      block.sights.set(term, "bound");
      if (!isFiltered) block.require(hasRoot(block, term, pattern));
      pattern.args.forEach((arg, i) => match(block, arg, argumentOf(term, pattern.arity, i), "enclosed", depth + 1));
      block.emit("}");
    },
  );
}

/** A condition on a name that has its tag: it has the pattern's principal functor. */
export function hasRoot({ unit }: Block, term: string, pattern: Pattern): string {
  if (pattern instanceof Float) return `${term} instanceof Float`;
  if (pattern instanceof PrologString) return `${term}.text === ${unit.constant(pattern.text)}`;
  if (pattern instanceof Struct)
    return `${isCompound(term)} && ${term}.name === ${unit.constant(pattern.name)} && ${term}.arity === ${pattern.arity}`;
  const kind = typeof pattern === "string" ? isAtom(term) : typeof pattern === "number" ? isSmallInteger(term) : "true";
  return `${kind} && ${term} === ${unit.constant(pattern)}`;
}

/** The same, or it is a variable. */
export function mayMatch(block: Block, term: string, pattern: Pattern): string {
  return `${isVar(term)} || ${hasRoot(block, term, pattern)}`;
}
