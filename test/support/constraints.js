import fc from "fast-check";

const oneOf = (words) => fc.constantFrom(...words.split(" "));
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const text = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw(parts, ...values));
const joined = (arbitrary, minLength, maxLength) =>
  fc.array(arbitrary, { minLength, maxLength }).map((goals) => goals.join(", "));

export const NAMES = ["A", "B", "C", "D"];
export const constant = oneOf("1 2 3");
const variable = fc.constantFrom(...NAMES);
const leaf = weighted([4, variable], [1, constant]);

const overTerms = (term) => [
  [4, text`dif(${variable}, ${term})`],
  [1, text`dif(${term}-${leaf}, ${term}-${leaf})`],
  [2, text`freeze(${variable}, ${variable} = ${term})`],
  [1, text`freeze(${variable}, member(${variable}, [${constant}, ${term}]))`],
  [1, text`freeze(${variable}, fact(${variable}))`],
  [1, text`when((nonvar(${variable}) ; ground(${term})), dif(${leaf}, ${leaf}))`],
  [2, text`${variable} = ${term}`],
  [2, text`member(${variable}, [${term}, ${constant}])`],
  [1, text`fact(${variable})`],
];

export const COROUTINES = overTerms(weighted([5, leaf], [1, text`f(${leaf})`]));

export const ASSIGNMENT = [5, text`${variable} := ${leaf}`];

export const INTEGERS = [
  ...overTerms(leaf),
  [4, text`${variable} in ${oneOf(String.raw`1..3 1..2 2..3 1\/3`)}`],
  [6, text`${variable} ${oneOf(String.raw`#< #=< #\= #=`)} ${weighted([2, leaf], [1, text`${leaf} + ${leaf} - 1`])}`],
  [1, text`all_distinct([${variable}, ${variable}, ${leaf}])`],
  [1, text`${variable} #= ${leaf} #\/ ${variable} #> ${leaf}`],
];

/** Programs and goals with `@` here and there. With `commits`, they have cuts, conditions and negation too. */
export function constrainedCases(simple, { commits }) {
  const goalsCalling = (...names) => {
    const calls = names.length === 0 ? [] : [[4, text`${fc.constantFrom(...names)}(${leaf}, ${variable})`]];
    const atom = weighted(...simple, ...calls);
    const committing = [
      [1, fc.constant("!")],
      [1, text`(${atom} -> ${atom} ; ${atom})`],
      [1, text`\+ ${atom}`],
      [1, text`${variable} \= ${leaf}`],
      [1, text`${oneOf("var nonvar")}(${variable})`],
      [1, text`findall(${variable}, ${atom}, [${variable}|_])`],
      [1, text`copy_term(${variable}, ${variable})`],
    ];
    const goal = weighted(
      [8, text`@(${atom})`],
      [4, atom],
      [2, text`@(${atom} ; ${atom})`],
      [1, text`@(@(${atom}), @(${atom}))`],
    );
    return weighted([14, goal], ...(commits ? committing : []));
  };
  const procedure = (name, ...called) =>
    fc.array(text`${fc.constant(name)}(${leaf}, ${variable}) :- ${joined(goalsCalling(...called), 1, 3)}.`, {
      minLength: 1,
      maxLength: 2,
    });
  return fc.record({
    program: fc
      .tuple(procedure("p", "q"), procedure("q"))
      .map((procedures) => [":- dynamic(fact/1).", "fact(1). fact(2).", ...procedures.flat()].join("\n")),
    goal: joined(goalsCalling("p", "q"), 2, 5).map((goals) => `_ = [${NAMES.join(", ")}], ${goals}`),
  });
}

export const withoutActors = (text) => text.replaceAll("@(", "(").replaceAll(":=", "=");
