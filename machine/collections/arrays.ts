/** Pushes, and gives the array to use from now on. Most such arrays stay tiny, and a first push makes room for seventeen. */
export function appended<T>(items: T[] | undefined, item: T): T[] {
  if (items === undefined || items.length === 0) return [item];
  if (items.length === 1) return [items[0], item];
  if (items.length === 2) return [items[0], items[1], item];
  items.push(item);
  return items;
}
