// The text of the few operations on terms that generated code spells out.
import { STRUCT_TAG, UNREAD, VAR_TAG } from "../../terms/term.js";
import { ATOM_TAG, SMALL_INTEGER_TAG } from "../tags.js";

/** `peeking` and `looking` leave the tag of a name's value in a companion, so that later tests compare integers. */
export function tagOf(name: string): string {
  return `${name}tag`;
}

/** This and the next four are conditions on a name that has its tag. */
export function isVar(name: string): string {
  return `(${tagOf(name)} === ${VAR_TAG})`;
}

export function isCompound(name: string): string {
  return `(${tagOf(name)} === ${STRUCT_TAG})`;
}

export function isAtom(name: string): string {
  return `(${tagOf(name)} === ${ATOM_TAG})`;
}

export function isSmallInteger(name: string): string {
  return `(${tagOf(name)} === ${SMALL_INTEGER_TAG})`;
}

/** An atom or a safe integer, which `===` compares. */
export function isSimple(name: string): string {
  return `(${tagOf(name)} < 0)`;
}

/** A condition on any name. Each place in generated code meets few classes, so a tag beats `instanceof`. */
export function holdsVar(name: string): string {
  return `(typeof ${name} !== "string" && typeof ${name} !== "number" && ${name}.tag === ${VAR_TAG})`;
}

function tagging(name: string): string {
  return `(${tagOf(name)} = typeof ${name} === "string" ? ${ATOM_TAG} : typeof ${name} === "number" ? ${SMALL_INTEGER_TAG} : ${name}.tag)`;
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

/** As `looking`, for a name that has its tag. Only a variable can have changed, and then `also` runs. */
export function lookingAgain(name: string, also = ""): string {
  return `if (${isVar(name)} && (${name}.ref !== undefined || ${name}.mode === ${UNREAD})) {
${tagOf(name)} = tagOf(${name} = deref(${name}));
${also}}\n`;
}

/** An expression for an argument of a compound term whose arity is known. */
export function argumentOf(term: string, arity: number, index: number): string {
  return `${term}.${index === 0 ? "first" : index === 1 ? "second" : arity === 3 ? "last" : `last[${index}]`}`;
}

/** An expression for a new compound term. Its arguments are names. */
export function compound(name: string, args: readonly string[]): string {
  const [first, second = "undefined", third = "undefined"] = args;
  return `newStruct(${name}, ${args.length}, false, ${first}, ${second}, ${args.length > 3 ? `[${args.join(", ")}]` : third})`;
}

/** `Engine.set`, spelled out because V8 inlines only so much into one function. */
export function setting(variable: string, value: string): string {
  return `{ ${variable}.ref = ${value}; if (${variable}.id < m.boundary) pushTrail(m.top, ${variable}); }`;
}
