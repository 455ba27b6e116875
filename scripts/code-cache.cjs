// node scripts/code-cache.cjs SCRIPT
//
// Runs the bundled command once and saves V8's code cache of one script, which then holds the functions that such a run needs.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { basename, dirname, join } = require("node:path");
const { Script } = require("node:vm");

const GOAL = "@p(X), X := 2, findall(Y, (member(Z, [1, 2]), Y is Z * X), Ys), length(Ys, N), N > 1, write(Ys), nl";

/** In the order of the scripts' numbers. */
const TRIALS = {
  "bundle.js": ["run", "examples/first.pl", "-g", GOAL],
  "bundle-libraries.js": ["run", "-g", "use_module(library(clpfd)), call(#=, X, 1 + 2)"],
  "bundle-commands.js": ["watch", "-g", "@(Y is X + 1)", "--set", "X := 1"],
};

const target = process.argv[2];
const parts = [];

function runPart(index) {
  if (index > 0 && basename(target) === "bundle.js") throw new Error("A plain run must need only the first script.");
  const filename = join(dirname(target), Object.keys(TRIALS)[index]);
  const source = readFileSync(filename, "utf8");
  const part = (parts[index] = { filename, source, script: new Script(source, { filename }) });
  const fromPart = (other, number) => (parts[other] ?? runPart(other)).offer(number);
  part.script.runInThisContext()(createRequire(filename), dirname(filename), fromPart, (offer) => (part.offer = offer));
  return part;
}

process.argv.splice(2, Infinity, ...TRIALS[basename(target)]);
process.on("exit", () => {
  const { source, script } = parts.find(({ filename }) => filename === target);
  const [digestLine, data] = [Buffer.from(source.slice(0, source.indexOf("\n") + 1)), script.createCachedData()];
  // The second copy lets hosts/cli/start-bundled.cts notice damage.
  writeFileSync(`${target}.cache`, Buffer.concat([digestLine, data, data]));
});
runPart(0);
