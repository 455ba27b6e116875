// Finds the rules whose heads have the functors of a call's arguments. What it finds once, it remembers.
import { KeyMap } from "../../collections/key-map.js";
import { charge } from "../../effort.js";
import { Float, STRUCT_TAG, Struct, VAR_TAG, Var, type Term } from "../../terms/term.js";

/** The rules to try, in order. */
export interface Candidate {
  /** Its place among the predicate's rules. */
  readonly rule: number;
  readonly head: readonly Term[];
  readonly next: Candidate | undefined;
}

type Head = Pick<Candidate, "rule" | "head">;

/** So few rules are quicker to try than to tell apart by what is inside their arguments. */
const FEW = 3;
const DEEPEST = 5;
/** Only the first so many arguments of a compound argument are looked into. */
const WIDEST = 4;

/** A place in a head: an argument, an argument of that, and so on. */
export class Place {
  private readonly parts: (Place | undefined)[] = [];

  constructor(
    readonly path: readonly number[] = [],
    /** All the places of one predicate, each at its `id`. */
    private readonly all: Place[] = [],
    readonly id = all.length,
  ) {
    all.push(this);
  }

  part(index: number): Place {
    return (this.parts[index] ??= new Place([...this.path, index], this.all));
  }

  /** `undefined` if the head has a variable there or above. Its functors above must be those of the call. */
  patternIn(head: readonly Term[]): Term | undefined {
    let [parts, pattern] = [head as readonly Term[] | undefined, undefined as Term | undefined];
    for (const index of this.path) {
      pattern = parts?.[index];
      parts = pattern instanceof Struct ? pattern.args : undefined;
    }
    return pattern instanceof Var ? undefined : pattern;
  }
}

/** The rules that the arguments so far allow. Generated code narrows it by each argument that is bound. */
export class Selection {
  readonly first: Candidate | undefined;
  private readonly size: number;
  /** By place, made when a call first has a value there. `null` where no head has a pattern. */
  private readonly branchings: (Branching | null | undefined)[] = [];

  constructor(heads: readonly Head[]) {
    charge(heads.length);
    this.first = heads.reduceRight<Candidate | undefined>((next, { rule, head }) => ({ rule, head, next }), undefined);
    this.size = heads.length;
  }

  /** The argument is dereferenced, and no variable. A rule that is left alone is left to its own head. */
  narrowed(place: Place, argument: Term): Selection {
    if (this.size < 2) return this;
    let branching = this.branchings[place.id];
    if (branching === undefined) branching = this.branchings[place.id] = Branching.of(this.first, place);
    if (branching === null) return this;
    if (typeof argument === "string") return branching.ofAtom(argument);
    if (typeof argument !== "object" || argument.tag !== STRUCT_TAG) return branching.ofAtomic(argument);
    let selection = branching.ofCompound(argument);
    for (let i = 0; selection.size > FEW && i < argument.arity && i < WIDEST && place.path.length < DEEPEST; i++) {
      let part: Term | undefined = argument.arg(i);
      while (typeof part === "object" && part.tag === VAR_TAG) part = part.ref;
      if (part !== undefined) selection = selection.narrowed(place.part(i), part);
    }
    return selection;
  }
}

/** The heads of one branch, which become a selection when a call first takes it. */
class Branch {
  private selection: Selection | undefined = undefined;

  constructor(readonly heads: Head[]) {}

  take(): Selection {
    return (this.selection ??= new Selection(this.heads));
  }
}

/** Floats and strings are rare in heads, so they share a key with all their kind. */
const [FLOATS, STRINGS] = [{}, {}];

function keyOf(term: Term): unknown {
  return typeof term !== "object" ? term : term instanceof Float ? FLOATS : STRINGS;
}

class Branching {
  private readonly atomic = new KeyMap<unknown, Branch>();
  /** By name, and then by arity. */
  private readonly compound = new Map<string, (Branch | undefined)[]>();
  /** The heads that have a variable here. */
  private readonly other = new Branch([]);
  /** A call mostly has the functor that the last one had, and a comparison is quicker than a look-up. */
  private lastName = "";
  private lastFound: readonly (Branch | undefined)[] | undefined = undefined;

  private lastAtom = "";
  private lastBranch = this.other;

  static of(first: Candidate | undefined, place: Place): Branching | null {
    const branching = new Branching();
    const { atomic, compound, other } = branching;
    const branches = [other];
    const newBranch = (): Branch => branches[branches.push(new Branch([...other.heads])) - 1];
    for (let each = first; each !== undefined; each = each.next) {
      const pattern = place.patternIn(each.head);
      if (pattern === undefined) for (const { heads } of branches) heads.push(each);
      else if (pattern instanceof Struct) {
        if (!compound.has(pattern.name)) compound.set(pattern.name, []);
        (compound.get(pattern.name)![pattern.arity] ??= newBranch()).heads.push(each);
      } else {
        if (atomic.get(keyOf(pattern)) === undefined) atomic.set(keyOf(pattern), newBranch());
        atomic.get(keyOf(pattern))!.heads.push(each);
      }
    }
    branching.lastFound = compound.get("");
    branching.lastBranch = atomic.get("") ?? other;
    return branches.length === 1 ? null : branching;
  }

  ofAtom(atom: string): Selection {
    if (atom !== this.lastAtom) this.lastBranch = this.atomic.get((this.lastAtom = atom)) ?? this.other;
    return this.lastBranch.take();
  }

  ofAtomic(argument: Term): Selection {
    return (this.atomic.get(keyOf(argument)) ?? this.other).take();
  }

  ofCompound({ name, arity }: Struct): Selection {
    if (name !== this.lastName) this.lastFound = this.compound.get((this.lastName = name));
    return (this.lastFound?.[arity] ?? this.other).take();
  }
}
