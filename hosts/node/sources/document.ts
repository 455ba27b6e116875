/** A file or a body, decoded. */
export interface Content {
  readonly text: string;
  /** The same bytes as JSON reads them, if that differs. */
  readonly jsonText?: string;
}

export function lengthOf({ text, jsonText = "" }: Content): number {
  return text.length + jsonText.length;
}

/** What one fetch gave. It is parsed once, however many calls pick fields from it. */
export class Document {
  private parsed: { readonly json: unknown } | Error | undefined;

  constructor(readonly content: Content) {}

  get json(): unknown {
    this.parsed ??= parse(this.content.jsonText ?? this.content.text);
    if (this.parsed instanceof Error) throw this.parsed;
    return this.parsed.json;
  }
}

function parse(text: string): { json: unknown } | Error {
  try {
    return { json: JSON.parse(text) as unknown };
  } catch (cause) {
    // The parser's message quotes the text, and a terminal would obey its control characters.
    return new Error(`it is not JSON: ${(cause as Error).message.replace(/\p{Cc}/gu, " ")}`, { cause });
  }
}
