/** Work that yields the tasks which must be done before it goes on, so that files nest without JavaScript stack. */
export type Task = Generator<Task, void, void>;

/** What a task throws is thrown into the one that yielded it. */
export function perform(root: Task): void {
  const waiting = [root];
  let thrown: { readonly error: unknown } | undefined;
  while (waiting.length > 0) {
    const task = waiting.at(-1)!;
    try {
      const step = thrown === undefined ? task.next() : task.throw(thrown.error);
      thrown = undefined;
      if (step.done) waiting.pop();
      else waiting.push(step.value);
    } catch (error) {
      waiting.pop();
      thrown = { error };
    }
  }
  if (thrown !== undefined) throw thrown.error;
}
