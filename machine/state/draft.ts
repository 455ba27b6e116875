import { insert, remove } from "../collections/id-set.js";
import { cons, type List } from "../collections/list.js";
import type { Cell, Store } from "../collections/store.js";
import { MachineError } from "../errors.js";
import { keepSpecimen } from "../specimens.js";
import type { Owner } from "../terms/ball.js";
import type { Subst } from "../terms/subst.js";
import { LOOSE, type Term } from "../terms/term.js";
import { Actor } from "./actor.js";
import type { Clues } from "./blame.js";
import { positionIn } from "./committed.js";
import type { Memory } from "./memory.js";
import type { Label, LifeEvent, Lifecycle, Phase } from "./phase.js";
import { Position } from "./position.js";
import { ReadLog } from "./read-log.js";
import { ReusableChildren } from "./reusable-children.js";
import {
  bareProof,
  beginning,
  predecessorOf,
  type Census,
  type Choice,
  type Continuation,
  type Notices,
  type Proof,
  type Result,
  type State,
} from "./state.js";
import { END, isOwnWay, type Goals } from "./subgoal.js";
import type { Suspect, Suspects } from "./suspects.js";
import { BLANK, Variable, type Binding, type VariableRecord } from "./variable.js";

/** Γ —⟨label, actor, other⟩→ state. */
export class Transition {
  constructor(
    readonly label: Label,
    readonly actor: Actor,
    readonly other: Actor | undefined,
    readonly state: State,
  ) {}
}

/**
 * Γ′ while one schema writes it. The paper's `Γ′ = Γ : α {GL := G}` reads `next.goals = G` here, where
 * α is the running actor. A draft never outlives its step, and never alters the state that it came from.
 */
export class Draft {
  results: Store;
  board: Store;
  suspects: Suspects;
  readonly notices: Notices;
  census: Census;
  memory: Memory | undefined;
  fresh: number;

  proof!: Proof;
  choices: Choice | undefined;
  sight!: ReadLog;
  clues: Clues;
  private phase!: Phase;

  goals!: Goals;
  subst: Subst;
  neutralized: List<Actor>;
  built: List<Actor>;
  children: List<Actor>;
  made: List<Binding>;
  unpublished: List<Variable>;

  constructor(
    state: Omit<State, "running">,
    private readonly lifecycle: Lifecycle,
    running: Result,
  ) {
    this.results = state.results;
    this.board = state.board;
    this.suspects = state.suspects;
    this.notices = state.notices;
    this.census = state.census;
    this.memory = state.memory;
    this.fresh = state.fresh;
    this.load(running);
  }

  get actor(): Actor {
    return this.proof.actor;
  }

  get position(): Position {
    return this.sight.position;
  }

  /** G, where GL = S : G. */
  get rest(): Goals {
    return this.goals.tail!;
  }

  /** The only way to change the running actor's phase. */
  undergo(event: LifeEvent): void {
    this.phase = this.lifecycle(this.phase, event, this.actor, this);
  }

  /** Ends a step of the running actor. */
  step(label: Label, other?: Actor): Transition {
    this.undergo(label);
    return new Transition(label, this.actor, other, this.state());
  }

  state(): State {
    const { results, board, suspects, notices, census, memory, fresh } = this;
    return { running: this.result(), results, board, suspects, notices, census, memory, fresh };
  }

  result(): Result {
    const { proof, phase, choices, sight, clues } = this;
    return { proof, phase, continuation: this.continuation(this.goals), choices, sight, clues };
  }

  private continuation(goals: Goals): Continuation {
    const { subst, neutralized, built, children, made, unpublished } = this;
    return { goals, subst, neutralized, built, children, made, unpublished };
  }

  /** Leaves a failure continuation that is like the present one but for its goals. */
  pushChoice(goals: Goals): void {
    this.choices = this.choice(goals);
  }

  choice(goals: Goals): Choice {
    const { board, suspects, clues, choices: below } = this;
    const open = below?.open === true || isOwnWay(goals);
    return { continuation: this.continuation(goals), board, suspects, slot: this.position.slot, clues, open, below };
  }

  adopt(continuation: Continuation): void {
    this.goals = continuation.goals;
    this.subst = continuation.subst;
    this.neutralized = continuation.neutralized;
    this.built = continuation.built;
    this.children = continuation.children;
    this.made = continuation.made;
    this.unpublished = continuation.unpublished;
  }

  private load(result: Result): void {
    this.proof = result.proof;
    this.choices = result.choices;
    this.phase = result.phase;
    this.sight = result.sight;
    this.clues = result.clues;
    this.adopt(result.continuation);
  }

  resultOf(actor: Actor): Result {
    return actor === this.actor ? this.result() : this.results.get(actor)!;
  }

