/** State that other modules keep for one owner. A part is made when it is first asked for. */
export class Parts<Owner> {
  private made: Map<unknown, unknown> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  get<T>(Part: new (owner: Owner) => T): T {
    this.made ??= new Map();
    if (!this.made.has(Part)) this.made.set(Part, new Part(this.owner));
    return this.made.get(Part) as T;
  }
}
