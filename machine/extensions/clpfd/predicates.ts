import { control, having, test, type Builtin, type Builtins } from "../../engine/builtin.js";
import { CONSTRAINS } from "../../program/reach.js";
import { expectInteger, expectList } from "../../terms/expect.js";
import { blame } from "../../terms/raised.js";
import { CONS, NIL, isStruct, list, struct, type Atom, type Term } from "../../terms/term.js";
import { comparisons, postSum } from "./arithmetic/comparisons.js";
import { expectDomain } from "./domains/notation.js";
import { expectSet, sets } from "./domains/sets.js";
import { postCardinality } from "./global/cardinality.js";
import { postCircuit } from "./global/circuit.js";
import { postCumulative } from "./global/cumulative.js";
import { postDisjoint, postSerialized } from "./global/disjoint.js";
import { AllDifferent, AllDistinct, areSeparate } from "./global/distinct.js";
import { postElement } from "./global/element.js";
import { postChain, postLexChain, postOrder } from "./global/order.js";
import { postTuples } from "./global/tuples.js";
import { TRUTH_TABLES } from "./logic/reified.js";
import { OLD_SPELLINGS, postFormula } from "./logic/reify.js";
import { reflection } from "./reflection.js";
import { label } from "./search/optimize.js";
import type { Cell } from "./store/cell.js";
import { Propagation } from "./store/propagation.js";

function constraint(post: (run: Propagation, ...args: Term[]) => boolean): Builtin {
  return test((engine, ...args) => {
    const run = new Propagation(engine);
    return post(run, ...args) && run.finish();
  });
}

function connective(name: Atom): Builtin {
  return constraint((run, ...args) => postFormula(run, struct(name, args)));
}

function different(Kind: typeof AllDifferent): Builtin {
  return constraint((run, items) => {
    const cells = run.cells(items);
    return areSeparate(cells) && run.post(new Kind(cells));
  });
}

function postDomain(run: Propagation, cells: readonly Cell[], notation: Term): boolean {
  const domain = expectDomain(notation);
  return cells.every((cell) => run.within(cell, domain));
}

/** `asLabeling` gives the options and the variables. */
function labeler(name: Atom, asLabeling: (...args: Term[]) => [Term, Term]): Builtin {
  return control((engine, next, args) => {
    try {
      return label(engine, next, ...asLabeling(...args));
    } catch (error) {
      throw blame(error, name, args.length);
    }
  });
}

function transposed(matrix: Term): Term | undefined {
  const rows = expectList(matrix).map(expectList);
  const [first = []] = rows;
  if (rows.some(({ length }) => length !== first.length)) return undefined;
  return list(first.map((_, column) => list(rows.map((row) => row[column]))));
}

const constraints: Builtins = {
  ...comparisons,
  ...Object.fromEntries(
    [...TRUTH_TABLES.keys(), ...OLD_SPELLINGS.keys()].map((name) => [`${name}/2`, connective(name)]),
  ),
  "#\\/1": connective("#\\"),
  "in/2": constraint((run, variable, domain) => postDomain(run, [run.cell(variable)], domain)),
  "ins/2": constraint((run, variables, domain) => postDomain(run, run.cells(variables), domain)),
  "in_set/2": constraint((run, variable, set) => run.within(run.cell(variable), expectSet(set))),
  "sum/3": constraint((run, items, name, total) => postSum(run, undefined, items, name, total)),
  "scalar_product/4": constraint((run, factors, items, name, total) =>
    postSum(run, expectList(factors).map(expectInteger), items, name, total),
  ),
  "all_different/1": different(AllDifferent),
  "all_distinct/1": different(AllDistinct),
  "element/3": constraint((run, index, items, value) =>
    postElement(run, run.cell(index), run.cells(items), run.cell(value)),
  ),
  "tuples_in/2": constraint(postTuples),
  "global_cardinality/2": constraint((run, items, pairs) => postCardinality(run, items, pairs, NIL)),
  "global_cardinality/3": constraint(postCardinality),
  "circuit/1": constraint((run, items) => postCircuit(run, run.cells(items))),
  "chain/2": constraint(postChain),
  "lex_chain/1": constraint(postLexChain),
  "zcompare/3": constraint((run, order, x, y) => postOrder(run, order, run.cell(x), run.cell(y))),
  "serialized/2": constraint(postSerialized),
  "disjoint2/1": constraint(postDisjoint),
  "cumulative/1": constraint((run, tasks) => postCumulative(run, tasks, NIL)),
  "cumulative/2": constraint(postCumulative),
};

export const predicates: Builtins = {
  ...having(CONSTRAINS, constraints),
  "indomain/1": labeler("indomain", (variable) => [NIL, list([variable])]),
  "label/1": labeler("label", (variables) => [NIL, variables]),
  "labeling/2": labeler("labeling", (options, variables) => [options, variables]),
  "transpose/2": test((engine, matrix, result) => {
    const columns = transposed(matrix);
    return columns !== undefined && engine.unify(result, columns);
  }),
  ...reflection,
  ...sets,
};

/** In `library(bounds)`, `in/2` takes a list too. */
export const boundsPredicates: Builtins = {
  ...predicates,
  ...having(CONSTRAINS, {
    "in/2": constraint((run, items, domain) =>
      postDomain(run, items === NIL || isStruct(items, CONS, 2) ? run.cells(items) : [run.cell(items)], domain),
    ),
  }),
};
