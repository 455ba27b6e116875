import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { lifecycleChart, toMermaid } from "../dist/actors/lifecycle.js";
import { schemas } from "../dist/transitions/schemas.js";
import { ROOT } from "./support/command.js";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);
const spawnOptions = { cwd: ROOT, encoding: "utf8", timeout: 60_000 };

/** A `console` block is `$ command` lines, each followed by what it prints. A line of `...` stands for any lines. */
function checkSession(block) {
  const bin = JSON.parse(read("package.json")).bin.reprove;
  for (const [command, ...printed] of block
    .split(/^\$ /m)
    .slice(1)
    .map((part) => part.trimEnd().split("\n"))) {
    const script = `reprove() { "$0" ${bin} "$@"; }; ${command} 2>&1`;
    const { stdout } = spawnSync("sh", ["-c", script, process.execPath], spawnOptions);
    const pattern = printed.map((line) =>
      line === "..." ? "(?:.*\\n)*?" : `${line.replace(/[^\w\s]/g, "\\$&").replace(/ +/g, " +")} *\\n`,
    );
    expect(stdout, command).to.match(new RegExp(`^${pattern.join("")}$`));
  }
}

/** The `js` blocks of a page are one module, in which `expression; // => value` is an assertion. */
function checkModule(code) {
  const asserting = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1deepStrictEqual($2, $3);");
  const module = `import { deepStrictEqual } from "node:assert";\n${asserting}`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", module], spawnOptions);
  expect(status, stderr).to.equal(0);
}

describe("the docs", () => {
  for (const page of pages) {
    const text = read(page);
    for (const block of blocks(text, "console")) it(`${page}: ${block.split("\n")[0]}`, () => checkSession(block));
    if (blocks(text, "js").length > 0) it(`${page}: its JavaScript`, () => checkModule(blocks(text, "js").join("\n")));

    it(`${page}: its links and quoted files`, () => {
      for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g))
        expect(existsSync(join(ROOT, dirname(page), target)), target).to.equal(true);
      for (const block of blocks(text, "prolog")) {
        const [, path, quoted] = /^% (examples\/\S+)\n([^]*)/.exec(block) ?? [];
        if (path !== undefined) expect(read(path)).to.include(quoted);
      }
    });
  }

  it("draw the statechart that the machine uses", () => {
    expect(blocks(read("docs/architecture.md"), "mermaid")).to.include(`${toMermaid(lifecycleChart)}\n`);
  });

  it("list every schema", () => {
    for (const label of Object.keys(schemas)) expect(read("docs/schemas.md")).to.match(new RegExp(`\\b${label}\\b`));
  });
});
