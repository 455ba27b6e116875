import { execFile, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "chai";
import { gzippedLibrary } from "../bench/size.js";
import { ROOT } from "./support/command.js";

const NOT_SOURCE = /^(\.git|node_modules|dist|coverage|\.build-.*)$/;

const CONSUMER = `
import { type Answer, LimitError, PrologError, load } from "reprove";
import { solve } from "reprove/proofs";

const answers: Answer[] = [...load("p(1). p(2).").query("p(X)")];
// @ts-expect-error A goal is text. This line would pass if the types were missing.
const misuse = () => load("").query(1);
console.log(answers.map((answer) => answer.text.X).join(), solve("", "true").status, PrologError.name, LimitError.name);
`;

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
  await output(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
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
      packWithStaleFile(repository).then((tarball) => install(join(scratch, "tarball"), tarball)),
    ]);
  });

  after(() => rmSync(scratch, { recursive: true }));

  for (const origin of ["tarball", "git"]) {
    it(`from ${origin}: has its command and its example`, async () => {
      const args = ["run", "node_modules/reprove/examples/first.pl", "-g", "@p(X), X := 2", "--paper", "--trace"];
      const trace = await output(join(scratch, origin), "node_modules/.bin/reprove", ...args);
      expect(trace).to.match(/New1[^]*Con[^]*Neut1[^]*Call[^]*Con[^]*\nX = 2\n$/);
    });

    it(`from ${origin}: has a library whose types compile without Node's`, async () => {
      const project = join(scratch, origin);
      await output(project, join(ROOT, "node_modules/.bin/tsc"));
      expect(await output(project, process.execPath, "consumer.js")).to.equal("1,2 complete PrologError LimitError\n");
    });
  }

  describe("its bundled command", () => {
    const installed = (path) => join(scratch, "tarball/node_modules/reprove", path);
    const outcome = (entry, args, input) => {
      const options = { cwd: installed("."), input, encoding: "utf8", timeout: 100_000 };
      const { status, stdout, stderr } = spawnSync(process.execPath, [`dist/hosts/cli/${entry}`, ...args], options);
      return { status, stdout, stderr };
    };

    for (const [args, status, input] of [
      [["--version"], 0],
      [["run", "-g", "fail"], 1],
      [["run", "-g", "X is é + 1"], 2],
      [["run", "-g", "repeat, fail", "--max-steps", "100"], 3],
      [["watch", "-g", "@(Y is X + 1)", "--set", "X := 1"], 0, "X := 2\n"],
      [["examples/first.pl"], 0, "p(2).\n"],
    ])
      it(`does what the modules do: ${args.join(" ")}`, () => {
        expect(outcome("start.cjs", args, input)).to.deep.equal({ ...outcome("main.js", args, input), status });
      });

    it("runs its source when the code cache is of another text, or missing", () => {
      const bundle = installed("dist/hosts/cli/bundle.js");
      // The length stays the same, which is all that V8 would check.
      const edited = readFileSync(bundle, "utf8")
        .replace("// ", "//x")
        .replace("repair themselves", "REPAIR THEMSELVES");
      writeFileSync(bundle, edited);
      expect(outcome("start.cjs", ["--help"]).stdout).to.include("REPAIR THEMSELVES");
      rmSync(`${bundle}.cache`);
      expect(outcome("start.cjs", ["--help"]).stdout).to.include("REPAIR THEMSELVES");
    });
  });

  it("ships neither stale output nor tests", () => {
    const paths = ["LICENSE", "dist/actors/index.js", "dist/stale.js", "test"];
    const shipped = paths.filter((path) => existsSync(join(scratch, "tarball/node_modules/reprove", path)));
    expect(shipped).to.deep.equal(["LICENSE", "dist/actors/index.js"]);
  });
});

describe("the library", () => {
  it("bundles for a browser, with xstate, within 100 kB gzipped", async () => {
    expect(await gzippedLibrary()).to.be.within(10_000, 100_000);
  });
});
