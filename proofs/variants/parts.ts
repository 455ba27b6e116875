// What it takes to write a schema, a strategy or a choice policy.
export { type Draft, Transition } from "../../machine/state/draft.js";
export { type List, cons, prepend, toArray } from "../../machine/state/list.js";
export { FAILING, type Goals, type Kind, type Subgoal, push } from "../../machine/state/subgoal.js";
export { type Choices, type Conflict, NO_CONFLICT, oldestFirst } from "../../transitions/choices.js";
export { informed } from "../../transitions/informed/strategy.js";
export { paper } from "../../transitions/paper/strategy.js";
export { type Rules, type Schema, type Schemas, type Strategy, draftOf } from "../../transitions/rules.js";
export { schemas } from "../../transitions/schemas.js";
