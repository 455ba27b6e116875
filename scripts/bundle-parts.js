// Divides the command's modules among three scripts, so that `run` need load only the first. Each module is in just one.
// Another script that imports it gets a stub, which asks the starter's `fromPart(part, number)` for each name.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** In the order of `PARTS` in hosts/cli/start-bundled.cts. */
export const PARTS = ["bundle.js", "bundle-libraries.js", "bundle-commands.js"];
export const [CORE, LIBRARY_CODE, COMMANDS] = PARTS.keys();

export const MAIN = "hosts/cli/main.js";
export const DEFERRING = "hosts/cli/deferred-libraries.js";
const RUN = "hosts/cli/commands/run.js";
const LIBRARIES = "machine/extensions/libraries/all.js";
/** The one package that more than one script imports. */
const PARSER = "commander";
const STANDARD_TABLE = "actors/lifecycle/standard-table.js";
/** It has no state, and each script has its own copy, so that the first need not hold all that it exports. */
const INDEX = "index.js";

/** A plain run imports these and never uses them. The first script loads one when it calls a function of it. */
const UNUSED_BY_RUN = [
  "actors/lifecycle/chart.js",
  "actors/lifecycle/life-of.js",
  "actors/live/change-text.js",
  "actors/live/open.js",
  "actors/live/report/refusal.js",
  "machine/lint/lint.js",
];

/** A name's number is its module's times this, plus its place among the module's exports. */
const MOST_EXPORTS = 1000;

export class Parts {
  /** For each script, the numbers of the names that others take from it. */
  taken = PARTS.map(() => new Set());

  /** `graph` is esbuild's list of the command's modules, by their paths within `root`. */
  constructor(root, graph) {
    Object.assign(this, { root, graph });
    this.modules = [PARSER, ...Object.keys(graph).sort()];
    this.core = reachedFrom([MAIN, RUN, DEFERRING], graph, new Set([LIBRARIES, STANDARD_TABLE, ...UNUSED_BY_RUN]));
    this.libraries = reachedFrom([LIBRARIES], graph, this.core);
  }

  partOf(path) {
    if (this.core.has(path) || path === PARSER) return CORE;
    return this.libraries.has(path) ? LIBRARY_CODE : COMMANDS;
  }

  /** Within the first script, `import()` gets a stub too. Otherwise esbuild would wrap each module, to evaluate it on demand. */
  isStubbed(path, kind, importer) {
    if (!this.modules.includes(path) || path === INDEX) return false;
    return this.partOf(path) !== importer || (importer === CORE && kind === "dynamic-import");
  }

  /** The first script is built last, since it must know what the others take. So what it takes from them is noted first. */
  async noteDeferred() {
    const imports = [...this.core].flatMap((path) => this.graph[path].imports);
    const deferred = imports.filter(({ path, kind, external }) => !external && this.isStubbed(path, kind, CORE));
    for (const { path } of deferred) this.noteTaken(await this.stub(path, CORE));
  }

  noteTaken(code) {
    for (const [, part, number] of code.matchAll(/\bfromPart\(\s*(\d),\s*([\de]+)\s*\)/g))
      this.taken[part].add(Number(number));
  }

  /** The text of the module that stands for another script's. */
  async stub(path, importer) {
    const first = this.modules.indexOf(path) * MOST_EXPORTS;
    if (path === LIBRARIES && importer === CORE) return this.#deferredLibraries(`fromPart(${LIBRARY_CODE}, ${first})`);
    const part = path === LIBRARIES ? CORE : this.partOf(path);
    const exported = Object.entries(await this.#load(path)).map(([name, value], i) => {
      const taken = `fromPart(${part}, ${first + i})`;
      if (name === "default") return "";
      if (path === STANDARD_TABLE) return `export const ${name} = ${JSON.stringify(value)};`;
      if (importer === CORE && isPlainFunction(value)) return `export const ${name} = (...args) => ${taken}(...args);`;
      return `export const ${name} = /* @__PURE__ */ ${taken};`;
    });
    return exported.join("\n");
  }

  /** The text of a script's entry, which offers what the others take. A command is evaluated only once it is taken. */
  async entry(part) {
    const imports = part === CORE ? [`import "./${MAIN}";`] : [];
    const cases = [];
    for (const number of [...this.taken[part]].sort((a, b) => a - b)) {
      const path = this.modules[Math.floor(number / MOST_EXPORTS)];
      const name = Object.keys(await this.#load(path))[number % MOST_EXPORTS];
      const from = JSON.stringify(path === PARSER ? path : `./${path}`);
      if (part !== COMMANDS) imports.push(`import { ${name} as n${number} } from ${from};`);
      cases.push(`case ${number}: return ${part === COMMANDS ? `require(${from}).${name}` : `n${number}`};`);
    }
    return `${imports.join("\n")}\noffer((number) => { switch (number) { ${cases.join("\n")} } });`;
  }

  async #deferredLibraries(real) {
    const [{ libraries }, { outlineOf }] = await Promise.all([this.#load(LIBRARIES), this.#load(DEFERRING)]);
    const outlines = JSON.stringify(libraries.map(outlineOf));
    return `import { deferred } from "./${DEFERRING}";
      export const libraries = ${outlines}.map((outline, i) => deferred(outline, () => ${real}[i]));`;
  }

  #load(path) {
    return import(path === PARSER ? path : pathToFileURL(join(this.root, path)).href);
  }
}

/** By imports that are not deferred, and without entering the modules of `beyond`. */
function reachedFrom(roots, graph, beyond) {
  const reached = new Set(roots);
  for (const from of reached)
    for (const { path, kind, external } of graph[from].imports)
      if (kind === "import-statement" && !external && !beyond.has(path)) reached.add(path);
  return reached;
}

function isPlainFunction(value) {
  return typeof value === "function" && !String(value).startsWith("class");
}
