// Programs of several files, with goals that succeed in SWI-Prolog 9. Those under `swi` hold only in that dialect.
const t = String.raw;

export const programs = {
  "private predicates": {
    files: {
      main: "h(main). :- use_module(a). :- use_module(b). late(main).",
      a: ":- module(a, [fa/1, la/1]). fa(X) :- h(X). la(X) :- late(X). h(a). late(a).",
      b: ":- module(b, [fb/1, up/1]). fb(X) :- h(X). h(b). up(X) :- late(X).",
    },
    goals: [
      "findall(X, (fa(X) ; fb(X) ; h(X)), [a, b, main])",
      "findall(X, (la(X) ; late(X) ; up(X)), [a, main, main])",
      "findall(X, (member(M, [a, b, user, nowhere]), M:h(X)), [a, b, main, main])",
      "a:b:h(b), call(a:h, a), G = h, call(b:G, b), a:(h(a), b:h(b), user:h(main))",
      "bagof(X, a:h(X), [a]), setof(X, Y^(b:(h(X), h(Y))), [b]), aggregate_all(max(N), a:(h(X), atom_codes(X, [N])), 97)",
      t`forall(a:h(X), X == a), \+ b:h(a), once(b:h(b)), catch(a:h(a), _, fail)`,
    ],
  },
  "what is not exported": {
    files: { main: ":- use_module(a).", a: ":- module(a, [go/0]). go :- nope. secret. :- dynamic own/1." },
    swi: [
      "catch((secret, fail), error(existence_error(procedure, secret/0), _), true)",
      "catch((go, fail), error(existence_error(procedure, a:nope/0), _), true)",
      t`\+ current_predicate(secret/0), assertz(own(1)), \+ a:own(_)`,
      "catch((_:secret, fail), error(instantiation_error, _), true)",
      "M = 1, catch((M:secret, fail), error(type_error(module, 1), _), true)",
      "catch((assertz(a:secret), fail), error(permission_error(modify, static_procedure, a:secret/0), _), true)",
    ],
  },
  "import lists": {
    files: {
      main: ":- use_module(a, [p/1 as q, nt//0]). :- use_module(b). :- use_module(library(lists), [append/3 as app]). p(main).",
      a: ":- module(a, [p/1, r/1, s/1, nt//0, d/1]). :- dynamic d/1. p(a). r(a). s(a). nt --> [a].",
      b: t`:- module(b, [all/1]). :- use_module(a, except([p/1, r/1 as ar])).
        p(b). r(b). all([A, B, C, D]) :- p(A), r(B), ar(C), s(D), assertz(d(1)).`,
    },
    goals: ["q(a), p(main), phrase(nt, [a]), maplist(q, [a])", "all([b, b, a, a]), a:d(1)", "app([1], [2], [1, 2])"],
    swi: [t`\+ catch(s(_), _, fail)`],
  },
  reexports: {
    files: {
      main: ":- use_module(all). two(main).",
      all: ":- module(all, [own/1]). :- reexport(a). :- reexport(b, [two/1 as second]). own(X) :- one(X).",
      a: ":- module(a, [one/1, op(700, xfx, ~>)]). one(a ~> b).",
      b: ":- module(b, [two/1, three/1]). two(b). three(b).",
    },
    goals: ["one(a ~> b), own(a ~> b), second(b), two(main), all:second(b)"],
  },
  "cyclic imports": {
    files: {
      main: ":- use_module(even). step(_, wrong).",
      even: ":- module(even, [even/1]). :- use_module(odd). even(0). even(N) :- step(N, M), odd(M). step(N, M) :- N > 0, M is N - 1.",
      odd: ":- module(odd, [odd/1]). :- use_module(even). odd(N) :- step(N, M), even(M). step(N, M) :- succ(M, N).",
    },
    goals: [t`even(10), \+ even(7), odd:odd(3)`],
  },
  closures: {
    files: {
      main: ":- use_module(a). f(_, wrong). g(wrong). nt --> [wrong].",
      a: t`:- module(a, [t/1]).
        t(maplist) :- maplist(f, [1, 2], [2, 4]), maplist(maplist(f), [[1]], [[2]]), foldl(sum, [1, 2], 0, 3).
        t(call) :- G = f, call(G, 1, 2), H = g(X), H, X == 1, call(call, call, f, 1, 2), I =.. [g, 1], once(I).
        t(findall) :- G = g(X), findall(X, G, [1]), findall(Y, (g(Y) ; f(1, Y)), [1, 2]), forall(G, g(X)).
        t(bagof) :- G = Y^(g(Y), f(Y, X)), bagof(X, G, [2]), setof(Z, W^(g(W), f(W, Z)), [2]), H = g(_), aggregate_all(count, H, 1).
        t(lambda) :- maplist([X, Y]>>f(X, Y), [1], [2]), maplist([Z]>>f(Z), [1], [2]), L = [A]>>g(A), call(L, 1).
        t(phrase) :- phrase(nt, [a]), B = (nt, [b], nt), phrase(B, [a, b, a]), phrase((nt ; {g(1)}), []), phrase(twice(nt), [a, a]).
        t(apply) :- apply(f, [1, 2]), include(g, [1, 2], [1]), predsort(cmp, [1, 2], [2, 1]).
        t(catch) :- R = g(1), catch(throw(x), x, R), setup_call_cleanup(g(1), g(1), g(1)), \+ g(2).
        t(effects) :- maplist(assertz, [k(1), k(2)]), findall(X, k(X), [1, 2]), maplist(retract, [k(1), k(2)]).
        t(frozen) :- freeze(X, g(X)), X = 1, G = g(Y), freeze(Y, G), \+ Y = 2.
        t(printed) :- format(atom(A), '~w~@', [x, say]), A == xa.
        t(template) :- F = '~w~@', L = [say], format(atom(A), F, [x, say]), format(atom(B), '~@', L), A-B == xa-a.
        f(X, Y) :- Y is 2 * X. g(1). sum(X, A, B) :- B is A + X. cmp(O, A, B) :- compare(O, B, A). say :- write(a).
        nt --> [a]. twice(X) --> X, X.`,
    },
    goals: [
      ..."maplist call findall bagof lambda phrase apply catch effects frozen printed template"
        .split(" ")
        .map((name) => `t(${name})`),
      "phrase(a:nt, [a]), phrase((nt, a:twice(nt)), [wrong, a, a]), maplist(a:[X]>>g(X), [1])",
    ],
  },
  "meta-predicates": {
    files: {
      main: t`:- use_module(meta). :- use_module(client). p(main). nt --> [main].
        :- meta_predicate mine(1, ?). mine(G, X) :- call(G, X).`,
      meta: t`:- module(meta, [run/1, each/2, seen/2, all/3, parse/2, late/2, store/1, plain/1]).
        :- meta_predicate run(0), each(1, ?), seen(:, -), all(?, ^, -), parse(//, ?), store(:).
        run(G) :- G. each(_, []). each(G, [X|Xs]) :- call(G, X), each(G, Xs).
        seen(M:T, M-T). all(X, G, L) :- setof(X, G, L). parse(B, L) :- phrase(B, L). store(C) :- assertz(C).
        late(G, G). :- meta_predicate late(2, -).
        plain(G) :- call(G).
        p(meta). nt --> [meta].`,
      client: t`:- module(client, [t/1]). :- use_module(meta).
        t(1) :- run(p(client)), each(p, [client, client]), maplist(run, [p(client)]), call(each(p), [client]).
        t(2) :- seen(x, client-x), seen(a:b:x, b-x), X = o:y, seen(X, o-y), late(f, client:f).
        t(3) :- all(X, Y^(p(X), p(Y)), [client]), parse((nt, nt), [client, client]).
        t(4) :- store(k(1)), k(1), plain(p(meta)), mine(p, client).
        p(client). nt --> [client].`,
    },
    goals: [
      "t(1)",
      "t(2)",
      "t(3)",
      "t(4)",
      "run(p(main)), each(p, [main]), seen(x, user-x), late(f, user:f), parse(nt, [main]), plain(p(meta))",
      "G = run(p(main)), G, client:run(p(client)), run(client:p(client)), mine(p, main)",
      "predicate_property(each(_, _), meta_predicate(each(1, ?))), predicate_property(run(_), imported_from(meta))",
    ],
  },
  "the database": {
    files: {
      main: ":- dynamic c/1. c(main). :- use_module(a). :- use_module(b).",
      a: t`:- module(a, [bump/0, shared/1, rule/1]). :- dynamic c/1, shared/1, r/1. c(0).
        bump :- retract(c(N)), M is N + 1, assertz(c(M)), asserta(shared(M)).
        rule(X) :- help(X), findall(Y, help(Y), _). help(a).
        learn :- assertz((r(X) :- help(X))).`,
      b: ":- module(b, []). :- dynamic c/1. c(b). clear :- retractall(c(_)). help(b).",
    },
    swi: [
      "bump, bump, a:c(2), c(main), b:c(b), findall(X, shared(X), [2, 1])",
      t`b:clear, \+ b:c(_), a:c(0), c(main)`,
      t`current_predicate(a:help/1), findall(N, (current_predicate(b:N/1)), L), msort(L, [c, help]), \+ current_predicate(a:zip/_)`,
      "with_output_to(atom(A), b:listing(c/1)), A == ':- dynamic c/1.\\n\\nc(b).\\n\\n'",
    ],
    goals: [
      "catch((clause(absent(_), 5), fail), error(type_error(callable, 5), _), true)",
      "a:(assertz((n(X) :- help(X), help(a))), retract((n(Y) :- help(Y), Rest))), Rest == help(a)",
      "a:(assertz((n(X) :- help(X))), clause(n(Y), A), retract((n(Y) :- B))), A-B == help(Y)-help(Y)",
      t`assertz(shared(9)), a:shared(9), retract(a:shared(9)), \+ shared(9)`,
      "a:learn, a:r(a), clause(a:r(X), B), B == help(X), retract(a:(r(Y) :- help(Y))), findall(Z, a:r(Z), [])",
      "assertz((a:r(X) :- b:help(X))), a:r(b), assertz(b:(a:r(f(Y)) :- help(Y))), a:r(f(b))",
      "clause(a:rule(X), (First, findall(Y, G, _))), First == help(X), G == help(Y)",
      "assertz(m1:n(1)), assertz(m2:n(2)), findall(X, m1:n(X), [1]), findall(X, m2:n(X), [2])",
      t`\+ retract(fresh:c(_)), retractall(fresh:c(_)), c(main), \+ fresh:c(_)`,
      "predicate_property(a:c(_), dynamic), predicate_property(b:help(_), number_of_clauses(1)), predicate_property(a:bump, exported)",
      "findall(M, predicate_property(M:help(_), number_of_clauses(_)), L), msort(L, [a, b])",
      "with_output_to(atom(A), b:listing), sub_atom(A, _, _, _, 'help(b)'), \\+ sub_atom(A, _, _, _, main)",
    ],
  },
  "clauses for another module": {
    files: {
      main: t`:- multifile hook/1. :- use_module(a). x:p(1). y:p(2). x:(q(X) :- p(X)). (y:q(X) :- p(X)). p(0).
        x:nt --> [x]. both --> x:nt, [y].`,
      a: ":- module(a, []). :- multifile user:hook/1. user:hook(X) :- local(X). local(a).",
    },
    goals: ["x:p(1), y:p(2), findall(X, (x:q(X) ; y:q(X) ; p(X)), [1, 0, 0])", "hook(a)", "phrase(both, [x, y])"],
  },
  "a clash that comes while a clause runs": {
    files: { main: "go(X, Y) :- assertz(m:k(1)), assertz(k(2)), m:k(X), k(Y)." },
    goals: ["findall(X-Y, go(X, Y), [1-2])"],
  },
  "overriding the library": {
    files: {
      main: ":- use_module(a). :- use_module(b). last(_, main).",
      a: ":- module(a, [ta/1]). ta(X) :- append([1], [2], X). append(_, _, mine).",
      b: ":- module(b, [tb/2]). :- use_module(library(lists)). tb(X, Y) :- append([1], [2], X), last(X, Y).",
    },
    swi: [
      "ta(mine), tb([1, 2], 2), append([1], [], [1]), last([1], main), lists:last([1], 1), system:atom_length(ab, 2)",
    ],
  },
  tables: {
    files: {
      main: ":- use_module(a). :- use_module(b). path(main, main).",
      a: ":- module(a, [pa/1]). :- table path/2. path(X, Y) :- path(X, Z), e(Z, Y). path(X, Y) :- e(X, Y). e(1, 2). e(2, 1). pa(L) :- setof(Y, path(1, Y), L).",
      b: ":- module(b, [far/2]). :- table far(_, min), path/2. far(X, N) :- path(X, N). path(x, 3). path(x, 2).",
      c: ":- module(c, []). :- table n/1. n(Y) :- G = n(X), G, H = next, call(H, X, Y). n(0). next(0, 1). next(1, 0).",
    },
    goals: ["use_module(c), setof(X, c:n(X), [0, 1])", "pa([1, 2]), findall(N, far(x, N), [2]), path(main, main)"],
  },
  "asking for the module": {
    files: {
      main: ":- use_module(a).",
      a: ":- module(a, [who/2]). who(M, N) :- context_module(M), strip_module(x, N, x).",
    },
    goals: [
      "who(a, a), context_module(user), strip_module(m:n:x, n, x), strip_module(x, user, x)",
      t`current_module(a), current_module(user), \+ current_module(absent), module_property(a, exports([who/2]))`,
    ],
  },
  "operators and flags": {
    files: {
      main: `:- op(200, xfy, ++). :- use_module(a). mine(1 + 2 ++ 3). text("x").`,
      a: `:- module(a, [op(700, xfx, ===), theirs/1]). :- op(900, xfy, ++). :- op(200, xfx, own).
        :- set_prolog_flag(double_quotes, atom). :- use_module(b). theirs(1 + 2 ++ "x").`,
      b: `:- module(b, []). t(1 + 2 ++ 3). s("x").`,
    },
    goals: ["mine(+(1, ++(2, 3))), theirs(++(+(1, 2), x)), b:t(+(_, _)), current_op(700, xfx, ===)"],
    swi: [t`\+ current_op(_, _, own), text(T), string(T), b:s(S), string(S)`],
  },
  "plain files in a module": {
    files: {
      main: ":- use_module(a). part(main). extra(main).",
      a: ":- module(a, [t/2]). :- include(part). :- ensure_loaded(extra). :- initialization(start). t(X, Y) :- part(X), extra(Y). :- dynamic on/0. start :- assertz(on).",
      part: "part(a).",
      extra: "extra(a).",
    },
    goals: ["t(a, a), part(main), extra(main), a:on"],
  },
  "a file that is loaded while a goal runs": {
    files: {
      main: ":- use_module(a). h(main).",
      a: ":- module(a, [go/1]). go(X) :- use_module(b), fb(X).",
      b: ":- module(b, [fb/1]). fb(X) :- h(X). h(b).",
    },
    goals: ["go(b)", "use_module(b), fb(b), h(main)", "consult(b), consult(b), findall(X, fb(X), [b])"],
  },
  "hooks of attributes": {
    files: {
      main: ":- use_module(odd). big:attr_unify_hook(Least, X) :- X > Least.",
      odd: ":- module(odd, [odd/1]). odd(X) :- put_attr(X, odd, true). attr_unify_hook(_, X) :- check(X). check(X) :- X mod 2 =:= 1.",
    },
    goals: ["odd(X), put_attr(X, big, 2), findall(X, between(1, 6, X), [3, 5])"],
  },
  "expanding terms": {
    files: {
      main: t`:- multifile term_expansion/2. :- dynamic term_expansion/2, ran/1.
        term_expansion(both(X), [one(X), two(X), (:- assertz(ran(X)))]). term_expansion(drop(_), []).
        term_expansion(word(W), (nt --> [W])). term_expansion(where, in(M)) :- prolog_load_context(module, M).
        both(main). drop(1). word(hi). :- use_module(a). where. local(main).`,
      a: t`:- module(a, []). :- dynamic ran/1.
        term_expansion(local(X), [both(X), kept(X)]). term_expansion(end_of_file, [finished, end_of_file]).
        local(a). where.`,
    },
    goals: [
      t`one(main), two(main), ran(main), \+ current_predicate(drop/1), phrase(nt, [hi]), in(user), local(main)`,
      "a:one(a), a:kept(a), a:ran(a), a:in(a), a:finished",
      "expand_term(word(x), (nt(_, _) :- _)), expand_term(p, p), expand_term(drop(1), [])",
    ],
  },
  "an expansion that ends the file": {
    files: { main: "term_expansion(stop, [a(1), end_of_file, a(2)]). a(0). stop. a(3)." },
    goals: ["findall(X, a(X), [0, 1])"],
  },
  "expanding goals": {
    files: {
      main: t`goal_expansion(double(X, Y), twice(X, Y)). goal_expansion(twice(X, Y), Y is 2 * X).
        goal_expansion(old(X), new(X)). goal_expansion(logged(X), (true, logged(X))). new(1). logged(1).
        p(Y) :- double(2, Y). q(L) :- findall(Y, (member(X, [1, 2]), double(X, Y)), L).
        r(L) :- call(old, 1), setof(Y, X^(old(X), double(X, Y)), L), logged(1). nt --> {old(1)}.
        :- double(1, 2). :- use_module(a). mine(main). s(X) :- mine(X).`,
      a: ":- module(a, [t/2]). goal_expansion(mine(X), X = a). t(X, Y) :- mine(X), double(1, Y).",
    },
    goals: [
      "p(4), q([2, 4]), r([2]), phrase(nt, [])",
      "t(a, 2), s(main)",
      t`expand_goal((old(X), \+ old(Y)), G), G == (new(X), \+ new(Y))`,
    ],
  },
  "what a hook knows of its term": {
    files: {
      main: t`goal_expansion(show(X), N = Name) :- prolog_load_context(variable_names, Names),
          member(Name = V, Names), V == X, prolog_load_context(term, (named(_, N) :- _)).
        named(Apple, N) :- show(Apple), nonvar(N).`,
    },
    goals: ["named(_, 'Apple')"],
  },
  "declarations that name a module": {
    files: {
      main: t`:- multifile user:hook/1, other:hook/1. :- dynamic user:d/1, other:d/1, other:(e/1, f/1).
        :- discontiguous user:s/0. :- table other:t/1. other:t(X) :- other:t(X). other:t(1). :- use_module(a).`,
      a: ":- module(_, [], []). k.",
    },
    goals: [t`\+ hook(_), \+ other:hook(_), \+ other:f(_), other:t(1), a:k`],
    swi: [t`assertz(other:d(1)), \+ d(_)`],
  },
  "single-sided rules": {
    files: {
      main: t`:- use_module(a). size([], N) => N = 0. size([_|T], N) => size(T, M), N is M + 1.
        same(X, X) => true. same(_, _) => fail.
        sign(X, S), X > 0 => S = plus. sign(0, S) => S = zero ; S = none. sign(_, S) => S = minus.
        deep(f(g(X), [X|_]), Y) => Y = X. deep(_, Y) => Y = no.
        inner(X, Y), X = f(Z) => Y = Z. inner(_, Y) => Y = no.`,
      a: ":- module(a, [only/1]). only(a) => true.",
    },
    isSwi: true,
    swi: [
      "size([a, b], 2), catch((size(_, _), fail), error(existence_error(matching_rule, size(_, _)), _), true)",
      t`same(A, A), \+ same(_, _), \+ same(_, a), findall(S, (member(X, [1, 0, -1]), sign(X, S)), [plus, zero, none, minus])`,
      "deep(f(g(1), [1]), 1), deep(f(g(_), [_]), no), deep(f(G, [1]), no), var(G)",
      "inner(f(1), 1), inner(X, Y), var(X), Y == no",
      "catch((only(b), fail), error(existence_error(matching_rule, a:only(b)), _), true)",
      "assertz((made(f(X), Y) => Y = X)), made(f(1), 1), \\+ catch(made(_, _), _, fail)",
    ],
  },
  "the large libraries": {
    files: {
      main: ":- use_module(a). item(wrong, _, _). d(main). fact(main). g(wrong).",
      a: t`:- module(a, [t/1, point_x/2]).
        :- use_module(library(clpfd)). :- use_module(library(dcg/basics)). :- use_module(library(dcg/high_order)).
        :- use_module(library(record)). :- use_module(library(solution_sequences)). :- use_module(library(aggregate)).
        :- record point(x, y). :- dynamic fact/1.
        t(1) :- X #= 1 + Y, clpfd:(Y #= 1), d(X), Z in 1..3, once(label([Z])), Z == 1.
        t(2) :- phrase(sequence(item, [0',], [1, 2]), [0'1, 0',, 0'2]).
        t(3) :- findall(X, limit(1, distinct(X, d(X))), [2]), aggregate(count, Y^d(Y), 1), foreach(d(Z), g(Z)).
        t(4) :- assertz((fact(X) :- d(X)), R), clause(H, B, R), H-B =@= fact(Y)-d(Y), clause(fact(_), d(_), R2), R == R2, erase(R).
        t(5) :- current_predicate(g, g(_)), when(ground(X), g(X)), X = 2, call_cleanup(g(2), g(2)).
        item(N) --> integer(N). d(2). g(2).`,
    },
    goals: ["t(1)", "t(2)", "t(3)", "t(4)", "t(5)", "point_x(point(1, 2), 1)"],
  },
  "transparent predicates": {
    files: {
      main: ":- use_module(old). :- use_module(b). p(main).",
      old: t`:- module(old, [all/2, where/1]). :- module_transparent all/2, each/2.
        all(P, Xs) :- p(old), each(Xs, P). p(old).
        each([], _). each([X|Xs], P) :- G =.. [P, X], G, each(Xs, P).
        where(M) :- context_module(M). :- module_transparent where/1.`,
      b: ":- module(b, [fb/2]). :- use_module(old). fb(X, M) :- all(p, [X, X]), maplist(where, [M]). p(b).",
    },
    goals: ["all(p, [main]), where(user)", "fb(b, b), old:all(p, [old])"],
  },
  "what real files declare": {
    files: {
      main: t`:- license(mit). :- use_module(a). :- autoload(library(lists), [last/2]). :- require([member/2]).
        :- ensure_loaded(library(apply)). :- load_files([b], [if(not_loaded), silent(true)]). :- [c].
        :- public p/1. :- det(p/1). :- thread_local t/1. :- volatile t/1. p(main).
        :- if(exists_source(library(no_such))). has(wrong). :- elif(exists_source(c)). has(c). :- endif.
        :- multifile file_search_path/2. :- dynamic file_search_path/2.
        :- prolog_load_context(directory, D), atom_concat(D, '/sub', Sub), assertz(file_search_path(sub, Sub)).
        :- use_module(sub(d)). succ_or_zero(_, mine). writeln(_, _, _).`,
      a: t`:- module(a, [try/1]). :- set_module(class(library)). :- module_transparent try/1. try(G) :- once(G).
        p(a). :- export(more/0). more.`,
      b: ":- module(b, [fb/1]). :- use_module(a). fb(X) :- try(p(X)). p(b).",
      c: "c.",
      "sub/d": ":- module(d, [d/0]). d.",
    },
    isSwi: true,
    swi: [t`c, d, has(c), \+ t(_), more, succ_or_zero(1, mine)`],
  },
};