  sightOf(actor: Actor): ReadLog {
    return actor === this.actor ? this.sight : this.results.get(actor)!.sight;
  }

  generationOf(actor: Actor): number {
    return (actor === this.actor ? this.position : positionIn(this.results.get(actor)!)).generation;
  }

  phaseOf(actor: Actor): Phase {
    return actor === this.actor ? this.phase : (this.results.get(actor)?.phase ?? "retired");
  }

  /** Lets another actor move. */
  passTo(actor: Actor): void {
    this.results = this.results.set(this.actor, this.result());
    this.load(this.results.get(actor)!);
  }

  /** Pushes a new result on another actor, and lets it move. */
  invoke(actor: Actor, event: "created" | "called", cause?: Suspect): void {
    const earlier = this.results.get(actor);
    const recalled = event === "called" ? cons(actor, this.proof.recalled) : this.proof.recalled;
    let proof: Proof = { actor, invoker: this.actor, earlier, cause, recalled };
    const children = predecessorOf(proof)?.continuation.children;
    if (children !== undefined) proof = { ...proof, reusable: new ReusableChildren(children) };
    const phase = this.lifecycle(earlier?.phase ?? "unborn", event, actor, this);
    const sight = ReadLog.at(new Position(actor, this.fresh++, 0));
    this.results = this.results.set(this.actor, this.result());
    this.load(idle(proof, phase, sight));
  }

  /** A draft in which a proven actor starts another proof, to be finished within this step. */
  aside(earlier: Result, cause: Suspect): Draft {
    const { actor } = earlier.proof;
    const proof = { actor, invoker: undefined, earlier, cause, recalled: undefined };
    const phase = this.lifecycle(earlier.phase, "renewed", actor, this);
    const sight = ReadLog.at(new Position(actor, this.fresh++, 0));
    return new Draft(this, this.lifecycle, idle(proof, phase, sight));
  }

  /** Takes over what an `aside` has done. */
  absorb(aside: Draft): void {
    this.results = aside.results.set(aside.actor, aside.result());
    this.board = aside.board;
    this.suspects = aside.suspects;
    this.fresh = aside.fresh;
    this.neutralized = cons(aside.actor, this.neutralized);
  }

  /** Pushes a result with no proof, such as `neutral`, on another actor. */
  suspend(actor: Actor, event: "neutralized" | "dismissed"): void {
    const earlier = this.resultOf(actor);
    const [proof, phase] = [bareProof(actor, earlier), this.lifecycle(earlier.phase, event, actor, this)];
    this.results = this.results.set(actor, idle(proof, phase, NO_READS));
  }

  /** Pops another actor's top result. The lifecycle must lead to the phase that lies beneath. */
  pop(actor: Actor, event: LifeEvent): void {
    const { proof, phase } = this.resultOf(actor);
    const reached = this.lifecycle(phase, event, actor, this);
    if (reached !== (proof.earlier?.phase ?? "retired")) throw misled(actor, event, reached);
    this.results = this.results.set(actor, proof.earlier);
  }

  newActor(goal: Term, place: Position, owner: Owner): Actor {
    const { actors, size, nextId } = this.census;
    const actor = new Actor(nextId, goal, place, owner);
    this.census = { actors: insert(actors, actor), size: size + 1, nextId: nextId + 1 };
    return actor;
  }

  /** Γ / γ. */
  delete(actor: Actor): void {
    this.lifecycle(this.phaseOf(actor), "deleted", actor, this);
    const { actors, size, nextId } = this.census;
    this.census = { actors: remove(actors, actor.id), size: size - 1, nextId };
  }

  newVariable(): Variable {
    return new Variable(this.fresh++, LOOSE);
  }

  isCommon(variable: Variable): boolean {
    return this.board.open(variable).isCommon;
  }

  /** For a private variable, the entry that it would start with. */
  entry(variable: Variable): VariableRecord {
    return this.board.open(variable).content ?? BLANK.withHome(this.position);
  }

  post<T>(cell: Cell<T>, value: T): void {
    this.board = this.board.set(cell, value);
  }
}

const IDLE = beginning(END);
/** Has read nothing, and belongs to no proof. */
const NO_READS = ReadLog.at(new Position(undefined as never, -1, 0));

function idle(proof: Proof, phase: Phase, sight: ReadLog): Result {
  return { proof, phase, continuation: IDLE, choices: undefined, sight, clues: undefined };
}

function misled(actor: Actor, event: LifeEvent, phase: Phase): MachineError {
  return new MachineError(`The lifecycle takes ${actor.name} to "${phase}" on ${event}, which its results do not.`);
}

keepSpecimen(Transition);
keepSpecimen(Draft, {}, undefined, { continuation: IDLE });
