/** Apart from their code, so that a command can declare them without loading it. */
export const SOURCE_NAMES = ["http_json/3", "http_text/2", "file_json/3", "file_text/2", "linweb_page/2"] as const;

export type SourceName = (typeof SOURCE_NAMES)[number];

/** As against the name of a file. One letter and a colon is a drive. */
export function isUrl(place: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(place);
}
