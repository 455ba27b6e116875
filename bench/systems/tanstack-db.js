import { scenario } from "../collections.js";
import { importPeer, timedCollection, Unsupported } from "../workload.js";

const db = await importPeer("@tanstack/db");
const { eq, gte, isUndefined, multiply, sum } = db;

const FIELDS = {
  good: ["id", "each"],
  bin: ["id", "good", "count"],
  team: ["id", "floor"],
  ticket: ["id", "team", "level"],
  closed: ["id"],
};

const QUERIES = {
  total: (query, { bin, good }) =>
    query
      .from({ bin })
      .innerJoin({ good }, (row) => eq(row.bin.good, row.good.id))
      .select((row) => ({ value: sum(multiply(row.bin.count, row.good.each)) })),
  rows: (query, { ticket, team, closed }) =>
    query
      .from({ ticket })
      .innerJoin({ team }, (row) => eq(row.ticket.team, row.team.id))
      // A left join gives the same rows, but goes through all its keys at each change.
      .fullJoin({ closed }, (row) => eq(row.ticket.id, row.closed.id))
      .where((row) => gte(row.ticket.level, 5))
      .where((row) => isUndefined(row.closed.id))
      .select((row) => ({ value: row.ticket.id, floor: row.team.floor })),
};

const rowOf = (relation, fact) => Object.fromEntries(FIELDS[relation].map((field, i) => [field, fact[i]]));

/** Writes go in as a sync engine's do, which skips the bookkeeping of optimistic changes. */
function source(relation, facts) {
  let writer;
  const write = (messages) => {
    writer.begin();
    for (const message of messages) writer.write(message);
    writer.commit();
  };
  const collection = db.createCollection({
    getKey: (row) => row.id,
    startSync: true,
    autoIndex: "eager",
    defaultIndexType: db.BasicIndex,
    sync: { sync: (given) => void (writer = given) },
  });
  write(facts.map((fact) => ({ type: "insert", value: rowOf(relation, fact) })));
  writer.markReady();
  return { collection, write };
}

export function collection(argument) {
  if (!(argument.name in QUERIES)) throw new Unsupported("no recursion");
  const work = scenario(argument);
  const [collections, writers] = [{}, {}];
  let result = 0;
  return timedCollection(work, {
    load() {
      for (const [name, facts] of work.relations)
        ({ collection: collections[name], write: writers[name] } = source(name, facts));
    },
    open() {
      const query = (builder) => QUERIES[work.name](builder, collections);
      const follow = (changes) => {
        for (const { type, value, previousValue } of changes)
          result += type === "delete" ? -value.value : value.value - (previousValue?.value ?? 0);
      };
      db.createLiveQueryCollection({ query, startSync: true }).subscribeChanges(follow, { includeInitialState: true });
    },
    change({ relation, removed, added }) {
      const type = added === undefined ? "delete" : removed === undefined ? "insert" : "update";
      writers[relation]([{ type, value: rowOf(relation, added ?? removed) }]);
    },
    result: () => result,
  });
}
