import type { ActorView, Frame, Outcome } from "../../protocol.js";
import { actorLine, mentions } from "./actor-line.js";
import { button, element, present, withAttributes, type Child } from "./elements.js";
import { OutlineList } from "./outline-list.js";
import type { Range } from "./outline.js";
import { TreeBar } from "./tree-bar.js";
import { counted, markCounts, numeral } from "./words.js";

/** How many makers or readers are named above the tree. */
const MOST_NAMED = 8;

interface Listener {
  selectVariable(name: string | undefined): void;
  selectActor(name: string | undefined): void;
  showFailure(): void;
}

/** Goals are written without spaces, and the user need not know that. */
function squeezed(text: string): string {
  return text.replaceAll(/\s/g, "").toLowerCase();
}

function isFound({ name, goal, made, read }: ActorView, wanted: string): boolean {
  const equations = [...made, ...read].map(({ variable, value }) => (value ? `${variable}=${value}` : variable));
  // Few keyboards have an alpha.
  const isNamed = name === wanted.replace(/^a/, "α");
  return isNamed || [goal, ...equations].some((text) => squeezed(text).includes(wanted));
}

function inPreorder(actors: readonly ActorView[]): { actor: ActorView; depth: number }[] {
  const names = new Set(actors.map(({ name }) => name));
  const children = new Map<string | undefined, ActorView[]>();
  for (const actor of actors.toReversed()) {
    const parent = actor.parent !== undefined && names.has(actor.parent) ? actor.parent : undefined;
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent)!.push(actor);
  }
  const ordered = [];
  const stack = (children.get(undefined) ?? []).map((actor) => ({ actor, depth: 0 }));
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    ordered.push(top);
    for (const actor of children.get(top.actor.name) ?? []) stack.push({ actor, depth: top.depth + 1 });
  }
  return ordered;
}

export class ActorTree {
  private readonly on: Listener;
  private readonly bar: TreeBar;
  private readonly selection = withAttributes(element("p", "v-selection"), { role: "status" });
  private readonly tree: OutlineList;
  private actors: readonly ActorView[] = [];
  private depths: readonly number[] = [];
  private step: Frame["step"];
  /** After an opening every actor is new, which is not worth saying of each. */
  private showsMarks = false;
  private variable: string | undefined;
  /** The selected actor. It stays so through the frames in which it does not exist. */
  private followed: string | undefined;
  private matches = new Set<number>();
  private readonly inputs = new Set<string>();

  constructor(root: HTMLElement, on: Listener) {
    this.on = on;
    this.bar = new TreeBar({
      search: () => {
        this.search();
        if (this.matches.size === 0) this.draw();
        else this.reveal(this.actors[[...this.matches][0]].name);
      },
      nextMatch: (way) => this.revealNext([...this.matches], way),
      nextReproved: () => this.revealNext(this.marked("reproved"), 1),
      showFailure: () => on.showFailure(),
    });
    this.tree = new OutlineList("Actors", {
      name: (node) => this.actors[node].name,
      depth: (node) => this.depths[node],
      hidden: (range) => this.describe(range),
      node: (node, note) => this.line(node, note),
    });
    this.tree.list.addEventListener("keydown", (event) => this.press(event));
    root.replaceChildren(element("div", "v-view v-actors", this.bar.view, this.tree.list, this.selection));
  }

  /** Before the first frame of another run. A name stands for the same actor only within one goal. */
  load({ status, standing, failure }: Outcome): void {
    this.bar.offerFailure(failure?.actor);
    const remains = status !== "opened" && standing?.frame.actors.some(({ name }) => name === this.followed);
    if (remains !== true) this.follow(undefined);
  }

  show({ actors, step }: Frame): void {
    const ordered = inPreorder(actors);
    this.actors = ordered.map(({ actor }) => actor);
    this.depths = ordered.map(({ depth }) => depth);
    this.step = step;
    this.showsMarks = actors.some(({ mark }) => mark !== "new" && mark !== "cancelled");
    // Names recur from one program to the next, and a fold should not pass to a stranger.
    this.tree.outline.load(
      this.actors.map(({ name, goal }) => `${name} ${goal.split("(", 1)[0]}`),
      this.depths,
    );
    this.bar.showCounts(this.actors, this.showsMarks);
    this.search();
    this.draw();
    const news = step === undefined ? this.changed() : this.stepping();
    this.tree.bringIntoView([...news.reverse(), ...this.named(this.followed)]);
  }

  has(name: string): boolean {
    return this.named(name).length > 0;
  }

  /** Selects the actor, and brings it into view. */
  reveal(name: string): void {
    this.follow(name);
    this.draw();
    this.tree.bringIntoView(this.named(name));
  }

