// What the debugger's page shows of the machine, taken from the machine itself when the page is built.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DEFINED = /^export const (\w+) = defineSchema/gm;
const DOCUMENTED = /\/\*\*((?:(?!\*\/).)*)\*\/\s*export (?:function|const) (\w+)/gs;

/** Each schema's doc comment: its rule and then, after an empty line, any remarks. */
export function schemaRules(root = ROOT) {
  const folder = join(root, "transitions");
  const all = [];
  const comments = new Map();
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const text = readFileSync(join(folder, file), "utf8");
    for (const [, label] of text.matchAll(DEFINED)) all.push(label);
    for (const [, comment, name] of text.matchAll(DOCUMENTED)) {
      comments.set(name, comment.replace(/^ *\* ?/gm, "").trim());
    }
  }
  const missing = all.filter((label) => !comments.get(label)?.includes("⟶"));
  if (missing.length > 0) throw new Error(`No doc comment in transitions/ gives a rule for ${missing.join(", ")}.`);
  return Object.fromEntries(all.map((label) => [label, comments.get(label)]));
}

/** The statechart's edges. `dist` is the folder that tsc wrote, as a path or a URL. */
export async function lifecycleEdges(dist) {
  const folder = dist instanceof URL ? fileURLToPath(dist) : dist;
  const built = (name) => import(pathToFileURL(resolve(folder, "actors/lifecycle", name)).href);
  const [{ edgesOf }, { lifecycleChart }] = await Promise.all([built("edges.js"), built("chart.js")]);
  return edgesOf(lifecycleChart);
}
