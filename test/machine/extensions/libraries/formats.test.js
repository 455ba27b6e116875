import { expect } from "chai";
import { itAnswers, itPrints, withLibraries } from "../../../support/libraries.js";

const PROGRAM = `
  :- use_module(library(http/json)).
  reading(Text, Goal) :- open_string(Text, In), set_input(In), Goal.`;

describe("words", () => {
  itAnswers(PROGRAM, [
    ['reading("Go 2.5, a_b\\nnext", (readln(A, End), readln(B)))', "A = ['Go',2.5,',',a_b], End = 10, B = [next]"],
    ['reading("Is It x-y? more", readln(A, _, "?", `-`, lowercase))', "A = [is,it,'x-y',?]"],
    ["tokenize_atom('At -2, a_b x1!', Tokens)", "Tokens = ['At',-2,',',a,'_',b,x1,!]"],
    ["tokenize_atom('1.5e3 -2E2 1.5e-2 1e+ 3.', Tokens)", "Tokens = [1500.0,-200.0,0.015,1,e,+,3,'.']"],
  ]);
});

describe("encodings", () => {
  itAnswers("", [
    [
      "maplist(base64, ['', f, fo, foo, foob], L), maplist(base64, M, L)",
      "L = ['','Zg==','Zm8=','Zm9v','Zm9vYg=='], M = ['',f,fo,foo,foob]",
    ],
    ["base64('日', _)", "Error = representation_error(encoding)"],
    ["base64(_, 'Zg=')", "Error = syntax_error(base64)"],
    [
      'string_bytes("é日😀", B, utf8), string_bytes(S, B, utf8)',
      'B = [195,169,230,151,165,240,159,152,128], S = "é日😀"',
    ],
    ["string_bytes(S, [233], iso_latin_1)", 'S = "é"'],
    ["phrase(utf8_codes(Codes), [97, 195], Rest), !", "Codes = [97], Rest = [195]"],
  ]);
});

describe("JSON", () => {
  it("is written with its numbers where there is no dialect", () => {
    const { program } = withLibraries(":- use_module(library(http/json)).", { dialect: undefined });
    const { values } = program.first("atom_json_term(Text, json([a = [1, -2.5], 7 = b]), [])");
    expect(JSON.parse(values.Text)).to.eql({ a: [1, -2.5], 7: "b" });
  });

  itAnswers(PROGRAM, [
    [`atom_json_term('{"a": [1, -2.5e1, null], "1": {}}', T, [])`, "T = json([a=[1,-25.0,@(null)],'1'=json([])])"],
    [`atom_json_term('["a", true]', T, [string(string), true(yes)])`, 'T = ["a",yes]'],
    [String.raw`atom_json_term('"\\ud83d\\ude00\\n\\/"', _T, []), atom_codes(_T, C)`, "C = [128512,10,47]"],
    ["atom_json_term('12345678901234567890123', T, [])", "T = 12345678901234567890123"],
    [
      'reading("1 [2]", (current_input(_I), json_read(_I, A), json_read(_I, B), json_read(_I, C, [end_of_file(no)])))',
      "A = 1, B = [2], C = no",
    ],
    ["atom_json_term('[1 2]', _, [])", "Error = syntax_error(json(illegal_array))"],
    ["atom_json_term('{a: 1}', _, [])", "Error = syntax_error(json(illegal_object))"],
    ["atom_json_term('[1e999]', _, [])", "Error = syntax_error(json(illegal_json))"],
    [`atom_json_term('"a', _, [])`, "Error = syntax_error(json(eof_in_string))"],
    ["atom_json_term('[', _, [])", "Error = syntax_error(json(unexpected_end_of_file))"],
    ["atom_json_term(_, [f(x)], [])", "Error = type_error(json_term,f(x))"],
  ]);
  itPrints(PROGRAM, [
    ["json_write(user_output, json([a = [1, 2], b-x, c(@(true))]))", '{"a":[1, 2], "b":"x", "c":true}'],
    ["json_write(user_output, json([a = [1, 2], b = []]), [width(14)])", '{\n  "a":[1, 2],\n  "b":[]\n}'],
  ]);

  it("writes what it has read", () => {
    const value = {
      'a"\\': [1.5, "é\n\u0001", null, { deep: [[], {}] }],
      long: Array.from({ length: 40 }, (_, i) => i),
    };
    const inputs = { Text: JSON.stringify(value) };
    const { program } = withLibraries(PROGRAM);
    const { values } = program.first("atom_json_term(Text, _T, []), atom_json_term(Again, _T, [])", { inputs });
    expect(JSON.parse(values.Again)).to.deep.equal(value);
  });
});

