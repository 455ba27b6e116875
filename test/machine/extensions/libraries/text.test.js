import { itAnswers, itPrints } from "../../../support/libraries.js";

const PROGRAM = `
  reading(Text, Goal) :- open_string(Text, In), set_input(In), Goal.
`;

// SWI-Prolog 9 agrees with each row.
describe("writef", () => {
  itAnswers(PROGRAM, [
    ["writef([])", ""],
    ["swritef(S, '%w-%w', [a])", 'S = "a-%w"'],
    ["writef('%f', [a])", ""],
  ]);
  itPrints(PROGRAM, [
    [
      "writef('a%wb\\\\n%d\\\\l%s|%5l|%5r|%5c|%n%r|\\\\65\\\\\\\\ \\\\% %w %q', [f('A', \"s\"), 'B c', [97], ab, cd, ef, 66, x, 3])",
      "af(A,s)b\n'B c'\na|ab   |   cd|  ef |Bxxx|A\\ % %w %q",
    ],
    [
      'writef("%d %d %p %q %w %s",  [[1, \'A\'],  1+\'B\',  \'C d\',  "s",  "t",  "abc"])',
      "[1,'A'] +(1,'B') 'C d' \"s\" t %s",
    ],
    ["writef(`ab%w`,  [1])", "ab1"],
    ["writef('%w',  a)", "%w"],
    ["writef('%s', [[a, b]])", "ab"],
    ["writef('%15L%w', ['Hello', w])", "Hello          w"],
    ["writef('%t', [a])", "a"],
  ]);
});

describe("old names", () => {
  itAnswers(PROGRAM, [
    ["put(ab)", "Error = type_error(character,ab)"],
    ["put(1+64)", "Error = type_error(character,1+64)"],
    ["sformat(S, '~w', [a])", 'S = "a"'],
    ["sformat(S, 'x')", 'S = "x"'],
    ["string_to_list(S, [97])", 'S = "a"'],
    ['string_to_list("ab", L)', "L = [97,98]"],
    ["string_to_list(abc, L)", "L = [97,98,99]"],
    ["string_to_list(S, [a, b])", 'S = "ab"'],
    ["concat(a, 1, X)", "X = a1"],
    ["concat(X, Y, ab)", "X = '', Y = ab", "X = a, Y = b", "X = ab, Y = ''"],
    ['concat("a", b, X)', "X = ab"],
    ["concat_atom([a, b, 1], X)", "X = ab1"],
    ["concat_atom([a, X], ab)", "X = b"],
    ["concat_atom(L, ',', 'a,b')", "L = [a,b]"],
    ['substring("hello", 2, 3, X)', 'X = "ell"'],
    ["merge([1, 3, 3], [2, 3], X)", "X = [1,2,3,3,3]"],
    ["merge_set([1, 3], [2, 3], X)", "X = [1,2,3]"],
    ["checklist(atom, [a])", ""],
    ["sublist(atom, [a, 1], X)", "X = [a]"],
    ["genarg(N, f(a, b), X)", "N = 1, X = a", "N = 2, X = b"],
    ["simple(X)", ""],
    ["on_exception(E, raise_exception(a), true)", "E = a"],
    ["atom_char(a, X)", "X = 97"],
    ["unknown(X, X)", "X = trace"],
    ["otherwise", ""],
  ]);
  itPrints(PROGRAM, [
    ["displayq(['B c'+1])", "[+('B c',1)]"],
    ["write_ln(a)", "a\n"],
    ["put(a)", "a"],
    ["put(65)", "A"],
    ['put("a")', "a"],
    ["put([65])", "A"],
  ]);
});

