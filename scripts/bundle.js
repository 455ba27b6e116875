// Makes the command start fast: one script in place of some hundred modules, and V8's code cache for it.
// A module behind `import()` is still evaluated only on demand, and so are the packages that it imports.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";

/** Every start needs these. Any other package stays outside, and is loaded with `require`. */
const INLINED = ["commander", "xstate"];

const externalPackages = {
  name: "external-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || INLINED.includes(path.split("/")[0]) ? undefined : { path, external: true },
    );
  },
};

/** These imports would load much of Node at every start, for a function that most runs never call. */
const DEFERRED = [
  { path: "node:child_process", importer: /commander.lib.command\.js$/, name: "spawn" },
  { path: "node:tty", importer: /cli.colour\.js$/, name: "isatty" },
  { path: "node:v8", importer: /cli.options\.js$/, name: "getHeapStatistics" },
];

const deferredBuiltins = {
  name: "deferred-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, importer }) => {
      const deferred = DEFERRED.find((entry) => entry.path === path && entry.importer.test(importer));
      return deferred && { path, namespace: "deferred", pluginData: deferred.name };
    });
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path, pluginData: name }) => ({
      contents: `export const ${name} = (...args) => require("${path}").${name}(...args);`,
    }));
  },
};

/** Each module keeps the `import.meta.url` of its own file in dist/, so it finds the same files bundled or not. */
const moduleUrls = (folder) => ({
  name: "module-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) => {
      const file = JSON.stringify(`/${relative(folder, path)}`);
      const url = `require("node:url").pathToFileURL(bundleFolder + ${file}).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", () => url) };
    });
  },
});

/** Works on the compiler's output, in a folder beside dist/. */
export async function bundleCommand(compiled) {
  const folder = resolve(compiled, "hosts/cli");
  const { outputFiles } = await build({
    entryPoints: [join(folder, "main.js")],
    absWorkingDir: resolve(compiled),
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    target: "node20",
    minify: true,
    lineLimit: 200,
    // A script that comes from the code cache cannot call `import()`.
    supported: { "dynamic-import": false },
    logOverride: { "empty-import-meta": "error" },
    plugins: [deferredBuiltins, externalPackages, moduleUrls(folder)],
  });
  const code = outputFiles[0].text.replace(/^#!.*\n/, "");
  // esbuild escapes all but regular expressions and raw templates. One such character would double the script in memory.
  const [wide] = /.{0,40}\P{ASCII}/u.exec(code) ?? [];
  if (wide !== undefined)
    throw new Error(`The command's bundle must be ASCII. Put this character in a string: ${wide}`);
  const script = `(function (require, bundleFolder) {"use strict";\n${code}})`;
  const bundle = join(folder, "bundle.js");
  writeFileSync(bundle, `// ${createHash("sha256").update(script).digest("hex")}\n${script}`);
  writeFileSync(`${bundle}.LICENSE`, INLINED.map(licenceOf).join("\n"));
  renameSync(join(folder, "start-bundled.cjs"), join(folder, "start.cjs"));
  rmSync(join(folder, "start-bundled.d.cts"));

  const { status } = spawnSync(process.execPath, ["scripts/code-cache.cjs", bundle], {
    stdio: ["ignore", "ignore", 2],
  });
  if (status !== 0) throw new Error("The bundled command failed its first run.");
}

function licenceOf(name) {
  return `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;
}
