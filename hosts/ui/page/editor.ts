import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../../../machine/errors.js";
import { prologSyntax } from "./prolog-syntax.js";

/** A diagnostic's column counts code points, and the DOM counts UTF-16 units. */
export function offsetInLine(text: string, column: number): number {
  return Array.from(text)
    .slice(0, column - 1)
    .join("").length;
}

function isUsersEdit(transaction: Transaction): boolean {
  return transaction.docChanged && transaction.annotation(Transaction.remote) !== true;
}

/** The program's text. Tab is left to the browser, so the keyboard is never trapped here. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lintGutter(),
        lineNumbers(),
        history(),
        highlightSpecialChars(),
        bracketMatching(),
        prologSyntax,
        // The page runs the program on Mod-Enter, which would otherwise insert a line too.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        EditorView.updateListener.of(({ transactions }) => transactions.some(isUsersEdit) && onEdit()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings back the text that it replaces, if there was any. */
  set text(insert: string) {
    const { length } = this.view.state.doc;
    const annotations = [Transaction.addToHistory.of(length > 0), Transaction.remote.of(true)];
    const changes = { from: 0, to: length, insert };
    if (insert !== this.text)
      this.view.dispatch({ changes, annotations, selection: { anchor: 0 }, scrollIntoView: true });
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics.map((each) => ({
      ...this.rangeOf(each),
      severity: each.severity,
      message: each.message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    const error = marks.find(({ severity }) => severity === "error");
    if (error) this.view.dispatch({ effects: EditorView.scrollIntoView(error.from) });
  }

  reveal(diagnostic: Diagnostic): void {
    this.view.dispatch({ selection: { anchor: this.rangeOf(diagnostic).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** The word or the character at that place. */
  private rangeOf({ line, column }: Diagnostic): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    const offset = offsetInLine(text, column);
    const [word] = /^(?:[\p{L}\p{N}_]+|.?)/u.exec(text.slice(offset))!;
    return { from: from + offset, to: from + offset + word.length };
  }
}
