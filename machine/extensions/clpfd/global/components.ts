import { charge } from "../../../effort.js";

/** Numbers the nodes of a graph so that two get the same number if each can reach the other. After Tarjan. */
export function strongComponents(successors: readonly (readonly number[])[]): number[] {
  const filled = (value: number): number[] => successors.map(() => value);
  const [component, found, lowest, nextEdge] = [filled(-1), filled(-1), filled(0), filled(0)];
  const path: number[] = [];
  const unplaced: number[] = [];
  let count = 0;
  for (let root = 0; root < successors.length; root++) {
    if (found[root] < 0) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const edges = successors[node];
      if (found[node] < 0) {
        found[node] = lowest[node] = count++;
        unplaced.push(node);
        charge(1 + (edges.length >> 2));
      }
      let i = nextEdge[node];
      // The edge to a new node is looked at again on the way back.
      for (; i < edges.length && found[edges[i]] >= 0; i++)
        if (component[edges[i]] < 0 && lowest[edges[i]] < lowest[node]) lowest[node] = lowest[edges[i]];
      nextEdge[node] = i;
      if (i < edges.length) path.push(edges[i]);
      else if (lowest[path.pop()!] === found[node]) while (component[node] < 0) component[unplaced.pop()!] = node;
    }
  }
  return component;
}