  selectVariable(name: string | undefined, isInput?: boolean): void {
    if (name !== undefined && isInput === true) this.inputs.add(name);
    if (name !== undefined && isInput === false) this.inputs.delete(name);
    const isNew = name !== this.variable;
    this.variable = name;
    this.draw();
    if (isNew) this.tree.bringIntoView([...this.using("made"), ...this.using("read")].slice(0, 1));
  }

  private line(node: number, note: Child): HTMLElement {
    const actor = this.actors[node];
    return actorLine(actor, note, {
      showsMarks: this.showsMarks,
      step: this.step,
      variable: this.variable,
      isSelected: actor.name === this.followed,
      isMatch: this.matches.has(node),
      toggleVariable: (name) => this.pick(name === this.variable ? undefined : name),
      toggleActor: () => {
        if (actor.name !== this.followed) return this.reveal(actor.name);
        this.follow(undefined);
        this.draw();
      },
    });
  }

  private follow(name: string | undefined): void {
    this.followed = name;
    this.on.selectActor(name);
  }

  /** The nearest of these after or before the selected actor, going round at the ends. */
  private revealNext(nodes: readonly number[], way: 1 | -1): void {
    const [from = -1] = this.named(this.followed);
    const next =
      way > 0
        ? (nodes.find((node) => node > from) ?? nodes.at(0))
        : (nodes.findLast((node) => node < from) ?? nodes.at(-1));
    if (next !== undefined) this.reveal(this.actors[next].name);
  }

  private press(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    this.tree.list.focus({ preventScroll: true });
    this.revealNext(this.tree.drawn(), event.key === "ArrowDown" ? 1 : -1);
  }

  private search(): void {
    const wanted = squeezed(this.bar.query);
    this.matches = new Set(wanted === "" ? [] : this.where((actor) => isFound(actor, wanted)));
  }

  /** A click in the tree, which therefore stays where it is. */
  private pick(name: string | undefined): void {
    this.variable = name;
    this.draw();
    this.on.selectVariable(name);
  }

  private where(holds: (actor: ActorView) => boolean): number[] {
    return this.actors.flatMap((actor, node) => (holds(actor) ? [node] : []));
  }

  private named(wanted: string | undefined): number[] {
    return this.where(({ name }) => name === wanted);
  }

  private marked(wanted: ActorView["mark"]): number[] {
    return this.where(({ mark }) => mark === wanted);
  }

  private stepping(): number[] {
    return [...this.named(this.step?.actor), ...this.named(this.step?.other)];
  }

  private changed(): number[] {
    return this.showsMarks ? [...this.marked("reproved"), ...this.marked("new")] : [];
  }

  private using(verb: "made" | "read"): number[] {
    return this.where((actor) => mentions(actor[verb], this.variable));
  }

  private draw(): void {
    const [makers, readers, followed] = [this.using("made"), this.using("read"), this.named(this.followed)];
    const inSight = [followed, this.stepping(), [...this.matches], makers, readers, this.changed()];
    this.tree.outline.mark([...new Set(inSight.flat())]);
    this.selection.replaceChildren(...present(this.selectionText(makers, readers)));
    this.tree.draw();
    this.bar.showMatches([...this.matches].indexOf(followed[0]), this.matches.size);
  }

  private selectionText(makers: readonly number[], readers: readonly number[]): Child[] {
    if (this.variable === undefined) return [];
    const isInput = this.inputs.has(this.variable);
    const call = this.actors[readers[0]]?.read.find(({ variable }) => variable === this.variable)?.call;
    return [
      element("code", "v-selected", this.variable),
      isInput && " is an input,",
      call && ` is a ${call},`,
      ...(makers.length > 0 ? [isInput ? " held by " : " is made by ", ...this.links(makers), ","] : []),
      makers.length === 0 && !isInput && call === undefined && " is made by no actor,",
      ...(readers.length > 0 ? [" and is read by ", ...this.links(readers), ". "] : [" and no actor reads it. "]),
      button("v-link", () => this.pick(undefined), "Clear"),
    ];
  }

  private links(nodes: readonly number[]): Child[] {
    const named = nodes
      .slice(0, MOST_NAMED)
      .flatMap((node, at) => [
        at > 0 && ", ",
        button("v-link", () => this.reveal(this.actors[node].name), this.actors[node].name),
      ]);
    return [...named, nodes.length > MOST_NAMED && ` and ${numeral(nodes.length - MOST_NAMED)} more`];
  }

  private describe({ start, end }: Range): string {
    const marks = this.showsMarks ? markCounts(this.actors.slice(start, end)) : [];
    const news = marks.filter(({ mark }) => mark !== "kept").map(({ text }) => text);
    return [counted(end - start, "actor"), ...news].join(", ");
  }
}
