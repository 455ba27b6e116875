import type { Part } from "./part.js";

/** A graph is an ordered list of `Vertex-Neighbours`, where the neighbours are an ordered set. */
export const ugraphs: Part = {
  provides: ["ugraphs"],
  text: String.raw`
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges([], []).
edges([From-Targets|Graph], Edges) :- foldl('$graph_edge'(From), Targets, Edges, Rest), edges(Graph, Rest).

'$graph_edge'(From, To, [From-To|Edges], Edges).

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    maplist('$graph_isolated', All, Bare),
    group_pairs_by_key(Sorted, Linked),
    ugraph_union(Bare, Linked, Graph).

'$graph_isolated'(Vertex, Vertex-[]).

ugraph_union([], Graph, Union) :- !, Union = Graph.
ugraph_union(Graph, [], Union) :- !, Union = Graph.
ugraph_union([V-Vs|Left], [W-Ws|Right], [Entry|Union]) :-
    (   V @< W -> Entry = V-Vs, ugraph_union(Left, [W-Ws|Right], Union)
    ;   V @> W -> Entry = W-Ws, ugraph_union([V-Vs|Left], Right, Union)
    ;   ord_union(Vs, Ws, Both), Entry = V-Both, ugraph_union(Left, Right, Union)
    ).

add_vertices(Graph0, Vertices, Graph) :- vertices_edges_to_ugraph(Vertices, [], New), ugraph_union(Graph0, New, Graph).
add_edges(Graph0, Edges, Graph) :- vertices_edges_to_ugraph([], Edges, New), ugraph_union(Graph0, New, Graph).

del_edges(Graph0, Unwanted, Graph) :-
    vertices(Graph0, Vertices), edges(Graph0, Edges), sort(Unwanted, Sorted), ord_subtract(Edges, Sorted, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Graph).

del_vertices(Graph0, Unwanted, Graph) :-
    vertices_edges_to_ugraph(Unwanted, [], Entries), ord_list_to_assoc(Entries, Gone),
    convlist('$graph_without'(Gone), Graph0, Graph).

'$graph_without'(Gone, Vertex-Targets, Vertex-Kept) :- \+ '$graph_has'(Gone, Vertex), exclude('$graph_has'(Gone), Targets, Kept).

'$graph_has'(Assoc, Vertex) :- get_assoc(Vertex, Assoc, _).

transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices), edges(Graph, Edges), transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

neighbours(Vertex, [V-Targets|Graph], Found) :- ( V == Vertex -> Found = Targets ; neighbours(Vertex, Graph, Found) ).
neighbors(Vertex, Graph, Found) :- neighbours(Vertex, Graph, Found).

complement(Graph, Complement) :- vertices(Graph, Vertices), maplist('$graph_others'(Vertices), Graph, Complement).

'$graph_others'(Vertices, Vertex-Targets, Vertex-Others) :-
    ord_add_element(Targets, Vertex, Near), ord_subtract(Vertices, Near, Others).

compose(First, Second, Composed) :-
    vertices(Second, Vertices), add_vertices(First, Vertices, All), '$tree_of'(Second, Index),
    maplist('$graph_step'(Index), All, Composed).

'$graph_step'(Index, Vertex-Targets, Vertex-Beyond) :- convlist('$graph_targets'(Index), Targets, Sets), ord_union(Sets, Beyond).

'$graph_targets'(Index, Vertex, Targets) :- get_assoc(Vertex, Index, Targets).

reachable(Vertex, Graph, Vertices) :- '$tree_of'(Graph, Index), '$graph_has'(Index, Vertex), '$graph_search'([Vertex], Index, t, Vertices).

transitive_closure(Graph, Closure) :- '$tree_of'(Graph, Index), maplist('$graph_closure'(Index), Graph, Closure).

'$graph_closure'(Index, Vertex-Targets, Vertex-Reached) :- '$graph_search'(Targets, Index, t, Reached).

'$graph_search'([], _, Seen, Vertices) :- assoc_to_keys(Seen, Vertices).
'$graph_search'([Vertex|Pending], Index, Seen, Vertices) :-
    (   '$graph_has'(Seen, Vertex)
    ->  '$graph_search'(Pending, Index, Seen, Vertices)
    ;   put_assoc(Vertex, Seen, [], More),
        ( get_assoc(Vertex, Index, Targets) -> append(Targets, Pending, Next) ; Next = Pending ),
        '$graph_search'(Next, Index, More, Vertices)
    ).

top_sort(Graph, Sorted) :- top_sort(Graph, Sorted, []).

% A vertex is ready once every edge into it has been counted off.
top_sort(Graph, Sorted, Tail) :-
    '$graph_sources'(Graph, Sources, Counts),
    '$tree_of'(Graph, Index),
    '$graph_ordered'(Sources, Index, Counts, Found),
    same_length(Graph, Found),
    append(Found, Tail, Sorted).

'$graph_sources'(Graph, Sources, Counts) :-
    pairs_keys_values(Graph, Vertices, Sets), append(Sets, Targets), msort(Targets, Ordered), clumped(Ordered, Pairs),
    '$tree_of'(Pairs, Counts), exclude('$graph_has'(Counts), Vertices, Sources).

'$graph_ordered'([], _, _, []).
'$graph_ordered'([Vertex|Ready0], Index, Counts0, [Vertex|Sorted]) :-
    get_assoc(Vertex, Index, Targets),
    foldl('$graph_count_off', Targets, Ready0-Counts0, Ready-Counts),
    '$graph_ordered'(Ready, Index, Counts, Sorted).

'$graph_count_off'(Vertex, Ready0-Counts0, Ready-Counts) :-
    get_assoc(Vertex, Counts0, Count),
    (   Count =:= 1 -> Ready = [Vertex|Ready0], Counts = Counts0
    ;   Fewer is Count - 1, put_assoc(Vertex, Counts0, Fewer, Counts), Ready = Ready0
    ).
`,
};
