import { importPeer, range, STRIDE, timedChanges, weigh } from "../workload.js";

export async function cells(size) {
  const { computed, signal } = await importPeer("alien-signals");
  const [pairs, bytes] = weigh(() =>
    range(size).map(() => {
      const input = signal(0);
      const output = computed(() => 3 * input() + 2);
      output();
      return { input, output };
    }),
  );
  const batch = timedChanges((x) => {
    const { input, output } = pairs[(x * STRIDE) % size];
    input(x);
    return output() === 3 * x + 2;
  });
  return { batch, bytes };
}

export async function chain(size) {
  const { computed, signal } = await importPeer("alien-signals");
  const input = signal(0);
  const output = range(size).reduce((before) => {
    const stage = computed(() => before() + 1);
    stage();
    return stage;
  }, input);
  const batch = timedChanges((x) => {
    input(x);
    return output() === x + size;
  });
  return { batch };
}
