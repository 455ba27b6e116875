import { expect } from "chai";
import { load } from "reprove";
import { answers } from "../../../support/prolog.js";
import { checkTable } from "./table.js";

const PROGRAM = `
  fixed(1).
  solve(true) :- !.
  solve((A, B)) :- !, solve(A), solve(B).
  solve(Goal) :- clause(Goal, Body), solve(Body).`;

const files = { resolve: (path) => path, read: (path) => (path === "a.txt" ? Uint8Array.of(97) : undefined) };

describe("what the dialect swi lets pass", () => {
  checkTable(
    [
      ["list_to_set([b, a, b], Set)", ["Set = [b,a]"]],
      ["arg(N, f(a, b), X)", ["N = 1, X = a", "N = 2, X = b"]],
      ["arg(N, f(a, b, a), a)", ["N = 1", "N = 3"]],
      ["arg(2, f(a, b), X), \\+ arg(0, f(a), _)", ["X = b"]],
      ["arg(1, a, _)", "type_error(compound,a)"],
      ["abolish(fixed/1), fixed(_)", "existence_error(procedure,fixed/1)"],
      ["abolish(fixed, 1), assertz(fixed(2)), fixed(X)", ["X = 2"]],
      ["abolish(atom/1)", "permission_error(modify,static_procedure,atom/1)"],
      ["assertz(fixed(2))", "permission_error(modify,static_procedure,fixed/1)"],
      ["solve((append(X, _, [a]), fixed(N)))", ["X = [], N = 1", "X = [a], N = 1"]],
      [
        "functor(f(a), N, A, T), functor(X, a, 0, atom), \\+ functor(1, _, _, callable)",
        ["N = f, A = 1, T = compound, X = a"],
      ],
      [
        "numbervars(f(_X, _Y, _X), 3, E, [singletons(true)]), var_number(_X, A), var_number(_Y, B)",
        ["E = 4, A = 3, B = '_'"],
      ],
      ["numbervars(X, 0, _, [functor_name(v)])", ["X = v(0)"]],
      ["write_length('a b', N, [quoted(true)]), \\+ write_length(abc, _, [max_length(2)])", ["N = 5"]],
      ["dynamic([later/1], [incremental(true)]), later(_)", []],
      ["clause((a, b), _)", []],
      ["clause(last([a], X), _Body), call(_Body)", ["X = a"]],
      ["atom(a), atom({}), \\+ atom([]), \\+ atom(_), atomic([])", [""]],
      ["sort([b, a], none)", []],
      ["catch(arg(a, f(b), _), error(_, context(P, _)), true)", ["P = arg/3"]],
      ["clause(atom(_), _)", "permission_error(access,private_procedure,atom/1)"],
      ["current_prolog_flag(dialect, D), current_prolog_flag(version, V)", ["D = swi, V = 90004"]],
      ["current_prolog_flag(mine, _)", []],
      [
        "set_prolog_flag(mine, f(1)), current_prolog_flag(mine, X), current_prolog_flag(N, f(1))",
        ["X = f(1), N = mine"],
      ],
      ["create_prolog_flag(m, 1, []), create_prolog_flag(m, 2, [keep(true)]), current_prolog_flag(m, X)", ["X = 1"]],
      ["set_prolog_flag(version, 1)", "permission_error(modify,flag,version)"],
      [`set_prolog_flag(double_quotes, chars), term_to_atom(X, '"a"')`, ["X = [a]"]],
      ["X = f(X)", []],
      ["with_output_to(atom(A), write_term('B', [quoted = true, unheard_of(1)]))", ["A = '\\'B\\''"]],
      [
        `open("a.txt", read, _S, [bom(false)]), get_char(_S, A), get_char(_S, _), get_char(_S, B)`,
        ["A = a, B = end_of_file"],
      ],
      [
        `open_string('"a". "b".', _S), read_term(_S, A, [double_quotes(atom), module(user)]), read(_S, B)`,
        [`A = a, B = "b"`],
      ],
      [`open_string("f(. a.", _S), read_term(_S, T, [syntax_errors(dec10)])`, ["T = a"]],
      [`open_string("f(. a.", _S), read_term(_S, _, [syntax_errors(quiet)])`, []],
    ],
    PROGRAM,
    { files },
  );

  for (const goal of ["arg(_, f(a), _)", "atom_length(1, _)", "current_prolog_flag(mine, _)", "abolish(fixed/1)"])
    it(`leaves ${goal} an error in the default dialect`, () =>
      expect(answers(load(PROGRAM), `catch(${goal}, error(_, _), Raised = yes)`)).to.eql(["Raised = yes"]));
});
