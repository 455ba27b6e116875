// The goals that a clause or a directive calls, each with the control that surrounds it.
import { hasCut, type Clause } from "../database/clause.js";
import { USER, qualifiedName, splitName } from "../database/qualified.js";
import { standardGoalArguments } from "../program/goal-arguments.js";
import type { Names } from "../program/host.js";
import type { Procedure } from "../program/procedure.js";
import { parameterCount } from "../program/reach.js";
import { showIndicator, type Site } from "../program/sites.js";
import type { World } from "../program/world.js";
import { asIs } from "../terms/rebuild.js";
import { CONS, NIL, Struct, Var, argsOf, isCallable, isStruct, nameOf, struct } from "../terms/term.js";
import type { Atom, Callable, Term } from "../terms/term.js";
import { localName } from "./names.js";

/** A clause, or a directive as a clause of no procedure. */
export interface Passage {
  readonly clause: Clause;
  readonly procedure: Procedure | undefined;
  readonly site: Site | undefined;
  /** From left to right, a meta-call before its goals. */
  readonly calls: Call[];
  /** Its body ends in a cut and a failure. */
  readonly refuses: boolean;
  /** Whether it calls a goal that is known only at run time. */
  callsVariable: boolean;
}

type Scope = Names & Partial<Pick<World, "modulesInUse">>;

interface Control {
  /** What qualifies the goal, where loading has left that to be resolved as it runs. */
  readonly module?: Term;
  /** What commits to the goal, in words. */
  readonly committer?: string;
  /** Only its success matters: it is a condition, or is negated. */
  readonly isTest?: boolean;
  readonly isNegated?: boolean;
  readonly isBranch?: boolean;
  /** It must be the call of a source. */
  readonly isFetched?: boolean;
  /** It runs with clauses that only `=>` knows, such as a page's. */
  readonly isAssuming?: boolean;
}

/** An argument of a term. An atom has no identity, so this is how a goal is told from its like. */
export interface Spot {
  readonly holder: Struct;
  readonly index: number;
}

export interface Call extends Control, Spot {
  readonly passage: Passage;
  readonly name: Atom;
  /** With the arguments that a meta-call adds. */
  readonly arity: number;
  readonly args: readonly Term[];
  /** Those of `args` that are no goals. */
  readonly data: readonly Term[];
  /** Whether it adds arguments to a goal that it is given. */
  readonly hasClosure: boolean;
  readonly procedure: Procedure | undefined;
}

/** The predicates with goal arguments that leave those goals their alternatives. All others commit to them. */
const TRANSPARENT = /^(call\/|maplist|foldl|scanl|phrase|map_|initialization|@|:|partition\/5)/;
const NEGATING = new Set(["\\+", "not", "tnot", "forall"]);
const NEGATED: Control = { isTest: true, isNegated: true };

export function readPassage(world: Scope, clause: Clause, procedure?: Procedure, site?: Site): Passage {
  const passage: Passage = { clause, procedure, site, calls: [], refuses: refuses(clause.body), callsVariable: false };
  const pending: [Spot, number, Control][] = [[{ holder: struct(":-", [clause.body]), index: 0 }, 0, {}]];
  while (pending.length > 0) {
    const [spot, extra, control] = pending.pop()!;
    const goal = spot.holder.arg(spot.index);
    const { module = USER } = control;
    if (goal instanceof Var || module instanceof Var) passage.callsVariable = true;
    if (!isCallable(goal) || goal === "true" || typeof module !== "string") continue;
    const parts: typeof pending = [];
    const follow: Follow = (holder, index, added, more) =>
      parts.push([{ holder, index }, added, { ...control, ...more }]);
    if (!followControl(goal, extra, follow)) {
      const args = argsOf(goal);
      const arity = args.length + extra;
      const { name, procedure } = resolve(world, module, nameOf(goal), arity);
      if (procedure !== undefined && procedure.origin !== "user" && goal instanceof Struct)
        followArguments(goal, procedure, follow, world);
      const data = args.filter((_, i) => !parts.some(([{ index }]) => index === i));
      const hasClosure = parts.some(([, added]) => added > 0);
      passage.calls.push({ ...control, ...spot, passage, name, arity, args, data, hasClosure, procedure });
    }
    for (const part of parts.reverse()) pending.push(part);
  }
  return passage;
}

