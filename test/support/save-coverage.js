import { takeCoverage } from "node:v8";

// Mocha kills a worker that is slow to exit, and with it the counts that Node would write then. So each test file
// saves its own.
export const mochaHooks = { afterAll: () => takeCoverage() };
