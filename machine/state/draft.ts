import { MachineError } from "../errors.js";
import { LOOSE, type Term } from "../terms/term.js";
import { Actor } from "./actor.js";
import { insert, remove } from "./id-set.js";
import type { List } from "./list.js";
import type { Label, LifeEvent, Lifecycle, Phase } from "./phase.js";
import {
  beginning,
  type Census,
  type Choice,
  type Continuation,
  type Notices,
  type Proof,
  type Result,
  type State,
} from "./state.js";
import type { Cell, Store } from "./store.js";
import { END, type Goals } from "./subgoal.js";
import type { Subst } from "./subst.js";
import { BLANK, Variable, type Binding, type Entry } from "./variable.js";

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
  readonly notices: Notices;
  census: Census;
  fresh: number;

  proof!: Proof;
  choices: Choice | undefined;
  private phase!: Phase;

  goals!: Goals;
  subst: Subst;
  neutralized: List<Actor>;
  built: List<Actor>;
  made: List<Binding>;
  unpublished: List<Variable>;

  constructor(
    state: State,
    private readonly lifecycle: Lifecycle,
  ) {
    this.results = state.results;
    this.board = state.board;
    this.notices = state.notices;
    this.census = state.census;
    this.fresh = state.fresh;
    this.load(state.running);
  }

  get actor(): Actor {
    return this.proof.actor;
  }

  /** G, where GL = S : G. */
  get rest(): Goals {
    return this.goals.tail!;
  }

  /** The only way to change the running actor's phase. */
  undergo(event: LifeEvent): void {
    this.phase = this.lifecycle(this.phase, event);
  }

  /** Ends a step of the running actor. */
  step(label: Label, other?: Actor): Transition {
    this.undergo(label);
    return new Transition(label, this.actor, other, this.state());
  }

  state(): State {
    const { results, board, notices, census, fresh } = this;
    return { running: this.result(), results, board, notices, census, fresh };
  }

  result(): Result {
    const { proof, phase, choices } = this;
    return { proof, phase, continuation: this.continuation(this.goals), choices };
  }

  private continuation(goals: Goals): Continuation {
    const { subst, neutralized, built, made, unpublished } = this;
    return { goals, subst, neutralized, built, made, unpublished };
  }

  /** Leaves a failure continuation that is like the present one but for its goals. */
  pushChoice(goals: Goals): void {
    this.choices = this.choice(goals);
  }

  choice(goals: Goals): Choice {
    return { continuation: this.continuation(goals), board: this.board, below: this.choices };
  }

  adopt(continuation: Continuation): void {
    this.goals = continuation.goals;
    this.subst = continuation.subst;
    this.neutralized = continuation.neutralized;
    this.built = continuation.built;
    this.made = continuation.made;
    this.unpublished = continuation.unpublished;
  }

  private load(result: Result): void {
    this.proof = result.proof;
    this.choices = result.choices;
    this.phase = result.phase;
    this.adopt(result.continuation);
  }

  resultOf(actor: Actor): Result {
    return actor === this.actor ? this.result() : this.results.get(actor)!;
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
  invoke(actor: Actor, event: "created" | "called"): void {
    const earlier = this.results.get(actor);
    const proof = { actor, invoker: this.actor, earlier };
    const phase = this.lifecycle(earlier?.phase ?? "unborn", event);
    this.results = this.results.set(this.actor, this.result());
    this.load({ proof, phase, continuation: beginning(END), choices: undefined });
  }

  /** Pushes a result with no proof, such as `neutral`, on another actor. */
  suspend(actor: Actor, event: "neutralized"): void {
    const earlier = this.resultOf(actor);
    const proof = { actor, invoker: undefined, earlier };
    const phase = this.lifecycle(earlier.phase, event);
    this.results = this.results.set(actor, { proof, phase, continuation: IDLE, choices: undefined });
  }

  /** Pops another actor's top result. The lifecycle must lead to the phase that lies beneath. */
  pop(actor: Actor, event: LifeEvent): void {
    const { proof, phase } = this.resultOf(actor);
    const reached = this.lifecycle(phase, event);
    if (reached !== (proof.earlier?.phase ?? "retired")) throw misled(actor, event, reached);
    this.results = this.results.set(actor, proof.earlier);
  }

  newActor(goal: Term): Actor {
    const { actors, nextId } = this.census;
    const actor = new Actor(nextId, goal, this.actor);
    this.census = { actors: insert(actors, actor), nextId: nextId + 1 };
    return actor;
  }

  /** Γ / γ. */
  delete(actor: Actor): void {
    this.lifecycle(this.phaseOf(actor), "deleted");
    this.census = { actors: remove(this.census.actors, actor.id), nextId: this.census.nextId };
  }

  newVariable(): Variable {
    return new Variable(this.fresh++, LOOSE);
  }

  isCommon(variable: Variable): boolean {
    return this.board.get(variable) !== undefined;
  }

  entry(variable: Variable): Entry {
    return this.board.get(variable) ?? BLANK;
  }

  post<T>(cell: Cell<T>, value: T): void {
    this.board = this.board.set(cell, value);
  }
}

const IDLE = beginning(END);

function misled(actor: Actor, event: LifeEvent, phase: Phase): MachineError {
  return new MachineError(`The lifecycle takes ${actor.name} to "${phase}" on ${event}, which its results do not.`);
}
