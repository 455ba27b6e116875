import type { Frame, Outcome } from "../protocol.js";
import { byId } from "./elements.js";
import type { Runner } from "./runner.js";
import { Tabs, type TabName } from "./tabs.js";
import { ActorTree, showProofTree, showTimeline, Stepper } from "./views/index.js";
import { Abandoned, type WorkerClient } from "./worker-client.js";

const NO_ACTORS: Frame = { actors: [] };

/** The tabs and their views. It fetches frames and the proof from the worker as they are looked at. */
export class Inspector {
  readonly tree: ActorTree;
  private readonly stepper: Stepper;
  private readonly tabs = new Tabs(() => void this.fetchProof());
  private outcome: Outcome | undefined;
  private hasProof = false;
  /** The frame to show next. A dragged slider asks for more than the worker can draw, and only the last matters. */
  private wanted: number | undefined;
  private isFetching = false;

  constructor(
    private readonly worker: WorkerClient,
    private readonly runner: Runner,
    private readonly on: { selectVariable(name: string | undefined): void; fail(message: string): void },
  ) {
    this.tree = new ActorTree(byId("actor-tree"), {
      selectVariable: (name) => on.selectVariable(name),
      selectActor: (name) => this.stepper.follow(name),
      showFailure: () => this.showFailure(),
    });
    this.stepper = new Stepper(byId("step-controls"), byId("stepper"), {
      go: (index) => this.go(index),
      choose: (index, option) => runner.choose(index, option),
    });
  }

  /** Views can be removed even when no goal is open, since one of them may be the cause. */
  show(outcome: Outcome | undefined, hasViews: boolean, focus?: number): void {
    this.outcome = outcome;
    this.hasProof = false;
    this.wanted = undefined;
    const views: TabName[] = hasViews ? ["views"] : [];
    if (outcome?.timeline?.length) {
      this.tabs.offer(["timeline"]);
      showTimeline(byId("timeline-pane"), outcome.timeline, outcome.pending);
    } else if (outcome && (outcome.standing || outcome.labels.length > 0)) {
      this.tabs.offer(outcome.standing ? ["actors", "proof", "views"] : ["actors", ...views]);
      this.stepper.load(outcome);
      this.tree.load(outcome);
      // A goal with no answer has no result to show, so it shows where the run failed, or else ended.
      const start = focus ?? (outcome.standing ? undefined : (outcome.failure?.frame ?? outcome.labels.length));
      this.go(start !== undefined && start <= outcome.labels.length ? start : undefined);
      void this.fetchProof();
    } else this.tabs.offer(views);
  }

  /** The tab to show with the next outcome, if that has it. */
  prefer(name: TabName): void {
    this.tabs.current = name;
  }

  /** Shows the Actors tab, with that actor selected and in view. */
  revealActor(name: string): void {
    this.tabs.select("actors");
    if (!this.tree.has(name) && this.outcome?.standing) this.go(undefined);
    this.tree.reveal(name);
  }

  /** Goes to the step at which the run failed, with the failing actor selected. */
  showFailure(): void {
    const failure = this.outcome?.failure;
    if (failure === undefined) return;
    this.tabs.select("actors");
    this.tree.reveal(failure.actor);
    this.go(failure.frame);
  }

  private go(index: number | undefined): void {
    this.wanted = index;
    if (index === undefined) this.draw(undefined, this.outcome?.standing?.frame ?? NO_ACTORS);
    else if (!this.isFetching) void this.fetchFrame(index);
  }

  private async fetchFrame(index: number): Promise<void> {
    const { outcome } = this;
    const isCurrent = (): boolean => outcome === this.outcome && index === this.wanted;
    this.isFetching = true;
    try {
      const frame = await this.worker.call("frame", index);
      if (isCurrent()) this.draw(index, frame);
    } catch (error) {
      if (isCurrent() && !(error instanceof Abandoned))
        this.on.fail(`Step ${index} cannot be shown: ${(error as Error).message}`);
    }
    this.isFetching = false;
    if (!isCurrent() && this.wanted !== undefined) this.go(this.wanted);
  }

  private draw(index: number | undefined, frame: Frame): void {
    // The stepper first, since the tree scrolls within the room that it leaves.
    this.stepper.show(index, frame);
    this.tree.show(frame);
  }

  private async fetchProof(): Promise<void> {
    if (this.tabs.current !== "proof" || this.hasProof) return;
    this.hasProof = true;
    const { outcome } = this;
    const pane = byId("proof-pane");
    pane.textContent = "Building the proof…";
    try {
      const proof = await this.runner.during(this.worker.call("proof"));
      if (outcome === this.outcome) showProofTree(pane, proof);
    } catch (error) {
      if (outcome === this.outcome && !(error instanceof Abandoned))
        pane.textContent = `There is no proof tree: ${(error as Error).message}`;
    }
  }

  /** After a Stop, so that a proof which does not end is not asked for again at once. */
  leaveProof(): void {
    if (this.tabs.current === "proof") this.prefer("actors");
  }
}
