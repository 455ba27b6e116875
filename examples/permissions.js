// Follows who may do what in permissions.pl, as its groups and its policy change.
import { readFileSync } from "node:fs";
import { load } from "reprove";

const CHANGES = {
  "Contractors join the developers": { assert: ["in(contractors, developers)"] },
  "Developers join the contractors, which makes a cycle": { assert: ["in(developers, contractors)"] },
  "A policy keeps contractors out of the code": {
    rules: { policy: "barred(User, code) :- within(User, contractors)." },
  },
  "The cycle is broken": { retract: ["in(developers, contractors)"] },
  "The only manager leaves": { retract: ["in(ann, admins)"] },
  "She hands over as she leaves": { retract: ["in(ann, admins)"], assert: ["in(bob, admins)"] },
  "The policy is lifted": { rules: { policy: null } },
};

const program = load(readFileSync(new URL("permissions.pl", import.meta.url)), { name: "permissions.pl" });
const live = program.open("managed(Managers)");
const rights = live.view("may(User, Action, Thing)");

function show(sign, rows) {
  for (const { User, Action, Thing } of rows) console.log(`  ${sign} ${User} may ${Action} ${Thing}`);
}

console.log("At first");
show("+", rights.rows);
rights.subscribe(({ added, removed }) => {
  show("-", removed);
  show("+", added);
});

for (const [title, change] of Object.entries(CHANGES)) {
  console.log(title);
  const { status, refusal } = live.change(change);
  if (status === "refused") console.log(`  refused: ${refusal.message}`);
}
live.close();
