import { isatty } from "node:tty";

const CODES = { error: 31, warning: 33, strong: 1, faint: 2 } as const;

/** Colours text for a terminal only, and not there if the user has said no. */
export function paint(stream: "stdout" | "stderr", style: keyof typeof CODES, text: string): string {
  const wanted = !process.env.NO_COLOR && process.env.TERM !== "dumb" && isatty(stream === "stdout" ? 1 : 2);
  return wanted ? `\x1B[${CODES[style]}m${text}\x1B[0m` : text;
}
