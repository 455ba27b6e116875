// node --expose-gc bench/heap.js [changes]
//
// Changes each of two live goals many times, and exits with 1 unless the heap stays flat. One change in ten is refused.
import { deepStrictEqual } from "node:assert";
import { Compound, load } from "reprove";

const CHANGES = Number(process.argv[2] ?? 200_000);
const SAMPLES = 10;
/** How many jobs, links or views there are at a time. */
const KEPT = 5;
/** Over the 180,000 changes after the first sample, a leak of one pointer a change would exceed this. */
const TOLERANCE = 2 ** 20;

const BOARD = `
  :- dynamic(job/2).
  board(Owner, Title, Sizes) :- @title(Owner, Title), @jobs(Sizes).
  title(Owner, Title) :- atom(Owner), atom_concat(board_of_, Owner, Title).
  jobs(Sizes) :- findall(Id, job(Id, _), Ids), sizes(Ids, Sizes).
  sizes([], []).
  sizes([Id|Ids], [Size|Sizes]) :- @size(Id, Size), sizes(Ids, Sizes).
  size(Id, Size) :- job(Id, Task), arg(1, Task, Size).
`;

const GRAPH = `
  :- dynamic(link/2).
  :- table near/2.
  near(A, B) :- link(A, B) ; link(B, A).
  near(A, C) :- (link(A, B) ; link(B, A)), near(B, C).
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

/** Every change brings an atom, a functor, a fact and a child actor that were never seen before, and drops the oldest. */
function actors() {
  const live = load(BOARD).open("board(Owner, Title, Sizes)", { inputs: { Owner: "nobody" } });
  const jobs = [];
  live.subscribe(() => live.getSnapshot().values);
  return (n, refused) => {
    const { status } = live.change({
      set: { Owner: refused ? n : `owner${n}` },
      retract: jobs.length === KEPT ? [`job(id${jobs[0]}, _)`] : [],
      assert: [new Compound("job", [`id${n}`, new Compound(`task${n}`, [n])])],
    });
    if (!refused && jobs.push(n) > KEPT) jobs.shift();
    deepStrictEqual(live.get("Sizes"), jobs);
    return status;
  };
}

/**
 * Every change links a new node to a hub and drops the oldest link. Then a view opens on the new node's tables, which
 * call each other in cycles, and the oldest view closes.
 */
function views() {
  const live = load(GRAPH).open("aggregate_all(count, near(hub, _), Count), \\+ near(hub, banned)");
  const open = [];
  return (n, refused) => {
    const { status } = live.change({
      retract: open.length === KEPT ? [`link(${open[0].node}, _)`] : [],
      assert: [`link(node${n}, hub)`, ...(refused ? [`link(banned, node${n})`] : [])],
    });
    if (!refused) {
      const view = live.view("near(Node, Other)", { inputs: { Node: `node${n}` } });
      view.subscribe(() => view.rows);
      if (open.push({ node: `node${n}`, view }) > KEPT) open.shift().view.close();
    }
    for (const size of [live.get("Count"), ...open.map(({ view }) => view.size)])
      deepStrictEqual(size, open.length + 1);
    return status;
  };
}

function follow(title, change) {
  console.log(title);
  const samples = [];
  for (let n = 1; n <= CHANGES; n++) {
    const refused = n % 10 === 5;
    deepStrictEqual(change(n, refused), refused ? "refused" : "accepted");
    if (n % (CHANGES / SAMPLES) !== 0) continue;
    samples.push(heap());
    console.log(`${String(n).padStart(8)} changes  ${megabytes(samples.at(-1))}`);
  }
  // The first sample is the baseline: by then the code is compiled and the indexes have their size.
  const growth = Math.max(...samples) - samples[0];
  const flat = growth <= TOLERANCE;
  console.log(`${flat ? "Flat" : "Not flat"}: the heap grew by at most ${megabytes(growth)} after the first sample.`);
  if (!flat) process.exitCode = 1;
}

follow("Actors and facts come and go", actors());
follow("Views and tables come and go", views());
