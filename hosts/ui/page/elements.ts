export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A child that is a string becomes a text node, so it is never read as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(text: string, attributes: Record<string, string>, press: () => void): HTMLButtonElement {
  const element = create("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", press);
  return element;
}

/** The second click of a double click is no order of its own: by then, something else may be under the pointer. */
export function onFirstClick(element: HTMLElement, press: () => void): void {
  element.addEventListener("click", ({ detail }) => detail < 2 && press());
}

export function onceButton(text: string, attributes: Record<string, string>, press: () => void): HTMLButtonElement {
  const element = create("button", { type: "button", ...attributes }, text);
  onFirstClick(element, press);
  return element;
}

export function onSubmit(form: HTMLElement, submit: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
}
