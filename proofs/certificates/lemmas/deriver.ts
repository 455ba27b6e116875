// Tables do not keep their clauses' steps. So they are evaluated afresh, and their clauses are traced over the answers.
import { toArray } from "../../../machine/collections/list.js";
import type { Engine } from "../../../machine/engine/engine.js";
import { ANSWERED, Frame, type Next } from "../../../machine/engine/frames.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { SlotScope, solve } from "../../../machine/engine/solve.js";
import { tablingOf } from "../../../machine/extensions/tables/declaration.js";
import { Numbering, filled } from "../../../machine/extensions/tables/variant.js";
import { LimitError, messageOf } from "../../../machine/errors.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { addTo, findIn, itemsOf, type TermSet } from "../../../machine/terms/term-set.js";
import { NIL, argsOf, callable, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { match } from "../kernel.js";
import type { ClauseUse, Event } from "./events.js";
import { showGoal } from "../show.js";
import { TabledCall } from "./calls.js";
import { Claims, type Claim } from "./claims.js";
import { Tracer, later, type Trace } from "./tracer.js";

/** Which answers lead for a while depends on the order of evaluation. So in the end all are tried, but they may be endless. */
const MOST_WIDENINGS = 4;

/** A tabled answer did not come out when its table was evaluated again. */
export class NoDerivationError extends Error {
  override readonly name = "NoDerivationError";

  constructor(answer: Term, cause?: unknown) {
    const reason = cause === undefined ? "Its clauses do not give it a second time." : messageOf(cause);
    super(`The tabled answer ${showGoal(answer, () => "_", 12)} cannot be derived again. ${reason}`, { cause });
  }
}

/** An answer as a derivation reads it. */
export interface Premise {
  readonly claim: Claim;
  readonly call: TabledCall;
}

/** Finds well-founded derivations of tabled answers, over facts that do not change meanwhile. */
export class Deriver {
  private readonly claims = new Claims();
  private readonly numbering = new Numbering();
  private calls: TermSet<TabledCall> = undefined;
  /** The calls whose clauses are wanted, nearest first. Those before `traced` have been run. */
  private readonly agenda: TabledCall[] = [];
  private readonly wanted = new Set<TabledCall>();
  private traced = 0;

  constructor(private readonly runtime: Runtime) {}

  /** A proved answer of the call, of which `instance` is an instance. The call is a template. */
  derive(call: Callable, instance: Term): Claim {
    const { runtime } = this;
    let claim: Claim | undefined;
    try {
      claim = runtime.run(() => {
        // What the clauses write has been seen once already.
        runtime.world.streams.beginCapture();
        const found = this.find(call, instance);
        const isProved = found !== undefined && this.prove(found);
        runtime.world.streams.endCapture();
        return isProved ? found.claim : undefined;
      });
    } catch (error) {
      throw error instanceof LimitError ? error : new NoDerivationError(instance, runtime.explain(error));
    }
    if (claim === undefined) throw new NoDerivationError(instance);
    return claim;
  }

  private find(call: Callable, instance: Term): Premise | undefined {
    const procedure = this.runtime.world.find(nameOf(call), argsOf(call).length)!;
    let found: Premise | undefined;
    this.run((engine) =>
      this.serve(engine, procedure, argsOf(filled(call, [], engine) as Callable), (premise) => {
        if (match([premise.claim.term], [instance]) === undefined) return undefined;
        found = premise;
        return ANSWERED;
      }),
    );
    return found;
  }

  private prove({ claim, call }: Premise): boolean {
    this.want(call);
    this.traceUntilProved(claim);
    // Only an answer that rests on a beaten one is still unproved.
    for (let widenings = 0; claim.proof === undefined;) {
      const calls = itemsOf(this.calls);
      const elect = (): boolean => calls.filter((each) => each.elect()).length > 0;
      if (elect()) {
        this.traceAgain(claim, ({ candidates }) => candidates.size > 0);
        continue;
      }
      // Other tables come last, since they should see only the best.
      this.traceAgain(claim, () => true);
      if (claim.proof !== undefined || elect() || itemsOf(this.calls).length > calls.length) continue;
      if (widenings++ === MOST_WIDENINGS) return false;
      for (const each of calls) each.electAll();
    }
    return true;
  }

  private traceUntilProved(claim: Claim): void {
    while (claim.proof === undefined && this.traced < this.agenda.length) this.trace(this.agenda[this.traced++]);
  }

  private traceAgain(claim: Claim, isDue: (call: TabledCall) => boolean): void {
    for (const call of this.wanted) if (isDue(call)) this.agenda.push(call);
    this.traceUntilProved(claim);
  }

  private want(call: TabledCall): void {
    if (this.wanted.has(call)) return;
    this.wanted.add(call);
    this.agenda.push(call);
  }

  private trace(call: TabledCall): void {
    this.run((engine) => {
      const head = filled(call.term, [], engine) as Callable;
      const tracer = new Tracer(engine, (procedure, args, then) => this.serve(engine, procedure, args, then));
      return tracer.resolve(call.procedure, argsOf(head), undefined, (trace) => this.conclude(call, head, trace));
    });
  }

  private serve(engine: Engine, procedure: Procedure, args: readonly Term[], then: (premise: Premise) => Next): Next {
    const { mode } = tablingOf(procedure)!;
    const open = mode === undefined ? args : args.with(mode.index, engine.newVariable());
    const goal = callable(procedure.name, open);
    const term = this.numbering.restart().copy(goal);
    const known = findIn(this.calls, term);
    const call = known ?? new TabledCall(term, procedure);
    if (known === undefined) this.calls = addTo(this.calls, call);
    const answered = later(() => {
      const claim = this.claims.of(this.numbering.restart().copy(goal));
      return mode === undefined || engine.unify(args[mode.index], open[mode.index]) ? then({ claim, call }) : undefined;
    });
    for (const leader of call.leaders)
      engine.pushChoice(later(() => (engine.unify(goal, filled(leader.term, [], engine)) ? answered : undefined)));
    return engine.call(answered, procedure, open);
  }

  /** Keeps a derivation, and fails. */
  private conclude(call: TabledCall, head: Callable, trace: Trace): undefined {
    const claim = this.claims.of(this.numbering.restart().copy(head));
    if (tablingOf(call.procedure)!.mode !== undefined) call.candidates.add(claim);
    if (claim.proof !== undefined) return;
    const events = this.copied(toArray(trace));
    const premises = events.filter((event) => typeof event !== "string" && "claim" in event);
    for (const premise of premises) if (premise.claim.proof === undefined) this.want(premise.call);
    this.claims.add({ claim, events, premises: premises.map((premise) => premise.claim) });
  }

  /** Out of the engine, and all in one term, so that what the steps share is copied once. */
  private copied(events: readonly Event[]): Event[] {
    const hasSlots = (event: Event): event is ClauseUse => typeof event !== "string" && "slots" in event;
    const values = events.filter(hasSlots).flatMap(({ slots }) => Array.from(slots, (slot) => slot ?? NIL));
    const copies = argsOf(this.numbering.copy(callable("values", values)) as Callable);
    let taken = 0;
    return events.map((event) =>
      hasSlots(event) ? { clause: event.clause, slots: copies.slice(taken, (taken += event.slots.length)) } : event,
    );
  }

  private run(start: (engine: Engine) => Next): void {
    const search = solve(new Frame(start, ANSWERED), this.runtime, new SlotScope());
    try {
      search.next();
    } finally {
      search.close();
    }
  }
}
