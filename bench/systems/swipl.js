import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { factsText, factText, scenario } from "../collections.js";
import { check, Missing, STRIDE } from "../workload.js";

const file = (name) => fileURLToPath(new URL(`../swipl/${name}`, import.meta.url));

/** One process for all batches. It keeps its own time, so neither its start nor the pipe is counted. */
async function start(text, { optimise }) {
  const args = [...(optimise ? ["-O"] : []), "-q", "-f", "none", "-g", "serve", "-t", "halt", file("serve.pl")];
  const child = spawn("swipl", args, { stdio: ["pipe", "pipe", "inherit"] });
  await once(child, "spawn").catch((cause) => {
    throw cause.code === "ENOENT" ? new Missing("swipl is not on the PATH", { cause }) : cause;
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (goal) => {
    child.stdin.write(`Result^(${goal}).\n`);
    const result = Number((await lines.next()).value);
    check(Number.isFinite(result));
    return result;
  };
  await ask(`open_string(${JSON.stringify(text)}, In), load_files(program, [stream(In)]), Result = 0`);
  return { ask, close: () => child.stdin.end() };
}

export async function plain(text, options) {
  const { ask, close } = await start(text, options);
  return { batch: (count) => ask(`milliseconds(runs(${count}), Result)`), close };
}

const tabled = (shape) => async (size, options) => {
  const { ask, close } = await start(readFileSync(file("tabling.pl"), "utf8"), options);
  const bytes = await ask(`open_${shape}(${size}), statistics(table_space_used, Result)`);
  let done = 0;
  const batch = (count) => {
    const values = `between(${done + 1}, ${(done += count)}, X)`;
    return ask(`milliseconds(forall(${values}, change_${shape}(${size}, ${STRIDE}, X)), Result)`);
  };
  return { batch, bytes, close };
};

export const cells = tabled("cells");
export const chain = tabled("chain");

export async function collection(argument, options) {
  const { relations, rules, tabled, goal, view, first, steps } = scenario(argument);
  const listed = (relation, fact) => `[${fact === undefined ? "" : factText(relation, fact)}]`;
  const text = [
    readFileSync(file("collections.pl"), "utf8"),
    factsText(relations, (indicator) => `:- dynamic([${indicator}], [incremental(true)]).`),
    `:- table (${tabled ? `${tabled}, ` : ""}result/1) as incremental.`,
    rules,
    `result(Total) :- ${goal ?? `aggregate_all(sum(Id), ${view}, Total)`}.`,
    ...steps.map(
      ({ relation, removed, added, result }, n) =>
        `step(${n}, ${listed(relation, removed)}, ${listed(relation, added)}, ${result}).`,
    ),
  ];
  const { ask, close } = await start(text.join("\n"), options);
  const openMs = await ask(`milliseconds(gives(${first}), Result)`);
  const bytes = await ask(`bytes([${relations.map(([name]) => name).join()}], Result)`);
  let done = 0;
  const batch = (count) => {
    const numbers = `between(${done}, ${(done += count) - 1}, X)`;
    return ask(`milliseconds(forall(${numbers}, (N is X mod ${steps.length}, take_step(N))), Result)`);
  };
  return { batch, bytes, openMs, close };
}
