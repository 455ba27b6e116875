// Which arguments of a predicate depend on the module that they are written in.
import type { Procedure } from "../../program/procedure.js";
import { parameterCount } from "../../program/reach.js";
import { asIs, type Walk } from "../../terms/rebuild.js";
import { CONS, NIL, isStruct, type Term } from "../../terms/term.js";
import type { Names } from "./names.js";

/**
 * A number is a closure that gets so many arguments, and `^` a goal that may have `V^`. `:` is any term that must say
 * its module, `fact` one that is asserted or retracted, and `assumed` the left side of LinWeb's `=>`.
 */
export type Role = number | "^" | ":" | "fact" | "assumed" | undefined;

function each(keys: string, roles: readonly Role[]): [string, readonly Role[]][] {
  return keys.split(/\s+/).map((key) => [key, roles]);
}

const ROLES: ReadonlyMap<string, readonly Role[]> = new Map([
  ...each("assert/1 asserta/1 assertz/1 assert/2 asserta/2 assertz/2 retract/1 retractall/1", ["fact"]),
  ...each(
    `clause/2 clause/3 abolish/1 abolish/2 dynamic/1 dynamic/2 discontiguous/1 multifile/1 table/1 thread_local/1 listing/1
    listing/2 current_predicate/1 predicate_property/2 meta_predicate/1 module_transparent/1 export/1 import/1 strip_module/3
    consult/1 ensure_loaded/1 use_module/1 use_module/2 reexport/1 reexport/2 autoload/1 autoload/2 load_files/1
    load_files/2 initialization/1 initialization/2 apply/2 compile_aux_clauses/1`,
    [":"],
  ),
  ["current_predicate/2", [undefined, ":"]],
  ["source_status/2", [0]],
  ["exists/2", [undefined, 0]],
  ["=>/2", ["assumed", 0]],
]);

export function isSensitive(declared: Term): boolean {
  return typeof declared === "number" || declared === ":" || declared === "^" || declared === "//";
}

export function rolesOf(names: Names, procedure: Procedure, args: readonly Term[], walk: Walk): readonly Role[] {
  const { name, arity, origin } = procedure;
  if (origin === "host") return [];
  if (origin === "user")
    return names.metaArgumentsOf(procedure)?.map((declared) => (isSensitive(declared) ? ":" : undefined)) ?? [];
  if (name === ">>" && arity >= 2) return [undefined, args.length < 2 ? ":" : lambdaRole(args[0], arity - 2, walk)];
  // The lambdas of library(lambda).
  if (name === "\\" && arity >= 1) return [":"];
  if ((name === "+\\" && arity >= 2) || (name === "^" && arity >= 3)) return [undefined, ":"];
  const roles = ROLES.get(`${name}/${arity}`) ?? names.world.goalArguments(name, arity) ?? [];
  return roles.length > arity ? roles.slice(0, arity) : roles;
}

/** A lambda's body gets the arguments that its parameters leave over. */
function lambdaRole(head: Term, given: number, walk: Walk): Role {
  let parameters = walk(head);
  if (isStruct(parameters, "/", 2)) parameters = walk(parameters.second);
  while (isStruct(parameters, CONS, 2)) parameters = walk(parameters.second);
  return parameters === NIL ? Math.max(0, given - parameterCount(head, walk)) : ":";
}

export function dependsOnModule(names: Names, procedure: Procedure): boolean {
  return (
    ["context_module", "format", "listing", CONS, "!"].includes(procedure.name) ||
    names.isTransparent(procedure) ||
    rolesOf(names, procedure, [], asIs).length > 0
  );
}

/** For `predicate_property/2`. */
export function declarationOf(names: Names, procedure: Procedure): readonly Term[] | undefined {
  if (procedure.origin === "user") return names.metaArgumentsOf(procedure);
  const roles = rolesOf(names, procedure, [], asIs);
  if (roles.every((role) => role === undefined)) return undefined;
  return Array.from({ length: procedure.arity }, (_, i) => {
    const role = roles[i];
    if (i === 0 && procedure.name === "phrase") return "//";
    return role === "fact" || role === "assumed" ? ":" : (role ?? "?");
  });
}
