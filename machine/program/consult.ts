import { PrologError, type Diagnostic } from "../errors.js";
import { describeBall } from "../messages.js";
import { Raised, instantiationError, permissionError, typeError, unknownProcedure } from "../raised.js";
import { toSubgoal } from "../state/body.js";
import { Reader, SyntaxFault, type Place, type ReadTerm } from "../syntax/reader.js";
import { asIs } from "../terms/rebuild.js";
import { Var, argsOf, indicator, isCallable, isStruct, nameOf, struct, type Term } from "../terms/term.js";
import { declareOperator } from "./declare-operator.js";
import type { World } from "./world.js";

export interface Source {
  readonly name: string;
  readonly text: string;
}

export function errorAt(file: string, { line, column, sourceLine }: Place, message: string): Diagnostic {
  return { severity: "error", message, file, line, column, sourceLine };
}

export function loadError(diagnostics: readonly Diagnostic[]): PrologError {
  const lines = diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  const term = struct("error", [struct("syntax_error", [diagnostics[0].message]), "load"]);
  return new PrologError(term, lines.join("\n"), diagnostics);
}

/** Adds the sources' clauses to the world. Throws one error that lists every fault. */
export function consult(world: World, sources: readonly Source[]): void {
  const diagnostics: Diagnostic[] = [];
  for (const { name, text } of sources) {
    const reader = new Reader(text, world);
    for (;;) {
      let read: ReadTerm | undefined;
      try {
        read = reader.next();
        if (read === undefined) break;
        accept(world, read);
      } catch (error) {
        if (error instanceof SyntaxFault) diagnostics.push(errorAt(name, error.place, error.message));
        else if (error instanceof Raised)
          diagnostics.push(errorAt(name, read!.place, describeBall(error.ball, world.operators)));
        else throw error;
      }
    }
  }
  if (diagnostics.length > 0) throw loadError(diagnostics);
}

function accept(world: World, { term, size }: ReadTerm): void {
  if (isStruct(term, ":-", 1)) return obey(world, term.args[0]);
  const [head, body] = isStruct(term, ":-", 2) ? term.args : [term, "true"];
  if (head instanceof Var) throw instantiationError();
  if (!isCallable(head)) throw typeError("callable", head);
  const [name, arity] = [nameOf(head), argsOf(head).length];
  if (toSubgoal(head, asIs).kind !== "call")
    throw permissionError("modify", "static_procedure", indicator(name, arity));
  toSubgoal(body, asIs);
  world.define(name, arity).append({ head, body, size });
}

function obey(world: World, directive: Term): void {
  if (!isCallable(directive)) throw typeError("callable", directive);
  if (!isStruct(directive, "op", 3)) throw unknownProcedure(nameOf(directive), argsOf(directive).length);
  declareOperator(world.operators, ...directive.args);
}
