// Each schema stands alone: it tests its own premise, and changes nothing where that fails.
import { Transition } from "../../machine/state/draft.js";
import type { Label } from "../../machine/state/phase.js";
import type { State } from "../../machine/state/state.js";
import type { Kind } from "../../machine/state/subgoal.js";
import type { Rules } from "../../transitions/rules/rules.js";
import type { Schema } from "../../transitions/rules/schema.js";
import type { Law } from "./verdict.js";
import type { Watcher } from "./walk.js";
import { underBoth, watch } from "./watch.js";

export const oneSchemaApplies: Law = underBoth((sample, options) => watch(sample, options, () => onlyOne));

const onlyOne: Watcher = (state, step, { rules }) => {
  const applying = new Map<Label, Transition>();
  for (const [label, outcome] of outcomesIn(state, rules)) {
    if (outcome instanceof Transition) applying.set(label, outcome);
    else if (!rules.table.definitions.get(label)?.keepsReads) return `${label} does not apply, yet gives another state`;
    else if (!differInReadsAlone(state, outcome)) return `${label} does not apply, yet changes more than the reads`;
  }
  if (applying.size !== 1) return `the schemas that apply are [${[...applying.keys()].join(", ")}]`;
  const [[label, transition]] = applying;
  return transition.label === step.label ? undefined : `the schema that applies is ${label}`;
};

/**
 * What each schema gives, unless that is the very state. A bare function has no definition of its own, so the
 * machine tests the kind of subgoal and the `unless` for it, and tells the others when it has declined.
 */
function outcomesIn(state: State, rules: Rules): Map<Label, Transition | State> {
  const subgoal = state.running.continuation.goals.head;
  const declined: Label[] = [];
  const unobserved = { ...rules, witness: undefined, scribe: undefined, declined };
  const outcomes = new Map<Label, Transition | State>();
  const ask = (label: Label): void => {
    const outcome = (rules.schemas[label] as Schema<Kind>)(state, subgoal, unobserved);
    if (outcome !== state) outcomes.set(label, outcome);
  };
  const applies = (label: Label): boolean => outcomes.get(label) instanceof Transition;

  const labels = Object.keys(rules.schemas);
  const bare = labels.filter((label) => !("definition" in rules.schemas[label]));
  const concerned = bare.filter((label) => rules.table.definitions.get(label)!.on.includes(subgoal.kind));
  for (const label of concerned) ask(label);
  declined.push(...bare.filter((label) => !applies(label)));
  for (const label of labels) if (!bare.includes(label)) ask(label);
  for (const label of concerned) if (rules.table.definitions.get(label)!.unless?.some(applies)) outcomes.delete(label);
  return outcomes;
}

function differInReadsAlone(one: State, other: State): boolean {
  const parts = ({ running, results, board, census }: State): unknown[] => {
    const { goals, subst, unpublished, made } = running.continuation;
    return [running.proof, running.phase, running.choices, goals, subst, unpublished, made, results, board, census];
  };
  const others = parts(other);
  return parts(one).every((part, i) => part === others[i]);
}
