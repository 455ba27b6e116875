// node --expose-gc bench/measure.js JOB
//
// Takes one figure in a process of its own, so that no system inherits another's heap or compiled code.
import { Missing, Unsupported } from "./workload.js";

const SLOW_UNIT_MS = 1000;

/** Milliseconds for one unit of work: the median of some batches, after a warm-up that also finds their size. */
async function unitTime(batch, { warmUpMs, batchMs, batches }) {
  let count = 1;
  let elapsed = await batch(count);
  // So slow a unit has warmed itself up, and to repeat it would take most of the run.
  if (elapsed > SLOW_UNIT_MS) return elapsed;
  for (let spent = elapsed; spent < warmUpMs || elapsed < batchMs / 2; spent += elapsed) {
    count = Math.ceil(count * Math.min(4, batchMs / elapsed));
    elapsed = await batch(count);
  }
  const times = [];
  while (times.length < batches) times.push(await batch(count));
  return times.sort((a, b) => a - b)[batches >> 1] / count;
}

async function measure({ module, options, shape, argument, effort }) {
  try {
    const system = await import(`./systems/${module}.js`);
    const { batch, bytes, openMs, close } = await system[shape](argument, options);
    const ms = await unitTime(batch, effort);
    close?.();
    return { ms, bytes, openMs };
  } catch (error) {
    if (error instanceof Unsupported) return { unsupported: error.message };
    return { [error instanceof Missing ? "missing" : "failed"]: error.message };
  }
}

const result = await measure(JSON.parse(process.argv[2]));
process.stdout.write(`\n${JSON.stringify(result)}`, () => process.exit());
