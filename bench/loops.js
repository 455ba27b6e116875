// Searches small programs without recursion for runs of the paper's machine that never end. See docs/explorer.md.
// Usage: node bench/loops.js [short | long | shrunk] [MAX_STATES]
import { load } from "reprove";
import { explore } from "reprove/proofs";

const PROBE_STEPS = 5000;
/** So many actors active at once, in programs this small, is reported as growth. */
const TALL = 16;

const sequences = (items, length) =>
  length === 0 ? [[]] : sequences(items, length - 1).flatMap((start) => items.map((item) => [...start, item]));
const sublists = (items) => items.reduce((lists, item) => [...lists, ...lists.map((list) => [...list, item])], [[]]);
const conjunction = (goals) => goals.join(", ") || "true";

/** One parent, whose children are facts. */
function* flat(lengths) {
  const goals = ["@p(X, Y)", "@p(Y, X)", "@p(Y, Z)", "Y = 1", "X = 1", "X = Y"];
  const facts = ["p(1, _).", "p(2, _).", "p(_, 1).", "p(_, 2).", "p(A, A).", "p(_, _)."];
  for (const body of lengths.flatMap((length) => sequences(goals, length)))
    for (const [first, second] of sequences(facts, 2))
      for (const goal of ["@a(X), X = 2", "@a(X), @a(X)"])
        if (body[0].startsWith("@") && first !== second)
          yield [`a(X) :- ${conjunction(body)}. ${first} ${second}`, goal];
}

/** The program that diverges, and all that can be had from it by leaving out goals and clauses. */
function* shrunk() {
  const rules = sublists(["Y := 2", "Z = 2"]).map((body) => `child(_, Y, Z) :- ${conjunction(body)}.`);
  for (const goal of sublists(["@link(X, Z)", "@parent(X)", "Z = 2"]))
    for (const body of sublists(["@link(X, Z)", "@child(X, Y, Z)", "Y = 1"]))
      for (const rule of ["", ...rules])
        for (const facts of sublists(["child(1, _, _).", "link(X, X).", "link(_, _)."]))
          yield [
            `:- dynamic(child/3), dynamic(link/2). parent(X) :- ${conjunction(body)}. ${rule} ${facts.join(" ")}`,
            conjunction(goal),
          ];
}

/** Follows the default choices through all answers. An endless run need not repeat a state: it may pile up actors. */
function probe(program, goal) {
  const machine = program.machine(goal, { strategy: "paper" });
  let state = machine.initial;
  let active = 1;
  for (let steps = 0; steps < PROBE_STEPS; steps++) {
    if (machine.status(state) === "success") state = machine.retry(state);
    const transition = machine.step(state);
    if (transition === undefined) return "ends under the default choices";
    state = transition.state;
    if (["New1", "Call", "Redo1"].includes(transition.label) && ++active >= TALL) return "grows";
    if (["Con", "Glo"].includes(transition.label)) active--;
  }
  return "undecided";
}

function judge(program, goal, maxStates) {
  const { violations, cycle, exhaustive } = explore(program, goal, { maxStates });
  if (violations.length > 0) return `breaks ${violations[0].invariant}`;
  if (cycle !== undefined) return "cycles";
  return exhaustive ? "ends under all choices" : probe(program, goal);
}

const families = { short: () => flat([1, 2]), long: () => flat([3]), shrunk };
const [name = "shrunk", maxStates = "2000"] = process.argv.slice(2);
if (!Object.hasOwn(families, name) || !(Number(maxStates) >= 1)) {
  console.error("Usage: node bench/loops.js [short | long | shrunk] [MAX_STATES]");
  process.exit(2);
}
const counts = {};
for (const [text, goal] of families[name]()) {
  const verdict = judge(load(text), goal, Number(maxStates));
  counts[verdict] = (counts[verdict] ?? 0) + 1;
  if (!verdict.startsWith("ends") && verdict !== "undecided") console.log(`${verdict}: ${text} ?- ${goal}.`);
}
console.table(counts);
