// Only compiled. It gives no goal a type, and uses nothing that the first release lacks.
import { Compound, Unbound, load, parseChange } from "reprove";
import type { Answer, Change, Listener, LiveGoal, LiveOptions, Query, QueryOptions, Report, Value } from "reprove";
import { liveGoalLogic, type LiveGoalContext, type LiveGoalEvent } from "reprove/xstate";
import { createActor } from "xstate";

const program = load("");
const options: LiveOptions = { inputs: { A: 1 } };
const live: LiveGoal = program.open("true", options);
program.open("true", { inputs: { A: 1 } }).change({ set: { B: "other" }, unset: ["C"] });

const name: string = "A";
export const value: Value = live.get(name);
export const count = live.get("A") as number;
export const row = live.get("A") as { id: string };
export const rows = live.get("A") as { id: string }[];
export const inputs: Record<string, Value> = { ...parseChange("A := 1", program.syntax).set };
export const facts = (change: Change): readonly Value[] => change.assert ?? [];
export const again = (goal: ReturnType<typeof program.open>): Value => goal.get("A");
export const given = (query: QueryOptions): Value | undefined => query.inputs?.[name];

const query: Query = program.query("true");
const [answer]: Iterable<Answer> = query;
export const all: Readonly<Record<string, Value>> = answer.values;
export const copy: Answer = { values: answer.values, text: answer.text, terms: answer.terms };

export const listener: Listener = (report: Report) => report.status === "queued" || report.refusal?.message;
listener({ status: "accepted", changed: [], proved: [], reasons: [] });
const report = live.change({});
export const message = report.status === "accepted" ? report.refusal?.message : undefined;
live.subscribe(listener).unsubscribe();
live.subscribe((report) => report.changed);
export const status: Report["status"] = (await live.changeAsync({})).status;

export function show(item: Value): string {
  if (typeof item !== "object" || item === null) return String(item);
  if (item instanceof Compound) return item.args.map(show).join();
  if (item instanceof Unbound) return item.name;
  return Array.isArray(item) ? item.map(show).join() : Object.keys(item).join();
}

const actor = createActor(liveGoalLogic, { input: { program, goal: "true", options } });
const event: LiveGoalEvent = { type: "change", set: { A: 1 } };
actor.send(event);
export const context: LiveGoalContext = actor.getSnapshot().context;
