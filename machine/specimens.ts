// When a process goes idle, V8 collects hard: it forgets the shape of each class that has no instance just then, and
// throws away all the machine code that relied on it. Between two changes that is true of every class whose objects last
// for one step, so a goal that had waited would run cold. One blank object of each such class prevents it.
const specimens: unknown[] = [];

/** The arguments need only get the constructor to its end. */
export function keepSpecimen(type: object, ...args: unknown[]): void {
  specimens.push(Reflect.construct(type as new () => unknown, args));
}
