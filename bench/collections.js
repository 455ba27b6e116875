// The collection workloads, as data that every system is given alike. A fact is an array whose first field is its key.
import { range, STRIDE } from "./workload.js";

const DISTINCT_CHANGES = 1000;
const GOODS = 200;
const TEAMS = 100;

/** A seeded generator of integers below a bound. */
function dice(seed = 1) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

// The result of each is one number: the value of `Total` in `goal`, or the sum of `Id` over the rows of `view`.
// `edit(n)` gives a relation, a key, and the fact that the key has next, if any. `right` works from scratch.
export const WORKLOADS = {
  total: {
    title: "Total over a join",
    rules: "worth(Total) :- aggregate_all(sum(Count * Each), (bin(_, Good, Count), good(Good, Each)), Total).",
    goal: "worth(Total)",
    facts: (size, roll) => ({
      good: range(GOODS).map((id) => [id, 1 + roll(90)]),
      bin: range(size - GOODS).map((id) => [id, roll(GOODS), roll(50)]),
    }),
    edit({ bin }, n, roll) {
      const [id, good, count] = bin[(n * STRIDE) % bin.length];
      return ["bin", id, [id, good, count + 1 + roll(9)]];
    },
    right: ({ bin, good }) => bin.reduce((sum, fact) => sum + fact[2] * good[fact[1]][1], 0),
  },
  rows: {
    title: "Filtered join with negation",
    rules: "urgent(Id, Floor) :- ticket(Id, Team, Level), Level >= 5, team(Team, Floor), \\+ closed(Id).",
    view: "urgent(Id, Floor)",
    facts(size, roll) {
      const tickets = range(Math.round((size - TEAMS) * 0.8));
      return {
        team: range(TEAMS).map((id) => [id, roll(12)]),
        ticket: tickets.map((id) => [id, roll(TEAMS), roll(10)]),
        closed: tickets.map((id) => (id % 4 === 0 ? [id] : undefined)),
      };
    },
    edit({ ticket, closed }, n) {
      const [id, team, level] = ticket[(n * STRIDE) % ticket.length];
      return n % 3 === 0 ? ["closed", id, closed[id] ? undefined : [id]] : ["ticket", id, [id, team, (level + 5) % 10]];
    },
    right: ({ ticket, closed }) => ticket.reduce((sum, fact, id) => sum + (fact[2] >= 5 && !closed[id] ? id : 0), 0),
  },
  reach: {
    title: "Reachability",
    rules: "reached(0).  reached(To) :- reached(From), link(_, From, To).",
    tabled: "reached/1",
    view: "reached(Id)",
    facts: (size, roll) => ({ link: range(size).map((id) => [id, id >> 1, roll(size / 2)]) }),
    edit({ link }, n, roll) {
      const [id, from] = link[(n * STRIDE) % link.length];
      return ["link", id, [id, from, roll(link.length / 2)]];
    },
    right({ link }) {
      const seen = new Uint8Array(link.length / 2).fill(1, 0, 1);
      let sum = 0;
      for (const pending = [0]; pending.length > 0;) {
        const from = pending.pop();
        sum += from;
        for (let id = 2 * from; id < 2 * from + 2; id++) {
          const to = link[id][2];
          if (!seen[to]) pending.push(to);
          seen[to] = 1;
        }
      }
      return sum;
    },
  },
};

/** A workload with its facts, its first result, and `steps`: changes that end where they began, so they can repeat. */
export function scenario({ name, size }) {
  const { facts, edit, right, ...workload } = WORKLOADS[name];
  const roll = dice();
  const now = facts(size, roll);
  const relations = Object.entries(now).map(([relation, rows]) => [relation, rows.filter(Boolean)]);
  const first = right(now);
  const [there, back] = [[], []];
  for (let n = 1; n <= DISTINCT_CHANGES; n++) {
    const [relation, key, added] = edit(now, n, roll);
    const removed = now[relation][key];
    back.unshift({ relation, removed: added, added: removed, result: there.at(-1)?.result ?? first });
    now[relation][key] = added;
    there.push({ relation, removed, added, result: right(now) });
  }
  return { ...workload, name, relations, first, steps: [...there, ...back] };
}

export const factText = (relation, fact) => `${relation}(${fact.join(",")})`;

/** The facts as Prolog text. `declare` gives the directive for a relation's indicator. */
export function factsText(relations, declare) {
  const lines = relations.flatMap(([relation, facts]) => [
    declare(`${relation}/${facts[0].length}`),
    ...facts.map((fact) => `${factText(relation, fact)}.`),
  ]);
  return lines.join("\n");
}
