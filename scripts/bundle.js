// Makes the command start fast: three scripts in place of some hundred modules, and V8's code cache for each.
// A module behind `import()` is still evaluated only on demand, and so are the packages that it imports.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { COMMANDS, CORE, DEFERRING, LIBRARY_CODE, MAIN, PARTS, Parts } from "./bundle-parts.js";

/** Any other package stays outside, and is loaded with `require`. */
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

/** Puts a stub in place of each module that belongs to another script. */
const stubs = (parts, part) => ({
  name: "stubs",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      const module = path.startsWith(".") ? relative(parts.root, join(resolveDir, path)).replaceAll(sep, "/") : path;
      // package.json says that no module has side effects.
      if (module === MAIN) return { path: join(parts.root, MAIN), sideEffects: true };
      return parts.isStubbed(module, kind, part) ? { path: module, namespace: "stub" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "stub" }, async ({ path }) => ({
      contents: await parts.stub(path, part),
      resolveDir: parts.root,
    }));
  },
});

/** Works on the compiler's output, in a folder beside dist/. */
export async function bundleCommand(compiled) {
  const [root, folder] = [resolve(compiled), resolve(compiled, "hosts/cli")];
  const common = { absWorkingDir: root, bundle: true, write: false, platform: "node", format: "cjs", target: "node20" };
  const survey = { entryPoints: [MAIN, DEFERRING], outdir: root, format: "esm", packages: "external", metafile: true };
  const parts = new Parts(root, (await build({ ...common, ...survey })).metafile.inputs);
  await parts.noteDeferred();
  for (const part of [COMMANDS, LIBRARY_CODE, CORE]) {
    const { outputFiles } = await build({
      ...common,
      stdin: { contents: await parts.entry(part), resolveDir: root },
      minify: true,
      lineLimit: 200,
      // A script that comes from the code cache cannot call `import()`.
      supported: { "dynamic-import": false },
      logOverride: { "empty-import-meta": "error" },
      plugins: [stubs(parts, part), deferredBuiltins, externalPackages, moduleUrls(folder)],
    });
    parts.noteTaken(outputFiles[0].text);
    writeScript(join(folder, PARTS[part]), outputFiles[0].text);
  }
  writeFileSync(join(folder, `${PARTS[CORE]}.LICENSE`), INLINED.map(licenceOf).join("\n"));
  renameSync(join(folder, "start-bundled.cjs"), join(folder, "start.cjs"));
  rmSync(join(folder, "start-bundled.d.cts"));

  for (const name of PARTS) {
    const trial = ["scripts/code-cache.cjs", join(folder, name)];
    const { status } = spawnSync(process.execPath, trial, { stdio: ["ignore", "ignore", 2] });
    if (status !== 0) throw new Error(`The bundled command failed its trial of ${name}.`);
  }
}

function writeScript(path, code) {
  // esbuild escapes all but regular expressions and raw templates. One such character would double the script in memory.
  const [wide] = /.{0,40}\P{ASCII}/u.exec(code) ?? [];
  if (wide !== undefined)
    throw new Error(`The command's bundle must be ASCII. Put this character in a string: ${wide}`);
  const script = `(function (require, bundleFolder, fromPart, offer) {"use strict";\n${code}})`;
  writeFileSync(path, `// ${createHash("sha256").update(script).digest("hex")}\n${script}`);
}

function licenceOf(name) {
  return `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;
}
