import { expect } from "chai";
import { load } from "reprove";

/** Opens a goal whose program may call `ran(Tag)`, so that counts of proofs do not rest on the machine's own report. */
export function open(text, goal, inputs, { predicates, ...options } = {}) {
  const tags = [];
  const ran = (tag) => tags.push(tag) > 0;
  const live = load(text, { predicates: { "ran/1": ran, ...predicates } }).open(goal, { inputs, ...options });
  const attempt = (change, status) => {
    tags.length = 0;
    const report = live.change(change);
    expect(report.status, JSON.stringify(change)).to.equal(status);
    return { ...report, ran: tags.join(" "), values: live.getSnapshot().values };
  };
  return { live, accept: (change) => attempt(change, "accepted"), refuse: (change) => attempt(change, "refused") };
}

const ROOM = `
  area(W, D, A) :- ran(area), W > 0, A is W * D.
  tins(A, T) :- ran(tins), T is (A + 9) // 10.
  sign(Name, Sign) :- ran(sign), upcase_atom(Name, Sign).`;
export const room = (options) =>
  open(ROOM, "@area(W, D, A), @tins(A, T), @sign(Name, Sign)", { W: 3, D: 4, Name: "hall" }, options);
