/** What a JavaScript host may offer to measure its heap with. */
interface Gauges {
  readonly process?: {
    readonly memoryUsage?: () => { heapUsed: number };
    readonly getBuiltinModule?: (name: string) => { getHeapStatistics?: () => V8Statistics } | undefined;
  };
  readonly performance?: { readonly memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number } };
}

interface V8Statistics {
  readonly used_heap_size: number;
  readonly heap_size_limit: number;
}

/** In bytes. The process dies if `used` passes `ceiling`. */
export interface Heap {
  readonly used: number;
  readonly ceiling: number;
}

/** V8's limit includes the room for young objects, which nothing that lasts can use. */
const YOUNG_GENERATION = 48 * 2 ** 20;

/** `undefined` where the host has no gauge. */
export function measureHeap(): Heap | undefined {
  const { process, performance } = globalThis as Gauges;
  const v8 = process?.getBuiltinModule?.("v8")?.getHeapStatistics?.();
  if (v8 !== undefined) {
    const { used_heap_size: used, heap_size_limit: limit } = v8;
    return { used, ceiling: Math.max(limit / 2, limit - YOUNG_GENERATION) };
  }
  if (process?.memoryUsage !== undefined) return { used: process.memoryUsage().heapUsed, ceiling: Infinity };
  const memory = performance?.memory;
  return memory && { used: memory.usedJSHeapSize, ceiling: memory.jsHeapSizeLimit };
}
