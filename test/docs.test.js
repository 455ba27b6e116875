import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { lifecycleChart } from "reprove";
import { schemas } from "reprove/proofs";
import { toMermaid } from "../dist/actors/lifecycle/edges.js";
import { goalChart } from "../dist/actors/live/goal-chart.js";
import { ROOT } from "./support/command.js";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);
const spawnOptions = { cwd: ROOT, encoding: "utf8", timeout: 60_000 };

/**
 * A `console` block is `$ command` lines, each followed by what it prints. A command must exit with 0, unless the next
 * one is `echo $?` and shows another status.
 */
function commandsOf(block) {
  const commands = [];
  for (const part of block.split(/^\$ /m).slice(1)) {
    const [command, ...printed] = part.trimEnd().split("\n");
    if (command === "echo $?") commands.at(-1).status = printed.join("\n");
    else commands.push({ command, printed, status: "0" });
  }
  return commands;
}

/**
 * Runs the commands in one shell, and gives the output and the status of each. `pipefail` and the trap see to it that
 * a failure counts also before a `|` or a `;`.
 */
function runInShell(commands) {
  const script = [
    "exec 2>&1; set -o pipefail; trap 'failure=$?' ERR",
    `reprove() { "$0" ${JSON.parse(read("package.json")).bin.reprove} "$@"; }`,
    ...commands.flatMap(({ command }) => ["failure=", command, `printf '\\0%s\\0' "\${failure:-$?}"`]),
  ].join("\n");
  const { stdout, error } = spawnSync("bash", ["--norc", "-c", script, process.execPath], spawnOptions);
  if (error !== undefined) throw error;
  const fields = stdout.split("\0");
  return commands.map((_, i) => ({ output: fields[2 * i], status: fields[2 * i + 1] }));
}

/** In what a command prints, a line of `...` stands for any lines. */
function checkSession(block) {
  const commands = commandsOf(block);
  const results = runInShell(commands);
  for (const [i, { command, printed, status }] of commands.entries()) {
    const pattern = printed.map((line) =>
      line === "..." ? "(?:.*\\n)*?" : `${line.replace(/[^\w\s]/g, "\\$&").replace(/ +/g, " +")} *\\n`,
    );
    expect(results[i].output, command).to.match(new RegExp(`^${pattern.join("")}$`));
    expect(results[i].status, `the exit status of ${command}`).to.equal(status);
  }
}

/** The `js` blocks of a page are one module, in which `expression; // => value` is an assertion. */
function checkModule(code) {
  const asserting = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1deepStrictEqual($2, $3);");
  const module = `import { deepStrictEqual } from "node:assert";\n${asserting}`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", module], spawnOptions);
  expect(status, stderr).to.equal(0);
}

/** The first cell of each row of a page's tables, apart from their headings. */
function firstColumn(text) {
  const rows = (text.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => table.trimEnd().split("\n").slice(2));
  return rows.map((row) => row.split("|")[1].trim());
}

/** The fragments that GitHub gives to a page's headings. */
const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe("the check of a console example", () => {
  it("accepts a status that the example shows", () => checkSession("$ false\n$ echo $?\n1\n$ true\n"));

  for (const block of ["$ false", "$ false | cat", "$ false; true", "$ false && true", "$ true\n$ echo $?\n1"])
    it(`rejects ${JSON.stringify(block)}`, () => expect(() => checkSession(block)).to.throw(/exit status/));
});

describe("the docs", () => {
  for (const page of pages) {
    const text = read(page);
    for (const block of blocks(text, "console")) it(`${page}: ${block.split("\n")[0]}`, () => checkSession(block));
    if (blocks(text, "js").length > 0) it(`${page}: its JavaScript`, () => checkModule(blocks(text, "js").join("\n")));

    it(`${page}: its links and quoted files`, () => {
      for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g))
        expect(existsSync(join(ROOT, dirname(page), target)), target).to.equal(true);
      for (const [, target, anchor] of text.matchAll(/\]\(([\w./-]*)#([^)]*)\)/g))
        expect(anchorsOf(target === "" ? text : read(join(dirname(page), target))), target).to.include(anchor);
      for (const block of blocks(text, "prolog")) {
        const [, path, quoted] = /^% (examples\/\S+)\n([^]*)/.exec(block) ?? [];
        if (path !== undefined) expect(read(path)).to.include(quoted);
      }
    });
  }

  it("draw the statecharts that the machine uses", () => {
    expect(blocks(read("docs/statecharts.md"), "mermaid")).to.include(`${toMermaid(goalChart)}\n`);
    expect(blocks(read("docs/architecture.md"), "mermaid")).to.include(`${toMermaid(lifecycleChart)}\n`);
  });

  it("are all listed in the README", () => {
    for (const page of pages.slice(1)) expect(read("README.md"), page).to.include(`](${page})`);
  });

  it("list every schema", () => {
    const labels = firstColumn(read("docs/schemas.md")).flatMap((cell) => cell.split(", "));
    expect(labels.toSorted()).to.deep.equal(Object.keys(schemas).toSorted());
  });
});
