import { endsInComment, isBlank, type Origin } from "../../../actors/live/change-text.js";

export interface Line {
  readonly text: string;
  readonly origin: Origin;
}

export function stdinLine(line: number, text: string): Line {
  return { text, origin: { file: "stdin", line } };
}

/** Leaves out blank lines and comments. A block comment joins the lines that it spans. */
export async function* withoutComments(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  let open: Line | undefined;
  for await (const next of lines) {
    const line = open === undefined ? next : { text: `${open.text}\n${next.text}`, origin: open.origin };
    const staysOpen = open !== undefined && !next.text.includes("*/");
    open = staysOpen || endsInComment(line.text) ? line : undefined;
    if (open === undefined && !isBlank(line.text)) yield line;
  }
  if (open !== undefined) yield open;
}
