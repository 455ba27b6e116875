export type StoreFault = "damaged" | "version" | "changed" | "locked" | "unwritable";

/** A stored goal cannot be opened, or written. What was stored is as it was. */
export class StoreError extends Error {
  override readonly name = "StoreError";

  constructor(
    readonly reason: StoreFault,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
