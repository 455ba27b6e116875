import { DATA, type Part } from "./part.js";

/** The rest of `library(aggregate)`. */
export const aggregates: Part = {
  calls: { "aggregate/4": [DATA, DATA, "^"], "aggregate_all/4": [DATA, DATA, "^"], "foreach/2": [0, 0] },
  text: String.raw`
aggregate_all(Operation, Discriminator, Quantified, Result) :-
    '$aggregated'(Operation, Template),
    '$unquantified'(Quantified, Goal, _),
    findall(Discriminator-Template, Goal, Pairs),
    '$aggregate_distinct'(Operation, Pairs, Result).

aggregate(Operation, Discriminator, Goal, Result) :-
    '$aggregated'(Operation, Template),
    '$bag'(Discriminator-Template, Goal, Pairs),
    '$aggregate_distinct'(Operation, Pairs, Result).

'$aggregate_distinct'(Operation, Pairs, Result) :-
    sort(Pairs, Distinct), pairs_values(Distinct, Found), '$aggregate'(Operation, Found, Result).

foreach(Generator, Goal) :- '$aggregate_instances'(Generator, Goal, Goals), maplist(call, Goals).

% An instance of the term for each solution. They share the variables that the generator lacks.
'$aggregate_instances'(Generator, Term, Instances) :-
    term_variables(Generator, Variables),
    findall(Variables, Generator, Solutions),
    '$term_instances'(Term, Variables, Solutions, Instances).
`,
};
