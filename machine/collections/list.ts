/** An immutable list. `undefined` is the paper's `nil`. */
export type List<T> = { readonly head: T; readonly tail: List<T> } | undefined;

export function cons<T>(head: T, tail: List<T>): List<T> {
  return { head, tail };
}

export function prepend<T>(items: readonly T[], tail?: List<T>): List<T> {
  for (let i = items.length - 1; i >= 0; i--) tail = cons(items[i], tail);
  return tail;
}

/** The items that stand before `suffix`: the paper's `L − L′`. */
export function toArray<T>(list: List<T>, suffix?: List<T>): T[] {
  const items: T[] = [];
  for (; list !== undefined && list !== suffix; list = list.tail) items.push(list.head);
  return items;
}

/** A list in less room, to be kept for long. Its items must not be arrays. */
export type Packed<T> = T | readonly T[] | undefined;

export function pack<T>(list: List<T>): Packed<T> {
  // The copy has no spare room.
  return list?.tail === undefined ? list?.head : toArray(list).slice();
}

export function unpack<T>(packed: Packed<T>): List<T> {
  if (packed === undefined) return undefined;
  return Array.isArray(packed) ? prepend(packed as T[]) : cons(packed as T, undefined);
}
