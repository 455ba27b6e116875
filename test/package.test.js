import { execFile, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "chai";
import { gzippedLibrary } from "../bench/size.js";
import { MANIFEST, ROOT } from "./support/command.js";

const NOT_SOURCE = /^(\.git|node_modules|dist|coverage|\.build-.*)$/;

/** For each entry point: a use of it, what that gives, and a call that its types must reject. */
const ENTRY_POINTS = {
  reprove: {
    imports: "load",
    use: `[...load("p(1) & p(2). p(3).").query("p(X)")].map((answer) => answer.values.X)`,
    gives: [1, 3],
    misuse: `load("").query(1)`,
  },
  "reprove/libraries": {
    imports: "libraries",
    use: `load(":- use_module(library(clpfd)).", { libraries }).first("X + 1 #= 3")?.values`,
    gives: { X: 2 },
    misuse: `load("", { libraries: [libraries.length] })`,
  },
  "reprove/xstate": {
    imports: "liveGoalLogic",
    use: `(await waitFor(
      createActor(liveGoalLogic, { input: { program: load(""), goal: "@(X is 6 * 7)" } }).start(),
      (snapshot) => snapshot.matches("settled"),
    )).context.answer?.values`,
    gives: { X: 42 },
    misuse: "createActor(liveGoalLogic, { input: { goal: 1 } })",
  },
  "reprove/proofs": {
    imports: "checkLaws",
    use: `checkLaws({ laws: ["no-deadlock"], runs: 5, seed: 1 }).status`,
    gives: "holds",
    misuse: `checkLaws({ runs: "5" })`,
  },
  "reprove/node": {
    imports: "loadFiles, openDurable",
    use: `await openDurable(loadFiles(["node_modules/reprove/examples/first.pl"]), "@p(X)", { store: "store" })
      .then((goal) => goal.closeAsync().then(() => goal.get("X")))`,
    gives: 1,
    misuse: `loadFiles("first.pl")`,
  },
  // The rest of it needs a server, which test/system starts.
  "reprove/cluster": {
    imports: "connect",
    use: "await connect({ servers: [], timeout: 0 }).catch((error: Error) => error.message)",
    gives: "timeout must be a number above 0.",
    misuse: "connect({})",
  },
  "reprove/dl": {
    imports: "load as loadTheory",
    use: `loadTheory("job(N) => done(N).").change({ assert: ["job(1)"] }).added`,
    gives: ["job(1)", "done(1)"],
    misuse: `loadTheory("", { theory: 1 })`,
  },
  "reprove/kelps": {
    imports: "loadKelps",
    use: `loadKelps("fluents open. events push. push initiates open.").start().step("push").fluents`,
    gives: ["open"],
    misuse: "loadKelps(1)",
  },
};

/** React is an optional peer, so only the quote form's project can run these. */
const REACT_ENTRY_POINTS = {
  "reprove/react": {
    imports: "useLiveGoal, useView",
    use: `((program) => renderToString(createElement(() => {
      const { live, values } = useLiveGoal<{ X: number }>(program, "@(X is 6 * 7)");
      return useView<{ N: number }>(live, "member(N, [1, 2])").rows.map(({ N }) => N + values.X).join();
    })))(load(""))`,
    gives: "43,44",
    misuse: `useLiveGoal(load("").open<{ X: number }>()).values.Y`,
  },
};

const consumerOf = (entryPoints, ...preamble) =>
  [
    ...preamble,
    "const results: Record<string, unknown> = {};",
    ...Object.entries(entryPoints).flatMap(([name, { imports, use, misuse }]) => [
      `import { ${imports} } from "${name}";`,
      `results["${name}"] = ${use};`,
      "// @ts-expect-error This line would pass if the types were missing.",
      `void (() => ${misuse});`,
    ]),
    "console.log(JSON.stringify(results));",
  ].join("\n");

const CONSUMER = consumerOf(ENTRY_POINTS, `import { createActor, waitFor } from "xstate";`);
const REACT_CONSUMER = consumerOf(
  REACT_ENTRY_POINTS,
  `import { createElement } from "react";`,
  `import { renderToString } from "react-dom/server";`,
  `import { load } from "reprove";`,
);

/** The ways round the type checker, those that come from a library's `any` too. */
const NO_ESCAPES = {
  plugins: ["typescript"],
  categories: { correctness: "off" },
  rules: {
    "typescript/consistent-type-assertions": ["error", { assertionStyle: "never" }],
    ...Object.fromEntries(
      ["ban-ts-comment", "no-explicit-any", "no-non-null-assertion"]
        .concat(["argument", "assignment", "call", "member-access", "return"].map((use) => `no-unsafe-${use}`))
        .map((rule) => [`typescript/${rule}`, "error"]),
    ),
  },
};

const CONSUMER_CONFIG = {
  compilerOptions: { strict: true, target: "es2023", module: "nodenext", types: [] },
  files: ["consumer.ts"],
};

async function output(cwd, command, ...args) {
  // Git sets these for a hook, and they would point the commands below at the real repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|INDEX|WORK)/.test(name)));
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout ?? ""}`, { cause: error });
  }
}

/** A repository of the working tree as it stands, so that uncommitted changes are tested too. */
async function commitWorkingTree(repository) {
  cpSync(ROOT, repository, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(ROOT, path)) });
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  await output(repository, "git", "init");
  await output(repository, "git", "add", ".");
  await output(repository, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-nm", "Snapshot");
}

async function packWithStaleFile(repository) {
  symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
  mkdirSync(join(repository, "dist"));
  writeFileSync(join(repository, "dist/stale.js"), "");
  const [{ filename }] = JSON.parse(await output(repository, "npm", "pack", "--json"));
  return join(repository, filename);
}

async function install(project, specifier) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify(CONSUMER_CONFIG));
  writeFileSync(join(project, "consumer.ts"), CONSUMER);
  await add(project, specifier);
}

const add = (project, specifier) =>
  output(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--include=dev", specifier);

/** As a user would: copies the folder out of the installed package, and adds the tarball to it. */
async function installQuote(project, installed, tarball) {
  cpSync(join(installed, "examples/quote"), project, { recursive: true });
  await add(project, tarball);
}

describe("the installed package", function () {
  this.timeout(600_000);
  let scratch;

  before(async () => {
    scratch = mkdtempSync(join(tmpdir(), "reprove-package-"));
    const repository = join(scratch, "repository");
    await commitWorkingTree(repository);
    await Promise.all([
      install(join(scratch, "git"), `git+${pathToFileURL(repository).href}`),
      packWithStaleFile(repository).then(async (tarball) => {
        await install(join(scratch, "tarball"), tarball);
        await installQuote(join(scratch, "quote"), join(scratch, "tarball/node_modules/reprove"), tarball);
      }),
    ]);
  });

  after(() => rmSync(scratch, { recursive: true }));

  for (const origin of ["tarball", "git"]) {
    it(`from ${origin}: has its command and its example`, async () => {
      const args = ["run", "node_modules/reprove/examples/first.pl", "-g", "@p(X), X := 2", "--paper", "--trace"];
      const trace = await output(join(scratch, origin), "node_modules/.bin/reprove", ...args);
      expect(trace).to.match(/New1[^]*Con[^]*Neut1[^]*Call[^]*Con[^]*\nX = 2\n$/);
    });

    it(`from ${origin}: has every entry point, and all but React's work without React or Node's types`, async () => {
      const project = join(scratch, origin);
      await output(project, join(ROOT, "node_modules/.bin/tsc"));
      const { exports } = JSON.parse(readFileSync(join(project, "node_modules/reprove/package.json"), "utf8"));
      const names = Object.keys(exports)
        .filter((path) => path !== "./package.json")
        .map((path) => path.replace(".", "reprove"));
      const results = JSON.parse(await output(project, process.execPath, "consumer.js"));
      expect({ ...results, ...REACT_ENTRY_POINTS }).to.have.all.keys(names);
      for (const [name, { gives }] of Object.entries(ENTRY_POINTS)) expect(results[name], name).to.deep.equal(gives);
      expect(existsSync(join(project, "node_modules/react"))).to.equal(false);
    });
  }

  describe("with React, in a copy of the quote form", () => {
    const inQuote = (...path) => join(scratch, "quote", ...path);

    /** The rules of `NO_ESCAPES` that a folder breaks. */
    function escapesIn(folder) {
      writeFileSync(inQuote("no-escapes.json"), JSON.stringify(NO_ESCAPES));
      const args = ["--type-aware", "--config", inQuote("no-escapes.json"), "--format", "json", inQuote(folder)];
      const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/oxlint"), args, { cwd: ROOT, encoding: "utf8" });
      const { diagnostics, number_of_files: files } = JSON.parse(stdout);
      expect(files).to.equal(readdirSync(inQuote(folder)).filter((name) => /\.tsx?$/.test(name)).length);
      return diagnostics.map(({ code }) => /\((.*)\)/.exec(code)[1]);
    }

    it("has the entry points that need React", async () => {
      writeFileSync(inQuote("consumer.ts"), REACT_CONSUMER);
      writeFileSync(inQuote("consumer.json"), JSON.stringify(CONSUMER_CONFIG));
      await output(inQuote(), "node_modules/.bin/tsc", "-p", "consumer.json");
      const results = JSON.parse(await output(inQuote(), process.execPath, "consumer.js"));
      for (const [name, { gives }] of Object.entries(REACT_ENTRY_POINTS)) expect(results[name], name).to.equal(gives);
    });

    it("type-checks the form, with no cast and no any", async () => {
      await output(inQuote(), "npm", "run", "typecheck");
      expect(escapesIn("src")).to.deep.equal([]);
    });

    it("would find a cast or an any", () => {
      mkdirSync(inQuote("unsafe"));
      const lines = ["// @ts-ignore", "let a: any = [1].at(0)! as 1;", "export const b: number = JSON.parse('1');"];
      writeFileSync(inQuote("unsafe/unsafe.ts"), lines.join("\n"));
      expect(escapesIn("unsafe")).to.have.members([
        "ban-ts-comment",
        "no-explicit-any",
        "no-non-null-assertion",
        "consistent-type-assertions",
        "no-unsafe-assignment",
      ]);
    });

    it("bundles the form from the package, and serves it", async () => {
      const script = `import { serveQuote } from "./server/server.js";
        const { server, url } = await serveQuote({ port: 0 });
        const bundle = await (await fetch(url + "main.js")).text();
        console.log(bundle.match(/^\\/\\/ (src|node_modules).*/gm).join("\\n"));
        server.close();`;
      const bundled = await output(inQuote(), process.execPath, "--input-type=module", "-e", script);
      expect(bundled).to.include("src/quote.pl").and.include("node_modules/reprove/dist/actors/react/use-view.js");
    });
  });

  describe("its bundled command", () => {
    const [bundled, modules] = [MANIFEST.bin.reprove, "dist/hosts/cli/main.js"];
    const installed = (path) => join(scratch, "tarball/node_modules/reprove", path);
    const outcome = (entry, args, input) => {
      // With NATS_URL set, `serve` would join the developer's own cluster.
      const env = { ...process.env, NATS_URL: undefined };
      const options = { cwd: installed("."), env, input, encoding: "utf8", timeout: 100_000 };
      const { status, stdout, stderr } = spawnSync(process.execPath, [entry, ...args], options);
      return { status, stdout, stderr };
    };

    for (const [args, status, input] of [
      [["--version"], 0],
      [["run", "-g", "fail"], 1],
      [["run", "-g", "X is é + 1"], 2],
      [["run", "-g", "repeat, fail", "--max-steps", "100"], 3],
      [["watch", "-g", "@(Y is X + 1)", "--set", "X := 1"], 0, "X := 2\n"],
      [["examples/first.pl"], 0, "p(2).\n"],
      [["run", "examples/parser.dl", "examples/expression.dl", "-g", "e(0, 16, X)"], 0],
      [["run", "examples/orders.lps"], 0],
      [["run", "-g", "file_json('package.json', name, N)", "--allow-read", "."], 0],
      [["explore", "examples/first.pl", "-g", "@p(X), X := 2"], 0],
      [["check", "--list"], 0],
      [["serve"], 2],
    ])
      it(`does what the modules do: ${args.join(" ")}`, () => {
        expect(outcome(bundled, args, input)).to.deep.equal({ ...outcome(modules, args, input), status });
      });

    it("restores a goal from its store", () => {
      const args = ["watch", "-g", "@(Y is X + 1)", "--store", join(scratch, "store"), "--json"];
      outcome(bundled, [...args, "--set", "X := 1"], "X := 5\n");
      const reopened = JSON.parse(outcome(bundled, args, "").stdout);
      expect(reopened).to.deep.include({ answer: { X: "5", Y: "6" }, restored: true });
    });

    it("verifies its own certificate", () => {
      const proof = join(scratch, "proof.json");
      outcome(bundled, ["run", "examples/first.pl", "-g", "p(X)", "--proof", proof]);
      expect(outcome(bundled, ["verify", proof, "examples/first.pl"]).stdout).to.equal("valid: p(X) with X = 1\n");
    });

    it("runs its source when the code cache is of another text, or missing", () => {
      const bundle = installed("dist/hosts/cli/bundle.js");
      // The length stays the same, which is all that V8 would check.
      const edited = readFileSync(bundle, "utf8")
        .replace("// ", "//x")
        .replace("repair themselves", "REPAIR THEMSELVES");
      writeFileSync(bundle, edited);
      expect(outcome(bundled, ["--help"]).stdout).to.include("REPAIR THEMSELVES");
      rmSync(`${bundle}.cache`);
      expect(outcome(bundled, ["--help"]).stdout).to.include("REPAIR THEMSELVES");
    });
  });

  it("ships neither stale output nor tests", () => {
    const entry = MANIFEST.exports["."].default;
    const paths = ["LICENSE", entry, "dist/stale.js", "test"];
    const shipped = paths.filter((path) => existsSync(join(scratch, "tarball/node_modules/reprove", path)));
    expect(shipped).to.deep.equal(["LICENSE", entry]);
  });
});

describe("the library", () => {
  it("bundles for a browser, with xstate, within 230 kB gzipped", async () => {
    expect(await gzippedLibrary()).to.be.within(10_000, 230_000);
  });
});
