// `reprove run` and `reprove watch` for .dl files.
export { run } from "./dl/run.js";
export { watch } from "./dl/watch.js";
