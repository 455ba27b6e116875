/** A row that refers to a shared term. No atom can look like one, since JSON escapes the quotes in it. */
const REFERENCE = /\{"shared":(\d+)\}/g;

export interface SharedTerm {
  readonly id: number;
  readonly text: string;
  /** The older terms that it refers to. */
  readonly parts: readonly SharedTerm[];
  /** How many references there are to it. */
  uses: number;
}

/** Keeps one record for each distinct shared term, for just as long as another record refers to it. */
export class SharedTerms {
  private readonly byId = new Map<number, SharedTerm>();
  private readonly byText = new Map<string, SharedTerm>();
  /** What each record refers to, other than the shared terms' own. */
  private readonly references = new Map<string, SharedTerm[]>();
  private nextId = 0;
  private added: SharedTerm[] = [];
  private readonly released: SharedTerm[] = [];

  /** Takes the terms that are stored already, oldest first. */
  constructor(stored: Iterable<readonly [number, string]> = []) {
    for (const [id, text] of stored) this.add(id, text);
  }

  /** The term whose record has this text. It is made if need be, and is newer than all that it refers to. */
  withText(text: string): SharedTerm {
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const term = this.add(this.nextId, text);
    this.added.push(term);
    return term;
  }

  withId(id: number): SharedTerm {
    const term = this.byId.get(id);
    if (term === undefined) throw new TypeError(`The shared term ${id} is missing.`);
    return term;
  }

  isKept(term: SharedTerm): boolean {
    return this.byId.get(term.id) === term;
  }

  /** Notes what a record holds from now on. */
  enter(key: string, text: string | undefined): void {
    for (const term of this.references.get(key) ?? []) this.released.push(term);
    const used = text === undefined ? [] : this.use(text);
    if (used.length > 0) this.references.set(key, used);
    else this.references.delete(key);
  }

  /** The terms to put and to delete, after all of a batch has been entered. */
  *edits(): Generator<[number, string | undefined]> {
    const { added, released } = this;
    this.added = [];
    while (released.length > 0) {
      const term = released.pop()!;
      if (--term.uses > 0) continue;
      this.byId.delete(term.id);
      this.byText.delete(term.text);
      for (const part of term.parts) released.push(part);
      yield [term.id, undefined];
    }
    for (const term of added) if (this.isKept(term)) yield [term.id, term.text];
  }

  private add(id: number, text: string): SharedTerm {
    const term = { id, text, parts: this.use(text), uses: 0 };
    this.byId.set(id, term);
    this.byText.set(text, term);
    this.nextId = id + 1;
    return term;
  }

  private use(text: string): SharedTerm[] {
    const used = Array.from(text.matchAll(REFERENCE), ([, id]) => this.withId(Number(id)));
    for (const term of used) term.uses++;
    return used;
  }
}
