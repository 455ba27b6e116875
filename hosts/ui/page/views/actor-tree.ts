import type { Phase } from "../../../../machine/state/phase.js";
import type { ActorView, Frame } from "../../protocol.js";
import { actorLine, isCall, MARK_NAMES, mentions, phaseBadge, tag } from "./actor-line.js";
import { button, element, present, withAttributes, type Child } from "./elements.js";
import { OutlineList } from "./outline-list.js";
import type { Range } from "./outline.js";
import { counted, numeral, PHASE_NAMES } from "./words.js";

/** How many makers or readers are named above the tree. */
const MOST_NAMED = 8;

interface Listener {
  selectVariable(name: string | undefined): void;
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
  private readonly legend = element("p", "v-legend");
  private readonly selection = withAttributes(element("p", "v-selection"), { role: "status" });
  private readonly tree: OutlineList;
  private actors: readonly ActorView[] = [];
  private depths: readonly number[] = [];
  private step: Frame["step"];
  /** After an opening every actor is new, which is not worth saying of each. */
  private showsMarks = false;
  private selected: string | undefined;
  private readonly inputs = new Set<string>();

  constructor(root: HTMLElement, on: Listener) {
    this.on = on;
    this.tree = new OutlineList("Actors", {
      name: (node) => this.actors[node].name,
      depth: (node) => this.depths[node],
      hidden: (range) => this.describe(range),
      node: (node, note) =>
        actorLine(this.actors[node], note, {
          showsMarks: this.showsMarks,
          moving: this.step?.actor,
          other: this.step?.other,
          selected: this.selected,
          select: (name) => this.pick(name === this.selected ? undefined : name),
        }),
    });
    root.replaceChildren(element("div", "v-view v-actors", this.legend, this.tree.list, this.selection));
  }

  show({ actors, step }: Frame): void {
    const ordered = inPreorder(actors);
    this.actors = ordered.map(({ actor }) => actor);
    this.depths = ordered.map(({ depth }) => depth);
    this.step = step;
    this.showsMarks = actors.some(({ mark }) => mark !== "new");
    // Names recur from one program to the next, and a fold should not pass to a stranger.
    this.tree.outline.load(
      this.actors.map(({ name, goal }) => `${name} ${goal.split("(", 1)[0]}`),
      this.depths,
    );
    this.drawLegend();
    this.draw();
    this.tree.bringIntoView((step === undefined ? this.changed() : this.stepping()).reverse());
  }

  selectVariable(name: string | undefined, isInput?: boolean): void {
    if (name !== undefined && isInput === true) this.inputs.add(name);
    if (name !== undefined && isInput === false) this.inputs.delete(name);
    const isNew = name !== this.selected;
    this.selected = name;
    this.draw();
    if (isNew) this.tree.bringIntoView([...this.using("made"), ...this.using("read")].slice(0, 1));
  }

  reveal(name: string): void {
    this.tree.bringIntoView(this.where((actor) => actor.name === name));
  }

  /** A click in the tree, which therefore stays where it is. */
  private pick(name: string | undefined): void {
    this.selected = name;
    this.draw();
    this.on.selectVariable(name);
  }

  private where(holds: (actor: ActorView) => boolean): number[] {
    return this.actors.flatMap((actor, node) => (holds(actor) ? [node] : []));
  }

  private stepping(): number[] {
    return [this.step?.actor, this.step?.other].flatMap((wanted) => this.where(({ name }) => name === wanted));
  }

  private changed(): number[] {
    if (!this.showsMarks) return [];
    return [...this.where(({ mark }) => mark === "reproved"), ...this.where(({ mark }) => mark === "new")];
  }

  private using(verb: "made" | "read"): number[] {
    return this.where((actor) => mentions(actor[verb], this.selected));
  }

  private draw(): void {
    const [makers, readers] = [this.using("made"), this.using("read")];
    this.tree.outline.mark([...new Set([...this.stepping(), ...makers, ...readers, ...this.changed()])]);
    this.tree.draw();
    this.selection.replaceChildren(...present(this.selectionText(makers, readers)));
  }

  private selectionText(makers: readonly number[], readers: readonly number[]): Child[] {
    if (this.selected === undefined) {
      return [this.actors.length > 0 && "Select a variable to see its maker and its readers."];
    }
    const isInput = this.inputs.has(this.selected);
    return [
      element("code", "v-selected", this.selected),
      isInput && " is an input,",
      isCall(this.selected) && " is a look-up,",
      ...(makers.length > 0 ? [isInput ? " held by " : " is made by ", ...this.links(makers), ","] : []),
      makers.length === 0 && !isInput && !isCall(this.selected) && " is made by no actor,",
      ...(readers.length > 0 ? [" and is read by ", ...this.links(readers), ". "] : [" and no actor reads it. "]),
      button("v-link", () => this.pick(undefined), "Clear"),
    ];
  }

  private links(nodes: readonly number[]): Child[] {
    const named = nodes
      .slice(0, MOST_NAMED)
      .flatMap((node, at) => [
        at > 0 && ", ",
        button("v-link", () => this.tree.bringIntoView([node]), this.actors[node].name),
      ]);
    return [...named, nodes.length > MOST_NAMED && ` and ${numeral(nodes.length - MOST_NAMED)} more`];
  }

  private markCounts(actors: readonly ActorView[]): { mark: ActorView["mark"]; text: string }[] {
    if (!this.showsMarks) return [];
    return (["reproved", "new", "kept"] as const).flatMap((mark) => {
      const count = actors.filter((actor) => actor.mark === mark).length;
      return count === 0 ? [] : [{ mark, text: `${numeral(count)} ${MARK_NAMES[mark]}` }];
    });
  }

  private describe({ start, end }: Range): string {
    const marks = this.markCounts(this.actors.slice(start, end)).filter(({ mark }) => mark !== "kept");
    return [counted(end - start, "actor"), ...marks.map(({ text }) => text)].join(", ");
  }

  private drawLegend(): void {
    const phases = (Object.keys(PHASE_NAMES) as Phase[]).map((phase) => {
      const count = this.actors.filter((actor) => actor.phase === phase).length;
      return count > 0 && phaseBadge(phase, `${numeral(count)} `);
    });
    this.legend.replaceChildren(
      element("strong", "", this.actors.length === 0 ? "No actors" : counted(this.actors.length, "actor")),
      ...this.markCounts(this.actors).map(({ mark, text }) => tag(mark, text)),
      element("span", "v-tags", ...phases),
    );
  }
}
