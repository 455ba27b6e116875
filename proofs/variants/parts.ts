// What it takes to write a schema, a strategy or a choice policy.
export { type Draft, Transition } from "../../machine/state/draft.js";
export { type List, cons, prepend, toArray } from "../../machine/collections/list.js";
export { FAILING, type Goals, type Kind, type Subgoal, push } from "../../machine/state/subgoal.js";
export { type Choices, type Conflict, NO_CONFLICT, oldestFirst } from "../../transitions/rules/choices.js";
export { informed } from "../../transitions/strategies/informed/strategy.js";
export { paper } from "../../transitions/strategies/paper/strategy.js";
export { retire } from "../../transitions/repair/retire.js";
export { type Rules, announce, draftOf } from "../../transitions/rules/rules.js";
export { type Schema, type SchemaDefinition, defineSchema } from "../../transitions/rules/schema.js";
export type { StrategyVariant as Strategy } from "../../transitions/strategies/choose.js";
export { type Schemas, schemas } from "../../transitions/strategies/catalogue.js";
