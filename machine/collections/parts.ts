/** State that other modules keep for one owner. A part is made when it is first asked for. */
export class Parts<Owner> {
  private made: Map<unknown, unknown> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  /** `undefined` if nobody has asked for it yet. */
  find<T>(Part: new (owner: Owner) => T): T | undefined {
    return this.made?.get(Part) as T | undefined;
  }

  get<T>(Part: new (owner: Owner) => T): T {
    this.made ??= new Map();
    if (!this.made.has(Part)) this.made.set(Part, new Part(this.owner));
    return this.made.get(Part) as T;
  }
}
