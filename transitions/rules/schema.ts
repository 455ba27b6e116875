import type { List } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { Transition } from "../../machine/state/draft.js";
import { PHASES, type Label, type Phase } from "../../machine/state/phase.js";
import type { Continuation, Result, State } from "../../machine/state/state.js";
import type { Kind, Subgoal, SubgoalOf } from "../../machine/state/subgoal.js";
import type { Variable } from "../../machine/state/variable.js";
import type { Term } from "../../machine/terms/term.js";
import type { Rules } from "./rules.js";
import type { Strategy } from "./strategy.js";

/**
 * A pure function of the state, given the subgoal at the head of the running actor's list. Where its
 * premise holds it returns a transition. Otherwise it returns the state, and the next schema is tried.
 */
export type Schema<K extends Kind> = (state: State, subgoal: SubgoalOf<K>, rules: Rules) => Transition | State;

export type AnySchema = (state: State, subgoal: never, rules: Rules) => Transition | State;

export type SchemasByLabel = Readonly<Record<Label, AnySchema>>;

/** All that the machine, the statechart and a trace need to know of a schema. */
export type SchemaDefinition<K extends Kind = Kind> = Heading<K> & (Unchanging<K> | KeepingReads<K>);

interface Heading<K extends Kind> {
  readonly label: Label;
  /** The kinds of subgoal that it rewrites. */
  readonly on: readonly K[];
  /** The rest of its premise: that none of these schemas applies. */
  readonly unless?: readonly Label[];
  /** Whether it applies only under a strategy that lists it among its own. */
  readonly optional?: boolean;
  /** Its edges in the lifecycle: for each phase in which an actor may take the step, the phase that follows. */
  readonly edges: { readonly [From in Phase]?: Phase };
  /** What the step did, in words. */
  describe?(step: Narration): string;
  /** Whether `apply` would give a transition. Needed only if finding out by trying would have effects. */
  premise?(state: State, subgoal: SubgoalOf<K>, rules: Rules): boolean;
}

interface Unchanging<K extends Kind> {
  readonly keepsReads?: false;
  /** `undefined` if it does not apply. */
  apply(this: void, state: State, subgoal: SubgoalOf<K>, rules: Rules): Transition | undefined;
}

interface KeepingReads<K extends Kind> {
  readonly keepsReads: true;
  /** If it does not apply, it may give a state that differs only in what has been read, found to hold still, or looked for in the memory. */
  apply(this: void, state: State, subgoal: SubgoalOf<K>, rules: Rules): Transition | State | undefined;
}

/** The makings of one line of a trace. */
export interface Narration {
  readonly before: Continuation;
  /** The result of the actor that moves next. */
  readonly after: Result;
  /** The subgoal that the step rewrote. */
  subject(): string;
  /** The other actor that took part, with its goal. */
  object(): string;
  /** The subgoal that comes next. */
  next(): string;
  /** `, binding X = 1` for the common variables that the moving actor has bound since, or nothing. */
  bindings(since: List<Variable>): string;
  term(term: Term): string;
  names(actors: List<Actor>): string;
}

export type DefinedSchema<K extends Kind = Kind> = Schema<K> & { readonly definition: SchemaDefinition<K> };

/** A defined schema, whatever its kinds of subgoal. */
export type AnyDefinedSchema = AnySchema & { readonly definition: SchemaDefinition };

/** Makes a schema that tests its whole premise, whoever calls it. */
export function defineSchema<K extends Kind>(definition: SchemaDefinition<K>): DefinedSchema<K> {
  checkDefinition(definition);
  const schema: Schema<K> = (state, subgoal, rules) => {
    if (!concerns(definition, subgoal, rules)) return state;
    const noted = pastRivals(definition, state, subgoal, rules);
    const outcome = noted && definition.apply(noted, subgoal, rules);
    return outcome ?? state;
  };
  return Object.assign(schema, { definition });
}

function checkDefinition({ label, on, edges, apply }: SchemaDefinition<Kind>): void {
  if (typeof label !== "string" || !Array.isArray(on) || typeof apply !== "function" || !(edges instanceof Object))
    throw new TypeError("A schema needs a label, a list of kinds as `on`, an object of `edges`, and `apply`.");
  const wrong = Object.entries(edges)
    .flat()
    .find((name) => !PHASES.includes(name as Phase));
  if (wrong !== undefined)
    throw new RangeError(`The edges of ${label} name "${wrong}", which is no phase. There are ${PHASES.join(", ")}.`);
}

export function isOffered({ label, optional }: SchemaDefinition, { schemas }: Strategy): boolean {
  return optional !== true || schemas.some(({ definition }) => definition.label === label);
}

function concerns(definition: SchemaDefinition, { kind }: Subgoal, { strategy }: Rules): boolean {
  // A caller that makes up a subgoal for one schema need not name its kind.
  return (kind === undefined || definition.on.includes(kind)) && isOffered(definition, strategy);
}

/** `undefined` if a schema under `unless` applies. Otherwise the state, with what they read in finding that out. */
function pastRivals(definition: SchemaDefinition, state: State, subgoal: Subgoal, rules: Rules): State | undefined {
  for (const label of rules.table.rivals.get(definition.label) ?? definition.unless ?? []) {
    const rival = rules.table.definitions.get(label)!;
    if (rules.declined?.includes(label) || !concerns(rival, subgoal, rules)) continue;
    const unobserved = { ...rules, witness: undefined, scribe: undefined };
    const outcome = rival.premise ? rival.premise(state, subgoal, unobserved) : rival.apply(state, subgoal, unobserved);
    if (outcome === true || outcome instanceof Transition) return undefined;
    state = outcome || state;
  }
  return state;
}
