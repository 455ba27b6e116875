import { Next, Plain } from "../../transitions/control/plain.js";
import { Rec } from "../../transitions/rec.js";
import { informed } from "../../transitions/strategies/informed/strategy.js";
import type { LawOptions } from "../laws/case.js";
import { withoutJumps } from "../laws/widening.js";
import { cyclic, pairwise } from "./consistency.js";
import { forgettingFailures, leaveNeutral, neutralizeInvoker, skipReproof } from "./schemas.js";
import { dropInputs, dropReadsOfExhausted, rememberPlaceOnly } from "./search.js";

export interface BrokenVariant {
  readonly name: string;
  readonly description: string;
  readonly options: LawOptions;
  /** The name of a law that it violates. */
  readonly caughtBy: string;
}

export const brokenVariants: readonly BrokenVariant[] = [
  {
    name: "pairwise-consistency",
    description: "Check compares the values of a variable two at a time, as Definition 1 has it.",
    options: { strategy: pairwise },
    caughtBy: "soundness",
  },
  {
    name: "no-occurs-check",
    description: "Check unifies the actors' values without the occurs check.",
    options: { strategy: cyclic },
    caughtBy: "soundness",
  },
  {
    name: "neutralize-active",
    description: "An actor that disagrees with an active one neutralizes its invoker, where it should fail.",
    options: { schemas: { Check2: neutralizeInvoker } },
    caughtBy: "active-never-neutralized",
  },
  {
    name: "forgetful-back",
    description: "Backtracking does not reinstate the actors that the failed branch neutralized.",
    options: { schemas: { Back2: leaveNeutral } },
    caughtBy: "backtracking-restores",
  },
  {
    name: "missing-reproof",
    description: "A neutralized actor is not proved again.",
    options: { bigSteps: false, schemas: { Succ: skipReproof } },
    caughtBy: "soundness",
  },
  {
    name: "dropped-reads",
    description: "An actor forgets what a subgoal read if that subgoal fails.",
    options: {
      bigSteps: false,
      schemas: { Rec: forgettingFailures(Rec), Plain: forgettingFailures(Plain), Next: forgettingFailures(Next) },
    },
    caughtBy: "informed-contract",
  },
  {
    name: "no-widening",
    description: "A change is refused as soon as the first attempt at it fails.",
    options: { strategy: { ...informed, widen: () => new Set() } },
    caughtBy: "informed-contract",
  },
  {
    name: "hasty-jump",
    description:
      "An actor that runs out of answers hands on no blame, so backtracking jumps past a choice that mattered.",
    options: { schemas: { Redo2: dropReadsOfExhausted } },
    caughtBy: "informed-search",
  },
  {
    name: "careless-memory",
    description: "A failure is recalled at the same place, whatever values the variables have now.",
    options: { schemas: { Redo2: rememberPlaceOnly } },
    caughtBy: "informed-search",
  },
  {
    name: "thin-grounds",
    description: "A refusal leaves out the inputs that were read after the last actor to run out of answers.",
    options: { schemas: { Redo2: dropInputs } },
    caughtBy: "informed-grounds",
  },
  {
    name: "chronological",
    description: "A live goal backtracks in Prolog's order, remembers nothing, and never asks plain Prolog.",
    options: { strategy: withoutJumps(informed) },
    caughtBy: "informed-refusal-cost",
  },
  {
    name: "no-ranks",
    description: "An answer of a table stays as long as it has any derivation, even one that rests on itself.",
    options: { tableRules: { upholds: () => true } },
    caughtBy: "table-rows",
  },
  {
    name: "no-rescue",
    description: "An answer that loses its shortest derivations goes, even if it has a longer one.",
    options: { tableRules: { rescues: () => false } },
    caughtBy: "table-rows",
  },
  {
    name: "no-revival",
    description: "A negation in a table or a view is not tried again when a fact that made it fail is retracted.",
    options: { tableRules: { reconsiders: (edit) => edit === "added" } },
    caughtBy: "table-rows",
  },
];
