export { machineChoices } from "./arbitraries/choices.js";
export { pureGoals, purePrograms } from "./arbitraries/programs.js";
export { isInstance } from "./oracle/instance.js";
export { type SldResult, type Solution, solve } from "./oracle/sld.js";
