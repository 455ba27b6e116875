export interface FetchLimits {
  /** Milliseconds for one fetch over HTTP, with its redirects and its body. */
  readonly fetchTimeout: number;
  /** The size of one file or body, both as it is sent and when it is decompressed. */
  readonly maxBytes: number;
  readonly maxRedirects: number;
  /** The memory for bodies that are kept for conditional requests. */
  readonly cacheBytes: number;
}

const DEFAULTS: FetchLimits = { fetchTimeout: 10_000, maxBytes: 8 << 20, maxRedirects: 5, cacheBytes: 32 << 20 };

export function fetchLimits(given: Partial<FetchLimits>): FetchLimits {
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(DEFAULTS) as (keyof FetchLimits)[]) {
    limits[name] = given[name] ?? DEFAULTS[name];
    if (typeof limits[name] !== "number" || !(limits[name] >= 0))
      throw new RangeError(`${name} must be a number, 0 or more.`);
  }
  return limits;
}

export function tooLarge(maxBytes: number): Error {
  return new Error(`it is larger than the limit of ${maxBytes} bytes`);
}
