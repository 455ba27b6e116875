import { STRUCT_TAG, UNREAD, VAR_TAG } from "../terms/term.js";

/** Conditions on the value of a name. Each place in generated code meets few classes, so a tag beats `instanceof`. */
export function isVar(name: string): string {
  return `(typeof ${name} === "object" && ${name}.tag === ${VAR_TAG})`;
}

export function isCompound(name: string): string {
  return `(typeof ${name} === "object" && ${name}.tag === ${STRUCT_TAG})`;
}

/** A statement that follows bindings without looking. */
export function peeking(name: string): string {
  return `while (${isVar(name)} && ${name}.ref !== undefined) ${name} = ${name}.ref;\n`;
}

/** A statement that dereferences, which is a look. */
export function looking(name: string): string {
  return `while (${isVar(name)}) {
if (${name}.ref !== undefined) ${name} = ${name}.ref;
else { if (${name}.mode === ${UNREAD}) ${name} = deref(${name}); break; }
}\n`;
}

/** `Engine.set`, spelled out because V8 inlines only so much into one function. */
export function setting(variable: string, value: string): string {
  return `{ ${variable}.ref = ${value}; if (${variable}.id < m.boundary) m.trail.push(${variable}); }`;
}
