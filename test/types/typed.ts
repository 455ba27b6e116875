// Only compiled. Each `@ts-expect-error` is a mistake that the types must find.
import { Compound, load, term, toValue, withSignal } from "reprove";
import type { Change, ChangeReport, LiveGoal, Report, Saved, Value } from "reprove";
import { keepFresh, openDurable } from "reprove/node";
import { fromLiveGoal } from "reprove/xstate";
import { createActor, fromObservable, setup } from "xstate";

interface Line {
  id: string;
  qty: number;
  note?: string;
}
interface Order {
  Lines: readonly Line[];
  Size: "small" | "large";
  Total: number;
}

/** Compiles only if the two types are the same, which `any` is not. */
const exactly =
  <Wanted>() =>
  <Found>(
    _found: Found,
    ..._proof: (<T>() => T extends Wanted ? 1 : 2) extends <T>() => T extends Found ? 1 : 2 ? [] : [never]
  ): void => {};

const line: Line = { id: "a", qty: 1 };
const program = load("", {
  predicates: { "line/1": () => [line] },
  sources: { "lines/1": async () => [line], "price/2": withSignal((signal, id: string) => (signal.aborted ? 0 : id)) },
});

const live = program.open<Order>("true", { inputs: { Lines: [line] }, facts: [term`line(${line})`] });
exactly<number>()(live.get("Total"));
exactly<readonly Line[]>()(live.getSnapshot().values.Lines);
exactly<string>()(live.getSnapshot().text.Size);
exactly<"large"[]>()(live.allowed("Size", ["large"]));
exactly<number | undefined>()(live.preview({ unset: ["Size"] }).answer?.values.Total);
exactly<readonly Line[]>()(live.view<Line>("true").rows);
exactly<number | undefined>()(live.first<Order>("true")?.values.Total);
exactly<boolean>()(program.holds(term`p(${1})`));
for (const { values } of program.query<Order>("true", { inputs: { Size: "small" } })) exactly<number>()(values.Total);
exactly<number>()((await program.openAsync<Order>("true")).get("Total"));
exactly<number>()((await openDurable<Order>(program, "true", { store: "db" })).get("Total"));

// @ts-expect-error
live.get("Cost");
// @ts-expect-error
live.getSnapshot().values.Cost;
// @ts-expect-error
live.change({ set: { Size: "huge" } });
// @ts-expect-error
live.change({ set: { Cost: 1 } });
// @ts-expect-error
live.change({ unset: ["Cost"] });
// @ts-expect-error
live.allowed("Size", [1]);
// @ts-expect-error
program.open<Order>("true", { inputs: { Total: "ten" } });

const change: Change<Order> = { set: { Total: 1 }, replace: [[term`line(${line})`, null]] };
export const explain = (report: ChangeReport = live.change(change)): string =>
  report.status === "refused" ? report.refusal.message : report.asserted.join();
export const why = (report: Report): string => (report.status === "refused" ? report.refusal.message : "");
// @ts-expect-error
live.change(change).refusal.message;

export const values: Value[] = [line, [line], new Compound("line", [line]), toValue(term`a`)];
// @ts-expect-error
values.push(new Date());
// @ts-expect-error
values.push(new Map());
// @ts-expect-error
values.push([undefined]);
// @ts-expect-error
values.push(Promise.resolve(1));

const saved: Saved = live.save();
live.restore(saved);
export const untyped: LiveGoal = live;
keepFresh(live);
fromObservable(() => live);

const order = fromLiveGoal<Order>(program, "true");
const actor = createActor(order, { input: { Size: "small" } });
exactly<number | undefined>()(actor.getSnapshot().context.answer?.values.Total);
actor.send({ type: "change", set: { Total: 1 } });
actor.on("accepted", ({ answer }) => exactly<number>()(answer.values.Total));
actor.getSnapshot().matches("settled");
createActor(order);
setup({ actors: { order } }).createMachine({ invoke: { src: "order", input: { Total: 1 } } });
// @ts-expect-error
actor.send({ type: "change", set: { Total: "ten" } });
// @ts-expect-error
createActor(order, { input: { Size: 1 } });
