import { STRUCT_TAG, UNREAD, VAR_TAG } from "../../terms/term.js";

/** `peeking` and `looking` leave the tag of a name's value in a companion, so that later tests compare integers. */
function tagOf(name: string): string {
  return `${name}tag`;
}

/** A condition on a name that has been peeked or looked at. */
export function isVar(name: string): string {
  return `(${tagOf(name)} === ${VAR_TAG})`;
}

export function isCompound(name: string): string {
  return `(${tagOf(name)} === ${STRUCT_TAG})`;
}

/** A condition on any name. Each place in generated code meets few classes, so a tag beats `instanceof`. */
export function holdsVar(name: string): string {
  return `(typeof ${name} !== "string" && typeof ${name} !== "number" && ${name}.tag === ${VAR_TAG})`;
}

function tagging(name: string): string {
  return `(${tagOf(name)} = typeof ${name} === "string" || typeof ${name} === "number" ? -1 : ${name}.tag)`;
}

/** Statements that follow bindings without looking. */
export function peeking(name: string): string {
  return `var ${tagOf(name)};
while (${tagging(name)} === ${VAR_TAG} && ${name}.ref !== undefined) ${name} = ${name}.ref;\n`;
}

/** Statements that dereference, which is a look. */
export function looking(name: string): string {
  return `var ${tagOf(name)};
while (${tagging(name)} === ${VAR_TAG}) {
if (${name}.ref !== undefined) ${name} = ${name}.ref;
else if (${name}.mode === ${UNREAD}) ${name}.read();
else break;
}\n`;
}

/** As `looking`, for a name that has been peeked at. Only a variable can have changed since. */
export function lookingAgain(name: string): string {
  return `if (${isVar(name)} && (${name}.ref !== undefined || ${name}.mode === ${UNREAD})) {
${name} = deref(${name});
${tagging(name)};
}\n`;
}

/** A statement for a name that has been given the value of one that was peeked at. */
export function copyingTag(name: string, source: string): string {
  return `var ${tagOf(name)} = ${tagOf(source)};\n`;
}

/** An expression for an argument of a compound term whose arity is known. */
export function argumentOf(term: string, arity: number, index: number): string {
  return `${term}.${index === 0 ? "first" : index === 1 ? "second" : arity === 3 ? "last" : `last[${index}]`}`;
}

/** An expression for a new compound term. */
export function compound(name: string, args: readonly string[]): string {
  const [first, second = "undefined", third = "undefined"] = args;
  if (args.length > 3) return `new Struct(${name}, [${args.join(", ")}], false)`;
  return `new Struct(${name}, ${args.length}, false, ${first}, ${second}, ${third})`;
}

/** `Engine.set`, spelled out because V8 inlines only so much into one function. */
export function setting(variable: string, value: string): string {
  return `{ ${variable}.ref = ${value}; if (${variable}.id < m.boundary) m.top.trail = { entry: ${variable}, below: m.top.trail }; }`;
}
