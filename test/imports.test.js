import { readFileSync, readdirSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect } from "chai";
import { ROOT } from "./support/command.js";

const FOLDERS = ["machine", "transitions", "actors", "proofs", "languages", "hosts"];

/** For each source file, those that it imports, types included. */
function importGraph() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => posix.join(folder, path.replaceAll("\\", "/"))),
  );
  const importsOf = (file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)].map(([, path]) =>
      posix.join(dirname(file), `${path}.ts`),
    );
  return new Map(
    ["index.ts", ...inFolders.filter((file) => file.endsWith(".ts"))].map((file) => [file, importsOf(file)]),
  );
}

/** The imports that leave a folder and lie on a circle. */
function crossingCircles(graph) {
  const reachedFrom = (start) => {
    const reached = new Set([start]);
    for (const file of reached) for (const next of graph.get(file)) reached.add(next);
    return reached;
  };
  const reach = new Map([...graph.keys()].map((file) => [file, reachedFrom(file)]));
  return [...graph].flatMap(([file, imports]) =>
    imports.filter((to) => dirname(to) !== dirname(file) && reach.get(to).has(file)).map((to) => `${file} -> ${to}`),
  );
}

describe("the source's imports", () => {
  it("form no circle that crosses a folder", () => {
    const graph = importGraph();
    expect(graph.get("index.ts")).to.include("actors/program.ts");
    expect(crossingCircles(graph)).to.deep.equal([]);
  });

  it("would be found out if they did", () => {
    const graph = new Map([
      ["a/x.ts", ["a/y.ts"]],
      ["a/y.ts", ["b/z.ts"]],
      ["b/z.ts", ["a/x.ts"]],
    ]);
    expect(crossingCircles(graph)).to.deep.equal(["a/y.ts -> b/z.ts", "b/z.ts -> a/x.ts"]);
  });
});
