// Predicates that count or filter the solutions of a goal. What they remember lives in their frames, and dies with them.
import { control, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type ChoicePoint, type Next } from "../../engine/frames.js";
import { callGoal } from "../../engine/interpreter.js";
import { fromConstrained, toConstrained } from "../../engine/residue.js";
import { expectInteger, expectNatural } from "../../terms/expect.js";
import { domainError } from "../../terms/raised.js";
import type { Template } from "../../terms/template.js";
import { Var, deref, list, type Term } from "../../terms/term.js";
import { DATA, type Part } from "./part.js";
import { VariantSet } from "./variant-set.js";

/** What becomes of a solution. After the `"last"`, no other is sought. */
type Verdict = boolean | "last";

function judged(engine: Engine, { next, a: judge, b: barrier }: Frame<() => Verdict, ChoicePoint>): Next {
  const verdict = judge!();
  if (verdict === "last") engine.cut(barrier!);
  return verdict === false ? undefined : next;
}

/** `start` sees the first argument, and gives the judge of the solutions of the second, or none if there are to be none. */
function filtering(start: (engine: Engine, argument: Term) => (() => Verdict) | undefined): Builtin {
  return control((engine, next, [argument, goal]) => {
    const judge = start(engine, deref(argument));
    return judge && callGoal(engine, new Frame(judged, next, judge, engine.choice), goal);
  });
}

const limit = filtering((_, most) => {
  let left = most === "infinite" || most === "inf" ? Infinity : Number(expectInteger(most));
  return left > 0 ? () => --left > 0 || "last" : undefined;
});

const offset = filtering((_, count) => {
  let left = expectNatural(count);
  return () => left-- <= 0;
});

const distinct = filtering((engine, witness) => {
  const seen = new VariantSet();
  return () => seen.add(engine.toTemplate(witness));
});

const nth = filtering((engine, wanted) => {
  let count = 0;
  if (wanted instanceof Var) return () => engine.unify(wanted, ++count);
  const last = expectInteger(wanted);
  if (last < 1) throw domainError("not_less_than_one", last);
  return () => ++count === last && "last";
});

interface Chunk {
  readonly size: number;
  readonly template: Term;
  readonly result: Term;
  readonly tail: Term;
  readonly found: Template[];
  /** It gives what is left over when the goal has no more solutions. */
  ending?: ChoicePoint;
}

function deliverChunk(engine: Engine, { next, a: chunk }: Frame<Chunk>): Next {
  const items = chunk!.found.splice(0).map((each) => fromConstrained(engine, each));
  return engine.unify(chunk!.result, list(items, chunk!.tail)) ? next : undefined;
}

function addToChunk(engine: Engine, frame: Frame<Chunk>): Next {
  const { found, size, template, ending } = frame.a!;
  if (found.push(toConstrained(engine, template)) < size) return undefined;
  if (engine.choice === ending) engine.cut(ending.below!);
  return deliverChunk(engine, frame);
}

const inChunks = control((engine, next, [count, template, goal, result, tail]) => {
  const chunk: Chunk = { size: expectNatural(count), template, result, tail, found: [] };
  const rest = new Frame(deliverChunk, next, chunk);
  if (chunk.size === 0) return rest;
  chunk.ending = engine.pushChoice(rest);
  return callGoal(engine, new Frame(addToChunk, next, chunk), goal);
});

export const sequences: Part = {
  provides: ["solution_sequences"],
  builtins: {
    "limit/2": limit,
    "offset/2": offset,
    "distinct/2": distinct,
    "$sequence_nth/2": nth,
    "$sequence_chunks/5": inChunks,
  },
  calls: {
    "limit/2": [DATA, 0],
    "offset/2": [DATA, 0],
    "distinct/1": [0],
    "distinct/2": [DATA, 0],
    "reduced/1": [0],
    "reduced/3": [DATA, 0],
    "call_nth/2": [0],
    "order_by/2": [DATA, 0],
    "group_by/4": [DATA, DATA, 0],
    "findnsols/4": [DATA, DATA, 0],
    "findnsols/5": [DATA, DATA, 0],
    "$sequence_nth/2": [DATA, 0],
    "$sequence_chunks/5": [DATA, DATA, 0],
  },
  text: String.raw`
distinct(Goal) :- term_variables(Goal, Witness), distinct(Witness, Goal).
reduced(Goal) :- distinct(Goal).
reduced(Witness, Goal, _) :- distinct(Witness, Goal).

call_nth(Goal, Nth) :- '$sequence_nth'(Nth, Goal).

findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).
findnsols(Count, Template, Goal, List, Tail) :-
    ( nonvar(Count), Count = count(Size) -> true ; Size = Count ),
    copy_term(Template-Goal, Each-Search),
    '$sequence_chunks'(Size, Each, Search, List, Tail).

% The sorts are stable, so the last key goes first.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    ( Orders == [] -> domain_error(non_empty_list, Orders) ; true ),
    maplist('$sequence_order', Orders, Keys, Directions),
    term_variables(Goal, Variables),
    reverse([Variables|Keys], Columns),
    Row =.. [row|Columns],
    findall(Row, Goal, Rows),
    reverse(Directions, Backwards),
    foldl('$sequence_sort', Backwards, 1-Rows, _-Sorted),
    member(Row, Sorted).

'$sequence_order'(Order, Key, Direction) :-
    must_be(nonvar, Order),
    ( Order = asc(Key) -> Direction = (@=<) ; Order = desc(Key) -> Direction = (@>=) ; domain_error(order_specifier, Order) ).

'$sequence_sort'(Direction, Column-Rows, Next-Sorted) :- sort(Column, Direction, Rows, Sorted), Next is Column + 1.

group_by(By, Template, Goal, Bag) :-
    term_variables(By, Grouping), term_variables(Grouping-Goal, All), append(Grouping, Others, All),
    bagof(Template, Others^Goal, Bag).
`,
};