describe("characters", () => {
  itAnswers(PROGRAM, [
    ['reading("  a b", (get(A), get0(B), get(C), get(D)))', "A = 97, B = 32, C = 98, D = -1"],
    ['reading("abc\\nd", (skip(0\'b), get0(A), skip_line, get0(B)))', "A = 99, B = 100"],
    ['reading("abc", (skip(x), get0(A)))', "A = -1"],
    [
      'reading("Hello, big_world 12 3.5 -4 it\'s a1 1a!\\nmore", readln(L))',
      "L = ['Hello',',',big_world,12,3.5,-,4,it,'\\'',s,a1,1,a,!]",
    ],
    ['reading("", readln(L))', "L = []"],
    ['reading("a. b?\\n", readln(L))', "L = [a,'.',b,?]"],
    [
      'reading("ab\\ncd", (current_input(_S), read_line_to_codes(_S, A, T), read_line_to_codes(_S, B, U), read_line_to_codes(_S, C, V), fail))',
    ],
    ["is_alpha(0'_)"],
    ["is_alpha(0'1)"],
    ["is_alnum(0'_)"],
    ["is_digit(0'a, 16, W)", "W = 10"],
    ["is_digit(X, 10, 3)", "X = 51"],
    ["to_lower(0'A, X)", "X = 97"],
    ["to_upper(0'a, X)", "X = 65"],
    ["to_lower(0'1, X)", "X = 49"],
    ["to_lower('A', X)", "X = 97"],
    ["upper_lower(0'A, X)", "X = 97"],
    ["upper_lower(X, 0'a)", "X = 65"],
    ["is_paren(A, B)", "A = 40, B = 41", "A = 91, B = 93", "A = 123, B = 125"],
    ["is_endline(13)", ""],
    ["format_to_chars('~w', [a], C)", "C = [97]"],
    ["with_output_to_chars(write(a), C)", "C = [97]"],
    ["read_from_chars(`f(X,Y,X).`, T)", "T = f(_,_,_)"],
    ["write_to_codes('A', C)", "C = [65]"],
    ['md5_hash("", H, [])', "H = d41d8cd98f00b204e9800998ecf8427e"],
    [
      "md5_hash('12345678901234567890123456789012345678901234567890123456', H, [])",
      "H = '49f193adce178490e34d1b3a4ec0064c'",
    ],
    ["md5_hash([233], H, [encoding(octet)])", "H = '3406877694691ddd1dfb0aca54681407'"],
    ["md5_hash(`abcdef609043`, H, [])", "H = '000001dbbfa3a5c83a2d506429c7b00e'"],
  ]);
});

describe("file names", () => {
  itAnswers(PROGRAM, [
    ["file_base_name('/a/b.c', X)", "X = 'b.c'"],
    ['file_base_name("a/b/", X)', "X = b"],
    ["file_base_name(/, X)", "X = /"],
    ["file_directory_name('/a/b.c', X)", "X = '/a'"],
    ["file_directory_name(b, X)", "X = '.'"],
    ["file_directory_name('/b', X)", "X = /"],
    ["file_name_extension(B, E, 'a.b.c')", "B = 'a.b', E = c"],
    ["file_name_extension(B, E, abc)", "B = abc, E = ''"],
    ["file_name_extension(a, pl, X)", "X = 'a.pl'"],
    ["file_name_extension('a.pl', pl, X)", "X = 'a.pl'"],
    ["file_name_extension(a, '.pl', X)", "X = 'a.pl'"],
    ["file_name_extension(B, pl, 'a.c')"],
    ["directory_file_path(a, b, X)", "X = 'a/b'"],
    ["directory_file_path('a/', b, X)", "X = 'a/b'"],
    ["directory_file_path(D, F, 'a/b')", "D = a, F = b"],
    ["directory_file_path(a, '/b', X)", "X = '/b'"],
    ['directory_file_path("a", "b", X)', "X = 'a/b'"],
  ]);
});

describe("csv", () => {
  itAnswers(PROGRAM, [
    ['phrase(csv(R), `a,1,2.5\\r\\n"x,""y",,-3\\n`)', "R = [row(a,1,2.5),row('x,\"y','',-3)]"],
    ["phrase(csv(R), `a,b\\nc`)", "Error = domain_error(row_arity(2),1)"],
    ['phrase(csv(R, [convert(false), separator(0\';)]), `1;"2"`)', "R = [row('1','2')]"],
    ['phrase(csv(R), `"1", 2,0x1A,1e3,+4`)', "R = [row(1,' 2',26,1000.0,4)]"],
    ["phrase(csv([row(a, 'b,c', 1, 'd\"e')]), L)", "L = [97,44,34,98,44,99,34,44,49,44,34,100,34,34,101,34,13,10]"],
    ["phrase(csv(R), `a,`)", "R = [row(a,'')]"],
    ["phrase(csv(R, [case(up)]), `ab`)", "R = [row('AB')]"],
  ]);
});

describe("dates", () => {
  itAnswers(PROGRAM, [
    ["stamp_date_time(-1.25, D, 'UTC')", "D = date(1969,12,31,23,59,58.75,0,'UTC',-)"],
    ["day_of_the_week(date(2000, 1, 2), D)", "D = 7"],
    ["day_of_the_year(date(2020, 12, 31), D)", "D = 366"],
    ["format_time(atom(A), '%q', 0)", "Error = existence_error(format,'%q')"],
    ["format_time(atom(A), '%F', date(2020, 2, 31))", "A = '2020-03-02'"],
  ]);
});
