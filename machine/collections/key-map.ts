/** The array has at most so many places for each entry, besides the first few. */
const SPARSEST = 8;
const FIRST_FEW = 64;

/** A map that keeps the integers from 0 on in an array, for as far as they are dense, as ids mostly are. */
export class KeyMap<Key, Value extends object> {
  private readonly byNumber: (Value | undefined)[] = [];
  private readonly others = new Map<Key | number, Value>();
  private size = 0;

  get(key: Key): Value | undefined {
    return this.isInArray(key) ? this.byNumber[key] : this.others.get(key);
  }

  set(key: Key, value: Value): void {
    if (this.get(key) === undefined) this.size++;
    if (typeof key === "number" && key < SPARSEST * this.size + FIRST_FEW) this.reach(key);
    if (this.isInArray(key)) this.byNumber[key] = value;
    else this.others.set(key, value);
  }

  delete(key: Key): void {
    if (this.get(key) !== undefined) this.size--;
    if (this.isInArray(key)) this.byNumber[key] = undefined;
    else this.others.delete(key);
  }

  private isInArray(key: Key): key is Key & number {
    return typeof key === "number" && key >>> 0 === key && key < this.byNumber.length;
  }

  /** Lengthens the array, and moves into it the entries that it now has places for. */
  private reach(last: number): void {
    const { byNumber, others } = this;
    for (let key = byNumber.length; key <= last; key++) {
      const value = others.size === 0 ? undefined : others.get(key);
      if (value !== undefined) others.delete(key);
      byNumber.push(value);
    }
  }
}
