// Builds the debugger as a static site. Its script is a classic one with the worker's text inside, because a page
// from file:// may load neither a module nor a worker's file.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { examples } from "./ui-examples.js";
import { lifecycleEdges, schemaRules } from "./ui-rules.js";

const FOR_BROWSERS = {
  bundle: true,
  format: "iife",
  target: "es2023",
  minify: true,
  metafile: true,
  legalComments: "none",
};

/** Writes ui/ in the folder of the compiler's output. */
export async function buildSite(compiled) {
  const site = resolve(compiled, "ui");
  const worker = await build({
    ...FOR_BROWSERS,
    entryPoints: [resolve(compiled, "hosts/ui/worker/main.js")],
    write: false,
  });
  const constants = {
    WORKER_SOURCE: worker.outputFiles[0].text,
    EXAMPLES: examples(),
    SCHEMA_RULES: schemaRules(),
    LIFECYCLE_EDGES: await lifecycleEdges(resolve(compiled)),
  };
  const page = await build({
    ...FOR_BROWSERS,
    entryPoints: ["hosts/ui/page/main.ts"],
    outfile: join(site, "page.js"),
    banner: { js: "// The licences of this script are in LICENSES.txt." },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
  });
  copyFileSync("hosts/ui/page/index.html", join(site, "index.html"));
  writeFileSync(join(site, "LICENSES.txt"), licences([worker, page]));
}

function licences(bundles) {
  const paths = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [".", ...[...folders].sort((a, b) => a.localeCompare(b))].map(licenceIn).join(`\n${"-".repeat(80)}\n\n`);
}

function licenceIn(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
  if (file === undefined) throw new Error(`The page bundles ${name}, which has no licence file.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8")}`;
}
