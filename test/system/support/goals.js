// The goals that the tests of the cluster use, and how they wait and expect.
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { Compound } from "reprove";
import { ClusterError } from "reprove/cluster";
import { Subjects } from "../../../dist/hosts/cluster/protocol.js";

/** Facts keep their order and their duplicates, so `Seen` is the goal's whole history. */
export const LEDGER = {
  program: ":- dynamic(seen/1). history(L) :- findall(X, seen(X), L).",
  goal: "@history(Seen), @(N >= 0), @(Double is 2 * N)",
  inputs: { N: 0 },
};
export const ECHO = { program: "", goal: "@(Out = In)", inputs: { In: 0 } };
export const step = (n) => ({ set: { N: n }, assert: [new Compound("seen", [n])] });
export const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
export const subjects = new Subjects();

export const rejection = (promise) =>
  promise.then(
    () => expect.fail("It did not throw."),
    (error) => error,
  );

export async function expectFailure(promise, reason, message = /./) {
  const error = await rejection(promise);
  expect(error).to.be.instanceOf(ClusterError);
  expect(error.reason, error.message).to.equal(reason);
  expect(error.message).to.match(message);
  return error;
}

export async function until(condition) {
  for (const deadline = Date.now() + 40_000; !condition(); await sleep(10))
    if (Date.now() > deadline) expect.fail(`Still not so: ${String(condition)}`);
}

/** How many messages the subjects that match have in all. */
export async function countStored(manager, filter) {
  const { state } = await manager.streams.info("reprove", { subjects_filter: filter });
  return Object.values(state.subjects ?? {}).reduce((sum, count) => sum + count, 0);
}
