import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { transformSync } from "esbuild";
import { ROOT } from "../../support/command.js";

// The real writer and the real starter, around a bundle that shows whether it was compiled or came from the cache.
const bundleThatSays = (word) => `// digest\n(function () { process.stdout.write("${word}"); })`;

/** A new folder, with the starter and its scripts. */
function commandOf(first, second = "") {
  const folder = mkdtempSync(join(tmpdir(), "reprove-cache-"));
  const starter = readFileSync(join(ROOT, "hosts/cli/start-bundled.cts"), "utf8");
  writeFileSync(join(folder, "start.cjs"), transformSync(starter, { loader: "ts" }).code);
  writeFileSync(join(folder, "bundle.js"), first);
  writeFileSync(join(folder, "bundle-libraries.js"), second);
  writeFileSync(join(folder, "bundle-commands.js"), "");
  return folder;
}

const outputOf = (folder) =>
  spawnSync(process.execPath, [join(folder, "start.cjs")], { encoding: "utf8", timeout: 60_000 }).stdout;

describe("the starter", () => {
  it("keeps to its own scripts when an upgrade replaces them", () => {
    const offering = (word) => `(function (require, folder, fromPart, offer) { offer(() => "${word}"); })`;
    const upgrading = `(function (require, folder, fromPart) {
      require("node:fs").rmSync(folder + "/bundle-libraries.js");
      require("node:fs").writeFileSync(folder + "/bundle-libraries.js", '${offering("new")}');
      process.stdout.write(fromPart(1, 0));
    })`;
    const folder = commandOf(upgrading, offering("old"));
    try {
      expect(outputOf(folder)).to.equal("old");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe("the code cache", () => {
  let folder, cache, sound;

  before(() => {
    folder = commandOf(bundleThatSays("cached"));
    const bundle = join(folder, "bundle.js");
    spawnSync(process.execPath, [join(ROOT, "scripts/code-cache.cjs"), bundle]);
    writeFileSync(bundle, bundleThatSays("source"));
    cache = `${bundle}.cache`;
    sound = readFileSync(cache);
  });

  after(() => rmSync(folder, { recursive: true }));

  function outputAfter(prepare) {
    rmSync(cache, { recursive: true, force: true });
    prepare();
    return outputOf(folder);
  }

  it("is used when it is sound", () => {
    expect(outputAfter(() => writeFileSync(cache, sound))).to.equal("cached");
  });

  const flipped = (at) => sound.map((byte, i) => (i === at ? byte ^ 1 : byte));
  const damages = {
    "has a flipped bit": () => writeFileSync(cache, flipped(sound.indexOf("cached"))),
    "is cut short": () => writeFileSync(cache, sound.subarray(0, -8)),
    "ends after its digest": () => writeFileSync(cache, "// digest\n"),
    "is empty": () => writeFileSync(cache, ""),
    "cannot be read": () => mkdirSync(cache),
  };
  for (const [title, damage] of Object.entries(damages))
    it(`is ignored when it ${title}`, () => expect(outputAfter(damage)).to.equal("source"));
});