function resolve(world: Scope, module: Atom, name: Atom, arity: number): Pick<Call, "name" | "procedure"> {
  const modules = module === USER || splitName(name) !== undefined ? undefined : world.modulesInUse;
  const procedure = modules === undefined ? world.find(name, arity) : modules.find(module, name, arity);
  if (procedure === undefined) return { name: modules === undefined ? name : qualifiedName(module, name), procedure };
  return { name: procedure.origin === "user" ? procedure.name : localName(name), procedure };
}

type Follow = (holder: Struct, index: number, extra: number, more?: Control) => void;

/** False if the goal is no control construct. In a grammar body, the added arguments pass through those. */
function followControl(goal: Callable, extra: number, follow: Follow): boolean {
  if (extra > 0 && (goal === NIL || goal === "!" || goal === "{}" || isStruct(goal, CONS, 2))) return true;
  if (!(goal instanceof Struct)) return false;
  if (isStruct(goal, ",", 2)) followConjunction(goal, extra, follow);
  else if (isStruct(goal, ";", 2)) for (const index of [0, 1]) follow(goal, index, extra, { isBranch: true });
  else if (isStruct(goal, "->", 2) || isStruct(goal, "*->", 2)) {
    follow(goal, 0, extra, { committer: "a condition", isTest: true, ...(fails(goal.second) && NEGATED) });
    follow(goal, 1, extra, { isBranch: true });
  } else if (isStruct(goal, "\\+", 1)) follow(goal, 0, extra, { committer: "\\+", ...NEGATED });
  else if (isStruct(goal, ":", 2)) follow(goal, 1, extra, { module: goal.first });
  else if (extra === 0 && isStruct(goal, "^", 2)) follow(goal, 1, extra);
  else if (isStruct(goal, ">>", 2)) follow(goal, 1, Math.max(0, extra - parameterCount(goal.first, asIs)));
  else if (extra > 0 && isStruct(goal, "{}", 1)) follow(goal, 0, 0);
  else return false;
  return true;
}

function followConjunction(root: Struct, extra: number, follow: Follow): void {
  const spots: Spot[] = [];
  for (let holder: Term = root; isStruct(holder, ",", 2); holder = holder.second) {
    spots.push({ holder, index: 0 });
    if (!isStruct(holder.second, ",", 2)) spots.push({ holder, index: 1 });
  }
  const lastCut = spots.findLastIndex(({ holder, index }) => hasCut(holder.arg(index)));
  const beforeCut = { committer: "a cut", ...(refuses(root) && NEGATED) };
  spots.forEach(({ holder, index }, i) => follow(holder, index, extra, i < lastCut ? beforeCut : {}));
}

function refuses(body: Term): boolean {
  let cuts = false;
  for (; isStruct(body, ",", 2); body = body.second) cuts ||= body.first === "!";
  return cuts && fails(body);
}

function fails(body: Term): boolean {
  while (isStruct(body, ",", 2)) body = body.second;
  return body === "fail" || body === "false";
}

function followArguments(goal: Struct, procedure: Procedure, follow: Follow, world: Names): void {
  const [{ name, arity }, { args }] = [procedure, goal];
  if (isStruct(goal, "=>", 2)) return follow(goal, 1, 0, isUnforeseeable(args[0]) ? { isAssuming: true } : {});
  if (isStruct(goal, "exists", 2)) return follow(goal, 1, 0);
  if (isStruct(goal, "source_status", 2)) return follow(goal, 0, 0, { isFetched: true });
  const shown = `${name}/${arity}`;
  const isKnown = standardGoalArguments(name, arity) !== undefined;
  for (const [index, added] of world.goalArguments(name, arity)?.entries() ?? []) {
    if (added === undefined || index >= args.length) continue;
    const commits = isKnown && !TRANSPARENT.test(shown) && !(name === "catch" && index === 2);
    const more = {
      ...(commits && { committer: showIndicator(name, arity) }),
      ...(NEGATING.has(name) && NEGATED),
    };
    follow(goal, index, added === "^" ? 0 : added, more);
  }
}

function isUnforeseeable(assumption: Term): boolean {
  return assumption instanceof Var || isStruct(assumption, "mod", 1);
}
