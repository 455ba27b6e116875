// node --expose-gc bench/heap.js [changes]
//
// Changes one live goal many times, and exits with 1 unless its heap stays flat. Every change brings an atom, a
// functor, a fact and a child actor that were never seen before, and drops the oldest. One in ten is refused.
import { deepStrictEqual } from "node:assert";
import { Compound, load } from "reprove";

const CHANGES = Number(process.argv[2] ?? 200_000);
const SAMPLES = 10;
const JOBS = 5;
/** Over the 180,000 changes after the first sample, a leak of one pointer a change would exceed this. */
const TOLERANCE = 2 ** 20;

const PROGRAM = `
  :- dynamic(job/2).
  board(Owner, Title, Sizes) :- @title(Owner, Title), @jobs(Sizes).
  title(Owner, Title) :- atom(Owner), atom_concat(board_of_, Owner, Title).
  jobs(Sizes) :- findall(Id, job(Id, _), Ids), sizes(Ids, Sizes).
  sizes([], []).
  sizes([Id|Ids], [Size|Sizes]) :- @size(Id, Size), sizes(Ids, Sizes).
  size(Id, Size) :- job(Id, Task), arg(1, Task, Size).
`;

if (globalThis.gc === undefined || !Number.isInteger(CHANGES / SAMPLES) || CHANGES < 100) {
  console.error("Usage: node --expose-gc bench/heap.js [changes: a multiple of 10, from 100]");
  process.exit(2);
}

function heap() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`;
const live = load(PROGRAM).open("board(Owner, Title, Sizes)", { inputs: { Owner: "nobody" } });
const jobs = [];
live.subscribe(() => live.getSnapshot().values);

function change(n) {
  const refused = n % 10 === 5;
  const { status } = live.change({
    set: { Owner: refused ? n : `owner${n}` },
    retract: jobs.length === JOBS ? [`job(id${jobs[0]}, _)`] : [],
    assert: [new Compound("job", [`id${n}`, new Compound(`task${n}`, [n])])],
  });
  deepStrictEqual(status, refused ? "refused" : "accepted");
  if (!refused && jobs.push(n) > JOBS) jobs.shift();
  deepStrictEqual(live.get("Sizes"), jobs);
}

const samples = [];
for (let n = 1; n <= CHANGES; n++) {
  change(n);
  if (n % (CHANGES / SAMPLES) !== 0) continue;
  samples.push(heap());
  console.log(`${String(n).padStart(8)} changes  ${megabytes(samples.at(-1))}  ${live.size} actors`);
}

// The first sample is the baseline: by then the code is compiled and the tables have their size.
const growth = Math.max(...samples) - samples[0];
const flat = growth <= TOLERANCE;
console.log(`${flat ? "Flat" : "Not flat"}: the heap grew by at most ${megabytes(growth)} after the first sample.`);
process.exitCode = flat ? 0 : 1;
