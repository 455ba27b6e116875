import fc from "fast-check";
import type { Case, CaseChange } from "../laws/case.js";
import { digits } from "./relations.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;
type Changes = fc.Arbitrary<CaseChange>;

/** Facts of the dynamic predicates `d/2` and `e/1`. */
export function facts(args: Text = digits): Text {
  return weighted([2, args.map((a) => `e(${a})`)], [3, fc.tuple(args, args).map(([a, b]) => `d(${a}, ${b})`)]);
}

export function inputChanges(names: Text, values: (name: string) => Text): Changes {
  const sets = names.chain((name) => values(name).map((value): CaseChange => ({ set: { [name]: value } })));
  return weighted([7, sets], [1, names.map((name): CaseChange => ({ unset: [name] }))]);
}

export function factChanges(): Changes {
  return weighted<CaseChange>(
    [3, facts().map((fact) => ({ assert: [fact] }))],
    [3, facts(weighted([3, digits], [1, fc.constant("_")])).map((pattern) => ({ retract: [pattern] }))],
    [
      2,
      fc.tuple(digits, digits).map(([key, value]) => ({ retract: [`d(${key}, _)`], assert: [`d(${key}, ${value})`] })),
    ],
  );
}

/** Sequences of transactions, of which some join several of the given changes. */
export function changeSequences(single: Changes, maxLength: number = 24): fc.Arbitrary<CaseChange[]> {
  const transactions = weighted([3, single], [1, fc.array(single, { minLength: 1, maxLength: 3 }).map(joined)]);
  return fc.array(transactions, { minLength: 1, maxLength, size: "max" });
}

function joined(changes: readonly CaseChange[]): CaseChange {
  const rules = changes.flatMap((change) => Object.entries(change.rules ?? {}));
  return {
    set: Object.fromEntries(changes.flatMap(({ set = {} }) => Object.entries(set))),
    unset: [...new Set(changes.flatMap(({ unset = [] }) => unset))],
    assert: changes.flatMap(({ assert = [] }) => assert),
    retract: changes.flatMap(({ retract = [] }) => retract),
    ...(rules.length > 0 && { rules: Object.fromEntries(rules) }),
  };
}

/** Drops what concerns a variable that the goal lacks, or a predicate that the program does not declare. */
export function fitted({ program, goal, inputs = {}, changes = [] }: Case): Case {
  const names = new Set(goal.match(/\b[A-Z]\w*/g));
  const within = (values: Readonly<Record<string, string>>): Record<string, string> =>
    Object.fromEntries(Object.entries(values).filter(([name]) => names.has(name)));
  const declared = (fact: string): boolean => program.includes(`dynamic(${fact[0]}/`);
  const fitting = changes.flatMap(({ set = {}, unset = [], assert = [], retract = [] }) => {
    const parts = {
      set: within(set),
      unset: unset.filter((name) => names.has(name)),
      assert: assert.filter(declared),
      retract: retract.filter(declared),
    };
    const filled = Object.entries(parts).filter(([, part]) => Object.keys(part).length > 0);
    return filled.length > 0 ? [Object.fromEntries(filled) as CaseChange] : [];
  });
  return { program, goal, inputs: within(inputs), changes: fitting };
}
