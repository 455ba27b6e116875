import { Struct, isStruct, struct, type Term } from "../terms/term.js";

/** The constructs of a grammar rule whose arguments are non-terminals. */
const CONSTRUCTS = new Set(["-->/2", ",/2", ";/2", "|/2", "->/2", "*->/2", "\\+/1", "@/1"]);

/** The grammar rule with no `Module:` before its non-terminals. It is the same object if there was none. */
export function withoutQualifiers(rule: Term): Term {
  const done: Term[] = [];
  for (const pending: (Term | [Struct])[] = [rule]; pending.length > 0;) {
    const task = pending.pop()!;
    if (Array.isArray(task)) {
      const [{ name, args }] = task;
      const parts = done.splice(-args.length);
      done.push(parts.every((part, i) => part === args[i]) ? task[0] : struct(name, parts));
    } else if (isStruct(task, ":", 2)) pending.push(task.args[1]);
    else if (task instanceof Struct && CONSTRUCTS.has(`${task.name}/${task.args.length}`))
      pending.push([task], ...task.args.toReversed());
    else done.push(task);
  }
  return done[0];
}
