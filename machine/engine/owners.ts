// The engine keeps no note of the clause that it is in. When a goal throws, the frames that wait for it tell.
import { thrownBy, type Ball, type Owner } from "../terms/ball.js";
import { Raised } from "../terms/raised.js";
import { toTemplate } from "../terms/template.js";
import { deref } from "../terms/term.js";
import { Frame, type Next } from "./frames.js";

type Code = Frame["run"] & { ownerIn?: (frame: Frame) => Owner };

/** Declares that the frames which run this code go on with a clause, and how to tell which. */
export function declareOwner(code: Code, ownerIn: (frame: Frame) => Owner): void {
  code.ownerIn = ownerIn;
}

/** The owner of a goal that goes on with this frame. The library's frames have none, and are passed over. */
export function ownerAt(next: Frame): Owner {
  for (let frame = next; frame !== undefined; frame = frame.next) {
    const owner = (frame.run as Code).ownerIn?.(frame);
    if (owner !== undefined) return owner;
  }
  return undefined;
}

function pass(_: unknown, { next }: Frame): Next {
  return next;
}

declareOwner(pass, ({ a }: Frame<Owner>) => a);

/** A last call leaves no frame of its clause, so one into the library gets this. It replaces its like, so loops stay flat. */
export function onBehalfOf(owner: Owner, next: Frame): Frame {
  return owner === undefined ? next : new Frame(pass, withoutOwner(next), owner);
}

/** For a call from the library back into the program, whose clauses answer for themselves. */
export function withoutOwner(next: Frame): Frame {
  return next.run === pass ? next.next : next;
}

/** Gives an error its owner, unless it has come with one from further in. */
export function owned(error: unknown, next: Frame, owner?: Owner): unknown {
  if (error instanceof Raised) error.owner ??= owner ?? ownerAt(next);
  return error;
}

/** A copy that backtracking does not touch. */
export function ballOf({ ball, owner }: Raised): Ball {
  return thrownBy(owner, toTemplate(ball, deref));
}
