import { fileURLToPath } from "node:url";

/** Apart from their code, so that a command can declare them without loading it. */
export const SOURCE_NAMES = ["http_json/3", "http_text/2", "file_json/3", "file_text/2", "linweb_page/2"] as const;

export type SourceName = (typeof SOURCE_NAMES)[number];

/** The file that a path or a `file:` URL names. `undefined` for any other URL. One letter and a colon is a drive. */
export function localPath(place: string): string | undefined {
  if (/^file:/i.test(place)) return fileURLToPath(place);
  return /^[a-z][a-z\d+.-]+:\/\//i.test(place) ? undefined : place;
}