describe("names of files and streams", () => {
  itAnswers(
    "file_search_path(input, none). file_search_path(input, data).",
    [
      ["read_file_to_string(input('a.txt'), S, []), read_file_to_terms(data/'b.pl', T, [])", 'S = "hi", T = [b]'],
      ["absolute_file_name(input(b), P, [file_type(prolog), access(read)])", "P = 'data/b.pl'"],
      ["absolute_file_name(data/x, P)", "P = 'data/x'"],
      ["read_file_to_codes(data/_, _, [])", "Error = instantiation_error"],
      ["read_file_to_codes(input(c), _, [])", "Error = existence_error(source_sink,input(c))"],
      [
        "consult('data/b.pl'), source_file(b, F), source_file(H, F), \\+ source_file(append(_, _, _), _)",
        "F = 'data/b.pl', H = b",
      ],
      ["see('data/a.txt'), read_line_to_string(current_input, S), seen", 'S = "hi"'],
      ["with_output_to(atom(A), write(current_output, x))", "A = x"],
    ],
    { contents: { "data/a.txt": "hi", "data/b.pl": "b." } },
  );
});

describe("hash tables", () => {
  itAnswers("", [
    ["ht_pairs(_T, [b-1, a-2]), ht_update(_T, a, Old, 3), ht_pairs(_T, P)", "Old = 2, P = [a-3,b-1]"],
    ["ht_new(_T), (ht_put(_T, a, 1), fail ; ht_size(_T, N))", "N = 0"],
    ["ht_new(_T), ht_new(_U), ht_put(_T, a, 1), ht_put(_T, a, 2), ht_size(_T, N), ht_keys(_U, K)", "N = 1, K = []"],
    [
      "ht_pairs(_T, [a-1]), \\+ ht_put_new(_T, a, 2), ht_del(_T, a, V), \\+ ht_gen(_T, _, _), ht_size(_T, N)",
      "V = 1, N = 0",
    ],
    ["ht_new(_T), ht_put(_T, k, [x|_A], [], _A), ht_put(_T, k, [y|_B], [], _B), ht_get(_T, k, V)", "V = [y,x]"],
    ["ht_new(_T), ht_put(_T, _, 1)", "Error = instantiation_error"],
  ]);
});

describe("small requests", () => {
  itAnswers("first(X) :- member(X, [1, 2]), $, true.", [
    ["first(X)", "X = 1"],
    ["$member(X, [1, 2])", "X = 1"],
    ["$fail", "Error = determinism_error(fail,det,fail,goal)"],
    ["copy_term([_X], f(_X, _Y), [_A], f(_B, _C)), _A == _B, _A \\== _X, _C == _Y", ""],
    ["include(is_most_general_term, [a, 1, f(_X, _X), f(a), [_|_], g(_, _)], L)", "L = [a,g(_,_)]"],
    ["thread_self(T), prolog_flag(bounded, B)", "T = main, B = false"],
    [
      "working_directory(_D, _D), working_directory(_, elsewhere)",
      "Error = permission_error(change,working_directory,elsewhere)",
    ],
  ]);
  itAnswers(":- begin_tests(u). test(one, X = 3) :- X is 1 + 2. :- end_tests(u).", [["run_tests", ""]]);
  itPrints("", [["print_message_lines(user_output, '> ', [a-[], nl, b-[], nl])", "> a\n> b\n"]]);
});
