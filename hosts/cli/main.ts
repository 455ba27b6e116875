#!/usr/bin/env node
import { dispatch } from "./dispatch.js";

// No top-level await: the build bundles this file as a script. Until then, the status is Node's own for an
// await that never settles, so a command that is left hanging cannot look like an answer.
process.exitCode = 13;
void dispatch(process.argv.slice(2)).then((status) => (process.exitCode = status));
