import { button, element, withAttributes } from "./elements.js";

const SIDES = [
  { side: "left", face: "‹", name: "Scroll to earlier cycles", x: -1, y: 0 },
  { side: "right", face: "›", name: "Scroll to later cycles", x: 1, y: 0 },
  { side: "top", face: "▴ more", name: "Scroll up", x: 0, y: -1 },
  { side: "bottom", face: "▾ more", name: "Scroll down", x: 0, y: 1 },
];
/** A press moves by this much of what is in sight. */
const STRIDE = 0.6;

/** Shades each side beyond which there is more, and puts a button there. Many browsers hide their scroll bars. */
export function withScrollHints(scroller: HTMLElement): HTMLElement {
  const hints = SIDES.map(({ side, face, name, x, y }) => {
    const scroll = (): void => scroller.scrollBy(x * STRIDE * scroller.clientWidth, y * STRIDE * scroller.clientHeight);
    // The scroller itself takes the keys.
    const press = withAttributes(button("v-button", scroll, face), { "aria-label": name, title: name, tabindex: -1 });
    return withAttributes(element("div", "v-hint", press), { "data-side": side, hidden: "" });
  });
  const update = (): void => {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = scroller;
    const beyond = [
      scrollLeft,
      scrollWidth - clientWidth - scrollLeft,
      scrollTop,
      scrollHeight - clientHeight - scrollTop,
    ];
    hints.forEach((hint, at) => (hint.hidden = beyond[at] <= 1));
  };
  scroller.addEventListener("scroll", update);
  const observer = new ResizeObserver(update);
  for (const each of [scroller, ...scroller.children]) observer.observe(each);
  return element("div", "v-hinted", scroller, ...hints);
}
