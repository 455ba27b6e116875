import { appended } from "../../../machine/collections/arrays.js";
import { insert, members } from "../../../machine/collections/id-set.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import { eachVariable, establish, forgetReads, substituted, withdraw } from "../../../machine/state/board.js";
import type { Draft } from "../../../machine/state/draft.js";
import { predecessorOf, type Result } from "../../../machine/state/state.js";
import { END, SWEEP_ALL, push } from "../../../machine/state/subgoal.js";
import { Binding, FinalizedBinding, type Variable } from "../../../machine/state/variable.js";
import { identical } from "../../../machine/terms/identical.js";
import { isGround, type Term } from "../../../machine/terms/term.js";
import { doubtCycles } from "../../repair/cycles.js";
import { disturb, give, inputBinding } from "../../repair/disturb.js";
import { Afresh, Keep } from "../../repair/keep.js";
import { look, seenFrom } from "../../repair/look.js";
import { Over, overridesAgain } from "../../repair/override.js";
import { Renew } from "../../repair/renew.js";
import { Settle } from "../../repair/settle.js";
import { NO_CONFLICT } from "../../rules/choices.js";
import type { Strategy } from "../../rules/strategy.js";
import { Jump } from "../../search/jump.js";
import { Recall } from "../../search/recall.js";
import { Free, Spare } from "../../search/spare.js";
import { grounds, widen } from "./widen.js";

/** An actor sees what plain Prolog would at that point, and is neutralized when something that it read has changed. */
export const informed: Strategy = {
  name: "informed",
  informed: true,
  schemas: [Over, Keep, Afresh, Settle, Renew, Jump, Recall, Spare, Free],
  // ω binds nothing, so it has nothing to check.
  endOfChange: push(SWEEP_ALL, END.tail),
  peek: (draft, variable) => seenFrom(draft.board, variable, draft.position),
  look,
  seenAt: seenFrom,
  mustOverride: overridesAgain,
  // The actor has seen the others' values already, so it has nothing to check.
  afterAssignment: (rest) => rest,

  published(draft, bindings, rules) {
    for (; bindings !== undefined; bindings = bindings.tail) {
      const binding = bindings.head;
      if (!isGround(binding.value)) rules.witness?.linked(binding);
      if (!restates(draft, binding)) disturb(draft, binding.variable, binding.position);
      doubtCycles(draft, binding, rules);
    }
  },

  /** There is never one, since the actor saw the others' values. Its proof now takes the last one's place. */
  conflict(draft) {
    const predecessor = predecessorOf(draft.proof);
    if (predecessor !== undefined) supersede(draft, predecessor);
    if (draft.position.slot > 1) finalize(draft);
    return NO_CONFLICT;
  },

  /** Those who relied on its overrides wait for its `:=`, which may well say the same again, or else for Settle. */
  neutralized(draft, { proof, continuation }) {
    for (let each = continuation.made; each !== undefined; each = each.tail)
      if (each.head.imposed) withdraw(draft, each.head);
    if (continuation.children === undefined) return;
    const reached = new Set<Variable>();
    for (let each: typeof continuation.built = continuation.children; each !== undefined; each = each.tail)
      doubtSupplies(draft, proof.actor, each.head, reached);
  },

  retired(draft, { continuation, sight }) {
    forgetReads(draft, sight);
    for (let each = continuation.made; each !== undefined; each = each.tail) {
      withdraw(draft, each.head);
      disturb(draft, each.head.variable);
    }
  },

  setInputs(draft, inputs, rest) {
    for (const [variable, value] of inputs) give(draft, variable, value);
    return rest;
  },

  holdsInput: () => false,
  widen,
  grounds,

  touchedBy(proved, replaced) {
    return replaced.reduce(withMade, proved.reduce(withMade, []));
  },

  /** In order, so that the latest override stands. An input stands over them all. */
  restore(draft, inputs, bindings) {
    for (const [variable, value] of inputs) establish(draft, inputBinding(draft, variable, value!));
    for (const binding of bindings)
      if (!binding.imposed || draft.entry(binding.variable).imposed?.maker.id !== OUTSIDE) establish(draft, binding);
  },

  valueIn({ board }, variable) {
    const entry = board.open(variable);
    // In a final state a variable has one binding at most.
    const binding = entry.imposed ?? (entry.bindings as Binding | undefined);
    return binding?.final?.value ?? binding?.value;
  },
};

/** Whether the maker's last proof gave the variable this very value. */
function restates(draft: Draft, binding: Binding): boolean {
  const { bindings } = draft.board.open(binding.variable);
  if (bindings === binding) return false;
  return members(bindings).some(
    (old) => old !== binding && old.maker === binding.maker && identical(old.final?.value ?? old.value, binding.value),
  );
}

function supersede(draft: Draft, { continuation, sight }: Result): void {
  forgetReads(draft, sight, draft.sight);
  for (let each = continuation.made; each !== undefined; each = each.tail) {
    const { variable, imposed } = each.head;
    if (imposed) continue;
    withdraw(draft, each.head);
    // Whoever bound it anew has disturbed its readers already, if there was any need.
    const remaining = draft.board.open(variable).bindings;
    const remade = remaining instanceof Binding && remaining.maker === draft.actor;
    if (!remade) disturb(draft, variable, draft.position);
  }
}

/**
 * A list that is built between children runs through variables that are new in every proof. Later actors
 * are given it whole, so that they see the same term when it has the same items.
 */
function finalize(draft: Draft): void {
  for (let each = draft.made; each !== undefined; each = each.tail) {
    const { variable, value, imposed } = each.head;
    const entry = draft.entry(variable);
    if (imposed || isGround(value) || entry.home?.actor === draft.actor) continue;
    const final = { value: substituted(draft, value), from: draft.position };
    if (final.value === value) continue;
    draft.post(variable, entry.withBindings(insert(entry.bindings, new FinalizedBinding(each.head, final))));
    disturb(draft, variable, draft.position);
  }
}

/** A child may be kept without the siblings that came before it, so whatever it got from them is in doubt. */
function doubtSupplies(draft: Draft, parent: Actor, child: Actor, reached: Set<Variable>): void {
  const pending: Variable[] = [];
  const follow = (term: Term): void => eachVariable(term, (variable) => pending.push(variable));
  for (follow(child.goal); pending.length > 0;) {
    const variable = pending.pop()!;
    if (reached.has(variable)) continue;
    const { imposed, bindings } = draft.entry(variable);
    for (const { maker, value } of imposed === undefined ? members(bindings) : [imposed]) {
      if (imposed === undefined && maker.isWithin(child)) continue;
      reached.add(variable);
      if (maker.isWithin(parent)) disturb(draft, variable, undefined, parent);
      follow(value);
    }
  }
}

function withMade(variables: Variable[], { continuation }: Result): Variable[] {
  for (let each = continuation.made; each !== undefined; each = each.tail)
    if (each.head.variable !== variables.at(-1)) variables = appended(variables, each.head.variable);
  return variables;
}
