import type { ViewRows } from "../protocol.js";
import { byId, create, onSubmit, onceButton } from "./elements.js";
import { counted } from "./views/words.js";

const NOT_OPEN = { columns: [], rows: [], size: 0, added: 0, removed: 0, error: "This view is not open." };
const SIGNS = { added: "+", removed: "−", kept: "" };

/** What the last change did to a view, or the empty text. */
export function newsOf({ added, removed }: ViewRows): string {
  return [added > 0 && `${counted(added, "row")} came`, removed > 0 && `${counted(removed, "row")} went`]
    .filter(Boolean)
    .join(", ");
}

/** The goal's views, with the rows that have just come and gone. */
export class ViewsPanel {
  private goals: readonly string[] = [];

  constructor(private readonly watch: (goals: readonly string[]) => void) {
    const field = byId<HTMLInputElement>("new-view");
    onSubmit(byId("add-view"), () => {
      if (field.value.trim() === "") return;
      this.goals = [...new Set(this.goals).add(field.value.trim())];
      watch(this.goals);
      field.value = "";
    });
  }

  /** Each of `goals` is listed, open or not, so that one whose run was stopped can be removed. */
  show(goals: readonly string[], open: readonly ViewRows[]): void {
    this.goals = goals;
    const views = goals.map((goal) => open.find((view) => view.goal === goal) ?? { ...NOT_OPEN, goal });
    const hint = create("p", {}, "A view holds all the answers of a goal as rows, which follow the facts.");
    byId("view-list").replaceChildren(...(views.length > 0 ? views.map((view) => this.section(view)) : [hint]));
  }

  private section(view: ViewRows): HTMLElement {
    const { goal, columns, rows, size, removed, error } = view;
    const cells = (tag: "th" | "td", texts: readonly string[]): HTMLElement[] =>
      texts.map((text) => create(tag, {}, text));
    const remove = (): void => {
      // Its text may only need mending.
      if (error !== undefined) byId<HTMLInputElement>("new-view").value ||= goal;
      this.goals = this.goals.filter((each) => each !== goal);
      this.watch(this.goals);
    };
    const unshown = size + removed - rows.length;
    return create(
      "section",
      { "aria-label": `View ${goal}` },
      create(
        "h3",
        {},
        create("code", {}, goal),
        create("small", {}, [error === undefined && counted(size, "row"), newsOf(view)].filter(Boolean).join("; ")),
        onceButton("×", { "aria-label": `Remove the view ${goal}`, title: "Remove" }, remove),
      ),
      error === undefined ? "" : create("p", { class: "fault" }, error),
      create(
        "table",
        {},
        create("tr", {}, ...cells("th", ["", ...columns])),
        ...rows.map(({ mark, cells: texts }) =>
          create("tr", { "data-mark": mark }, ...cells("td", [SIGNS[mark], ...(texts.length > 0 ? texts : ["true"])])),
        ),
      ),
      unshown > 0 ? create("p", {}, `and ${unshown} more`) : "",
    );
  }
}
