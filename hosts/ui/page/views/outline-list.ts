import { button, element, withAttributes, type Child } from "./elements.js";
import { Outline, type Range, type Row } from "./outline.js";
import { numeral } from "./words.js";

/** Deeper rows are indented no further, and say their depth. */
const MOST_INDENT = 12;

export interface Painter {
  /** For the label of a node's fold button. */
  name(node: number): string;
  depth(node: number): number;
  /** A node's line. `note` goes at the end of its heading. */
  node(node: number, note: Child): HTMLElement;
  /** What a range holds, in words. */
  hidden(range: Range): string;
}

/** An outline as a scrolling list. Only its unfolded rows are in the document. */
export class OutlineList {
  readonly outline = new Outline();
  readonly list: HTMLElement;
  private readonly painter: Painter;
  private readonly items = new Map<number, HTMLElement>();

  constructor(label: string, painter: Painter) {
    this.painter = painter;
    this.list = withAttributes(element("ul", "v-outline"), { "aria-label": label, tabindex: 0 });
  }

  draw(): void {
    const focused = this.list.querySelector<HTMLElement>(":focus")?.dataset.focus;
    const { scrollTop } = this.list;
    const fragment = document.createDocumentFragment();
    this.items.clear();
    for (const row of this.outline.rows()) fragment.append(this.item(row));
    this.list.replaceChildren(fragment);
    this.list.scrollTop = scrollTop;
    if (focused === undefined) return;
    const controls = [...this.list.querySelectorAll<HTMLElement>("[data-focus]")];
    (controls.find(({ dataset }) => dataset.focus === focused) ?? this.list).focus({ preventScroll: true });
  }

  /** The nodes that have a row, in order. */
  drawn(): number[] {
    return [...this.items.keys()];
  }

  /** Scrolls the list alone, since the page must not move under the step buttons. The last node wins. */
  bringIntoView(nodes: readonly number[]): void {
    for (const node of nodes) {
      const item = this.items.get(node);
      if (item === undefined) continue;
      const least = item.offsetTop + item.offsetHeight - this.list.clientHeight;
      this.list.scrollTop = Math.min(Math.max(this.list.scrollTop, least + 24), item.offsetTop - 24);
    }
  }

  private item(row: Row): HTMLElement {
    const depth = this.painter.depth(row.start);
    const indent = Math.min(row.indent, MOST_INDENT);
    const item = withAttributes(element("li", "v-row"), { "aria-level": depth + 1 });
    item.style.setProperty("--indent", String(indent));
    if (row.kind === "gap") {
      item.append(this.toggle(row, "v-gap", `⋯ folded: ${this.painter.hidden(row)}`));
      return item;
    }
    const notes = [
      depth !== indent && `depth ${numeral(depth)}`,
      row.kind === "folded" && `+ ${this.painter.hidden({ start: row.start + 1, end: row.end })}`,
    ].filter(Boolean);
    item.append(
      row.kind === "leaf"
        ? element("span", "v-fold")
        : withAttributes(this.toggle(row, "v-fold"), {
            "aria-expanded": String(row.kind === "open"),
            "aria-label": `${row.kind === "open" ? "Fold" : "Unfold"} ${this.painter.name(row.start)}`,
          }),
      this.painter.node(row.start, notes.length > 0 && element("span", "v-note", notes.join(" · "))),
    );
    this.items.set(row.start, item);
    return item;
  }

  private toggle(row: Row, className: string, text?: string): HTMLElement {
    const onClick = (): void => {
      this.outline.toggle(row);
      this.draw();
    };
    return withAttributes(button(className, onClick, text), { "data-focus": `fold ${row.start}` });
  }
}
