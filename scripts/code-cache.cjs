// node scripts/code-cache.cjs BUNDLE
//
// Runs the bundled command once and saves V8's code cache, which then holds the functions that a run needs.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

const GOAL = "@p(X), X := 2, findall(Y, (member(Z, [1, 2]), Y is Z * X), Ys), length(Ys, N), N > 1, write(Ys), nl";

const bundle = process.argv[2];
const source = readFileSync(bundle, "utf8");
const script = new Script(source, { filename: bundle });
const digestLine = Buffer.from(source.slice(0, source.indexOf("\n") + 1));

process.argv.splice(2, Infinity, "run", "examples/first.pl", "-g", GOAL);
process.on("exit", () => {
  // The second copy lets hosts/cli/start-bundled.cts notice damage.
  const data = script.createCachedData();
  writeFileSync(`${bundle}.cache`, Buffer.concat([digestLine, data, data]));
});
script.runInThisContext()(createRequire(bundle), dirname(bundle));
