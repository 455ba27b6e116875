// React's client, on a DOM of happy-dom's. The globals go again afterwards, since other tests share the process.
import { expect } from "chai";
import { act } from "react";

/** Registers mocha hooks. A test fails if React has warned, or reported an error that the test did not take. */
export function withDom() {
  const dom = { complaints: [] };
  const complain = (error) => void dom.complaints.push(error);
  const handlers = { onCaughtError: complain, onRecoverableError: complain };
  const [roots, consoleError] = [[], console.error];
  let client, window;

  before(async () => {
    // Out of the linter's sight: its types would bring in Node's, and change how every other script is linted.
    const { Window } = await import(import.meta.resolve("happy-dom"));
    window = new Window();
    const globals = { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true };
    // Node has a navigator of its own from version 21 on.
    if (!("navigator" in globalThis)) globals.navigator = window.navigator;
    dom.globals = Object.keys(globals);
    Object.assign(globalThis, globals);
    client = await import("react-dom/client");
  });

  after(async () => {
    // React's scheduler may have one more task, which reads `window`.
    await new Promise(setImmediate);
    for (const name of dom.globals) delete globalThis[name];
    await window.happyDOM.close();
  });

  beforeEach(() => (console.error = (...parts) => complain(parts.join(" "))));

  afterEach(async () => {
    for (const root of roots.splice(0)) await act(async () => root.unmount());
    console.error = consoleError;
    expect(dom.complaints.splice(0)).to.deep.equal([]);
  });

  /** With `html`, it hydrates that. */
  dom.mount = async (element, html) => {
    const container = window.document.createElement("div");
    let root;
    await act(async () => {
      if (html === undefined) return (root = client.createRoot(container, handlers)).render(element);
      container.innerHTML = html;
      root = client.hydrateRoot(container, element, handlers);
    });
    roots.push(root);
    return {
      container,
      root,
      text: () => container.textContent,
      render: (next) => act(async () => root.render(next)),
      unmount: () => act(async () => root.unmount()),
    };
  };
  return dom;
}
